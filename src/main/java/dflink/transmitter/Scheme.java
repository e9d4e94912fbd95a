package dflink.transmitter;

import dflink.channel.ChannelState;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A transmitter fitted to a channel. It sends energy 1 a channel use, so the noise is 1 / SNR. */
public interface Scheme {
    BlockFormat format();

    /** Designs for one draw of the channel, in double precision. {@code noise} is the design variance. */
    Precoding design(Matrix h, double noise);

    /** The scheme to use at one noise level, if its frame depends on that. */
    default Scheme at(double noise) {
        return this;
    }

    /**
     * Wires a design that runs in lanes. Without one, each draw is designed by {@link #design}.
     *
     * @param banded whether the receiver takes matrices stored as bands
     */
    default Optional<LaneDesign> wire(Circuit circuit, ChannelState state, double noise, boolean banded) {
        return Optional.empty();
    }

    /** The tones of a block whose matrix is circulant. */
    default Optional<Function<Matrix, List<Matrix>>> tones() {
        return Optional.empty();
    }

    /** What the scheme chose by itself, or does that its name does not say, which the user should know. */
    default Optional<String> note() {
        return Optional.empty();
    }

    /** A scheme that needs nothing but its format and its design in double precision. */
    static Scheme of(BlockFormat format, BiFunction<Matrix, Double, Precoding> design) {
        return new Scheme() {
            @Override
            public BlockFormat format() {
                return format;
            }

            @Override
            public Precoding design(Matrix h, double noise) {
                return design.apply(h, noise);
            }
        };
    }
}
