package dflink.plugin;

import java.util.stream.IntStream;

/**
 * Many draws of y = H x + n, as the receiver knows them. H includes the precoder and the power, and n is white. Behind a
 * built-in precoder on a drawn channel it may be an equivalent system, after a unitary map of y, with fewer rows.
 *
 * @param trials the channel draws. With a code, one codeword may span many of them
 * @param uses the vectors that are sent over each draw
 * @param y complex numbers, by [trial][use][rx]
 * @param h complex numbers, by [trial][rx][stream]
 * @param noiseVariance N0, the variance of each complex entry of n, which is 1 / SNR; with pilots it includes what the
 *     error of the estimate adds
 * @param points each stream's constellation, of unit mean energy, as complex numbers. A point's index is its bits
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReceivedBatch(
        int trials, int uses, int rx, int streams, double[] y, double[] h, double noiseVariance, double[][] points) {

    /** The bits of one stream's symbol. */
    public int bits(int stream) {
        return Integer.numberOfTrailingZeros(points[stream].length / 2);
    }

    /** The most bits that any stream's symbol has. */
    public int bits() {
        return IntStream.range(0, streams).map(this::bits).max().orElse(0);
    }

    /**
     * The indices that the signs of some {@link SoftReceiverPlugin#llrs LLRs} give.
     *
     * @throws IllegalArgumentException if there are too few or too many, or if one is NaN
     */
    public int[] decide(double[] llrs) {
        int[] indices = new int[trials * uses * streams];
        int room = bits();
        if (llrs.length != indices.length * room) {
            throw new IllegalArgumentException(
                    "there are " + llrs.length + " LLRs, and the batch needs " + indices.length * room);
        }
        for (int i = 0; i < indices.length; i++) {
            for (int at = i * room, end = at + bits(i % streams); at < end; at++) {
                if (Double.isNaN(llrs[at])) {
                    throw new IllegalArgumentException("an LLR of stream " + i % streams + " is NaN");
                }
                indices[i] = 2 * indices[i] + (llrs[at] < 0 ? 1 : 0);
            }
        }
        return indices;
    }
}
