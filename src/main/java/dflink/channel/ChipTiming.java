package dflink.channel;

import dflink.linalg.Matrix;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * Where users' rectangular chips fall in a symbol period. Each chip period is cut wherever some user's chip begins;
 * the samples are the signal's normalised integrals over those pieces, which lose nothing and have white noise.
 */
final class ChipTiming {
    private final int chips;
    private final double[] delays;
    private final double[] cuts;

    ChipTiming(int chips, double[] delays) {
        this.chips = chips;
        this.delays = delays;
        cuts = Arrays.stream(delays)
                .map(ChipTiming::fraction)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Rounded, so that delays of 0.1 and 1.1 share a cut. */
    private static double fraction(double delay) {
        return Math.rint(delay % 1 * 1e9) / 1e9;
    }

    int samples() {
        return chips * cuts.length;
    }

    /** The row, in two stacked taps, of the first sample of a user's symbol. */
    int start(int user) {
        return ((int) delays[user]) * cuts.length + Arrays.binarySearch(cuts, fraction(delays[user]));
    }

    /** The chip in a user's i-th sample. */
    int chip(int sample) {
        return sample / cuts.length;
    }

    double weight(int row) {
        int piece = row % cuts.length;
        return Math.sqrt((piece + 1 < cuts.length ? cuts[piece + 1] : cuts[0] + 1) - cuts[piece]);
    }

    /** The two taps, stacked, of these signatures. */
    Matrix taps(Matrix signatures) {
        return Matrix.of(2 * samples(), signatures.columns(), (row, user) -> {
            int sample = row - start(user);
            return sample >= 0 && sample < samples()
                    ? signatures.get(chip(sample), user).multiply(weight(row))
                    : Complex.ZERO;
        });
    }
}
