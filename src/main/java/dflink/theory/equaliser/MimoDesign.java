package dflink.theory.equaliser;

import dflink.linalg.Columns;
import dflink.linalg.Matrix;
import dflink.linalg.Svd;
import dflink.theory.spectrum.BandCholesky;
import dflink.theory.spectrum.FirChannel;
import dflink.theory.spectrum.MatrixFactor;
import dflink.theory.spectrum.Taps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Infinite-length equalisers of a channel with several inputs or outputs, in white noise. One rule gives every
 * structure of Guess and Varanasi (2005): estimate the symbol linearly from all samples, given what is fed back. As in
 * Bauer's method, the block Toeplitz system is solved on a window that doubles until the solution has died away.
 */
final class MimoDesign {
    private static final double MIN_REGULARISER = 1e-13;
    /** A user with less than the inverse of this share of the energy gets a regulariser of its own size. */
    private static final double NEAR_FAR = 1e6;
    /** With less than this share, it makes the channel singular. */
    private static final double MIN_ENERGY_SHARE = Svd.SINGULAR * Svd.SINGULAR;

    private static final double DIED_AWAY = 1e-12;

    private final FirChannel channel;
    private final List<Matrix> lags;
    private final FilterSpec spec;
    private final double noise;
    /** By user, so that zero forcing still separates one that is far weaker than the rest. */
    private final double[] regularisers;

    private final int reach;

    MimoDesign(FirChannel white, double noise, FilterSpec spec, int reach) {
        channel = white;
        lags = white.gramLags();
        this.spec = spec;
        this.noise = noise;
        this.reach = reach;
        Matrix taps = white.stacked();
        double total = taps.energy();
        regularisers = IntStream.range(0, taps.columns())
                .mapToDouble(taps::columnEnergy)
                .map(own -> own > MIN_ENERGY_SHARE * total ? Math.min(total, NEAR_FAR * own) : total)
                .map(energy -> Math.max(spec.criterion().regulariser(noise), MIN_REGULARISER * energy))
                .toArray();
    }

    UserFilter design(int user, BitSet earlier) {
        int n = channel.inputs();
        IntPredicate fedBack = item -> spec.cancels(user, earlier, Math.floorMod(item, n), Math.floorDiv(item, n));
        if (spec.criterion() == Criterion.MF) {
            return filter(new Taps(user, Matrix.vector(1)), user, fedBack);
        }
        for (int half = 4 * lags.size(); ; half *= 2) {
            int[] unknown = IntStream.range(-half * n, (half + 1) * n)
                    .filter(fedBack.negate())
                    .toArray();
            Matrix solved = new BandCholesky(
                            unknown.length,
                            Math.min(unknown.length, lags.size() * n) - 1,
                            (i, j) -> MatrixFactor.toeplitz(
                                    lags, regularisers[Math.floorMod(unknown[i], n)], unknown[i], unknown[j]))
                    .inverseColumn(Arrays.binarySearch(unknown, user));
            Matrix weights = new Matrix((2 * half + 1) * n, 1);
            for (int i = 0; i < unknown.length; i++) {
                weights.set(unknown[i] + half * n, 0, solved.re(i, 0), solved.im(i, 0));
            }
            Taps solution = new Taps(-half * n, weights);
            int inner = (half - half / 4) * n;
            double edge = solution.within(-half * n, -inner).energy()
                    + solution.within(inner, solution.end()).energy();
            if (edge <= DIED_AWAY * solution.energy()
                    || half > 2 * reach
                    || MatrixFactor.isTooLarge(4L * half * n, lags.size() * n)) {
                return filter(solution, user, fedBack);
            }
        }
    }

    /** The forward filter is matched to what the channel makes of the solution. */
    private UserFilter filter(Taps solution, int user, IntPredicate fedBack) {
        int n = channel.inputs();
        int m = channel.outputs();
        int start = Math.floorDiv(solution.first(), n);
        int times = Math.floorDiv(solution.end() - 1, n) - start + 1;
        int memory = channel.memory();
        Matrix sent = Matrix.of(n, times, (k, t) -> solution.at((start + t) * n + k));
        Matrix received = new Matrix(m, times + memory);
        Matrix response = new Matrix(n, times + 2 * memory);
        for (int i = 0; i <= memory; i++) {
            addShifted(received, channel.taps().get(i).times(sent), i);
        }
        for (int i = 0; i <= memory; i++) {
            addShifted(response, channel.taps().get(i).adjoint().times(received), memory - i);
        }
        Taps forward = conjugateByTime(received, start);
        UserFilter filter = UserFilter.of(
                forward, forward.times(Math.sqrt(noise)), conjugateByTime(response, start - memory), user, fedBack);
        if (spec.criterion() != Criterion.ZF) {
            return filter;
        }
        // What is left comes from the window's edge, which an infinite filter does not have.
        boolean forced =
                filter.residual().within(-lags.size() * n, lags.size() * n).energy() < 1e-6
                        && regularisers[user] * solution.at(user).getReal() < 1e-3;
        return forced
                ? new UserFilter(
                        filter.forward(),
                        filter.noise(),
                        Taps.NONE,
                        filter.feedback(),
                        filter.noise().energy())
                : UserFilter.LOST;
    }

    private static void addShifted(Matrix sum, Matrix part, int shift) {
        for (int t = 0; t < part.columns(); t++) {
            Columns.addMultiple(sum, t + shift, 1, 0, part, t);
        }
    }

    private static Taps conjugateByTime(Matrix signal, int start) {
        int width = signal.rows();
        Matrix flat = new Matrix(width * signal.columns(), 1);
        for (int i = 0; i < flat.rows(); i++) {
            flat.set(i, 0, signal.re(i % width, i / width), -signal.im(i % width, i / width));
        }
        return new Taps(start * width, flat);
    }
}
