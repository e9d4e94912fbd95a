package dflink.plugin;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * One draw of y = H x + n as the receiver knows it: H includes precoder and power, and n is white.
 *
 * <p>On a drawn channel this is an equivalent system, up to scale and a unitary map. H and n may be multiplied by one
 * factor, so the noise variance need not be 1 / SNR. Behind a precoder such as svd, y may be turned into the basis of
 * the channel's modes, and have fewer rows than there are antennas. Neither changes what a detector can achieve.
 */
public interface ChannelDraw {
    /** The length of y. */
    int rows();

    /** The length of x. Streams that carry nothing are left out. */
    int streams();

    /** An entry of H. */
    Complex gain(int row, int stream);

    /** The variance of each complex entry of n. With pilots it includes what the error of the estimate adds. */
    double noiseVariance();

    /** The points that a stream sends, equally likely and of unit mean energy. */
    List<Complex> constellation(int stream);
}
