package dflink.channel;

import dflink.linalg.Matrix;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random channel in a form that importance sampling can bias: H = mixer(gains, signs), for one matrix of independent
 * CN(0, 1) gains and one of independent signs. Either may have no rows.
 *
 * @param rowPowers on a channel with memory, the mean power of the tap that each row of gains belongs to; else empty
 * @param sight the line of sight in terms of the gains: H fades to nothing where the gains are the negative of this
 */
public record ChannelLaw(
        int gainRows, int signRows, int columns, List<Double> rowPowers, Optional<Matrix> sight, Mixer mixer) {
    /** That of a channel without memory or line of sight. */
    public ChannelLaw(int gainRows, int signRows, int columns, Mixer mixer) {
        this(gainRows, signRows, columns, List.of(), Optional.empty(), mixer);
    }

    /** Makes the channel. Anything else that is random comes from {@code random}. */
    @FunctionalInterface
    public interface Mixer {
        Matrix channel(Matrix gains, Matrix signs, UniformRandomProvider random);
    }
}
