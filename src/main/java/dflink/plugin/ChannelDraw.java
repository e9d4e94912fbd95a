package dflink.plugin;

import java.util.List;
import org.hipparchus.complex.Complex;

/** One draw of y = H x + n as the receiver knows it: H includes precoder and power, and n is white. */
public interface ChannelDraw {
    /** The length of y. */
    int rows();

    /** The length of x. Streams that carry nothing are left out. */
    int streams();

    /** An entry of H. */
    Complex gain(int row, int stream);

    /** The variance of each complex entry of n. */
    double noiseVariance();

    /** The points that a stream sends, equally likely and of unit mean energy. */
    List<Complex> constellation(int stream);
}
