package dflink.receiver;

import dflink.linalg.Matrix;
import dflink.signal.Alphabet;

/** A detector for one draw, in double precision. */
interface DrawDetector {
    /**
     * One vector of one trial. A built-in detector works on errors, so it is told what was sent.
     *
     * @param values x, as a column
     * @param noise y - A x, as a column
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Observation(Alphabet alphabet, int[] sent, Matrix values, Matrix noise, long trial) {}

    /** Returns the index of each stream's decision. */
    int[] decide(Observation observation);

    /** Each stream's SINR, or none. */
    default double[] sinr() {
        return new double[0];
    }
}
