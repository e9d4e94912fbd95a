package dflink.plugin;

import org.hipparchus.complex.Complex;

/** Decides the vectors that are sent over one channel draw. */
@FunctionalInterface
public interface Detector {
    /**
     * Decides one vector.
     *
     * @param received y, one number for each row of the channel
     * @return for each stream, the index of a point in its {@link ChannelDraw#constellation constellation}
     */
    int[] detect(Complex[] received);
}
