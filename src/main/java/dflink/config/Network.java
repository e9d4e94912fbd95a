package dflink.config;

import org.hipparchus.complex.Complex;

/**
 * The S-parameters of a Touchstone file. The caller must not change its arrays.
 *
 * @param hertz rising
 * @param parameters for each frequency, the matrix by rows, as real and imaginary parts
 * @param references the impedance of each port, in ohms
 * @param referenceLine of the file, which gave those
 * @param lastLine at which the last frequency stands
 */
@SuppressWarnings("ArrayRecordComponent")
public record Network(double[] hertz, double[] parameters, double[] references, int referenceLine, int lastLine) {
    public int ports() {
        return references.length;
    }

    /** The wave that leaves one port for a unit wave into another. Ports count from 1. */
    public Complex s(int frequency, int to, int from) {
        int at = 2 * ((frequency * ports() + to - 1) * ports() + from - 1);
        return new Complex(parameters[at], parameters[at + 1]);
    }
}
