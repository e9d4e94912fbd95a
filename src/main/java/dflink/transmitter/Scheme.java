package dflink.transmitter;

import dflink.channel.ChannelState;
import dflink.channel.EffectiveChannel;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.receiver.Receiver;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A transmitter on one channel. It takes H, or the estimate of it, and gives each branch's effective channel A = H F.
 * It sends energy 1 per channel use, so the noise is 1 / SNR.
 */
public interface Scheme {
    BlockFormat format();

    /** Designs for one draw of the channel, in double precision. {@code noise} is the design variance. */
    Precoding design(Matrix h, double noise);

    /** The form in which a branch's receiver meets A. */
    default EffectiveChannel effective(BlockFormat.Branch branch) {
        return new EffectiveChannel.Vectors(branch.band(), branch.of(format().constellations()));
    }

    /** The scheme to use with this receiver, where the same signal can be received in two forms. */
    default Scheme forReceiver(Receiver receiver) {
        return this;
    }

    /** The same scheme in the form for which {@code analyze} can give filters as well as SINRs. */
    default Scheme forAnalysis() {
        return this;
    }

    /** The matrix that its A includes to whiten the noise of a block's samples. */
    default Optional<Matrix> whitener() {
        return Optional.empty();
    }

    /** Whether it sends one stream from each antenna of a flat channel, so that A is a multiple of H. */
    default boolean isIdentity() {
        return false;
    }

    /** Which of a trial's codewords a stream carries. They are counted from 0, without gaps. */
    default int layerOf(int stream) {
        return stream;
    }

    /** The scheme to use at one noise level, if its format depends on that. */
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

    /** A note for the user, if the scheme chose something by itself or does more than its name says. */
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
