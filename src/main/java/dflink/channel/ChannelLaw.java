package dflink.channel;

import dflink.linalg.Matrix;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A random channel in a form that importance sampling can bias: H = mixer(gains, signs), for one matrix of independent
 * CN(0, 1) gains and one of independent signs. Either may have no rows.
 */
public record ChannelLaw(int gainRows, int signRows, int columns, Mixer mixer) {
    /** Makes the channel. Anything else that is random comes from {@code random}. */
    @FunctionalInterface
    public interface Mixer {
        Matrix channel(Matrix gains, Matrix signs, UniformRandomProvider random);
    }
}
