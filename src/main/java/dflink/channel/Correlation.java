package dflink.channel;

import dflink.config.Numbers;
import dflink.config.Option;
import dflink.config.Options;
import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;
import dflink.theory.spectrum.SpectralFactor;
import java.util.Collections;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * Correlations as people copy them from a table. Rounding the entries of a nearly singular one can make it indefinite,
 * so one is accepted if half a unit in the last place of each entry explains that, and what is negative becomes zero.
 */
final class Correlation {
    /** Fewer digits are taken as exact, and more as no better than the tables that they may have been computed from. */
    private static final int MIN_DIGITS = 3;

    private static final int MAX_DIGITS = 4;

    private Correlation() {}

    /** The symmetric root of the correlation between {@code size} antennas, given as a matrix or as r for r^|i-j|. */
    static Matrix root(Options options, Option<Matrix> option, int size) {
        Matrix given = options.get(option);
        boolean number = given.rows() == 1 && given.columns() == 1;
        if (!number && (given.rows() != size || given.columns() != size)) {
            throw options.bad(
                    option,
                    "it is " + given.shape() + ", but that end has " + size
                            + " antennas; give one row and column for each");
        }
        double rounding = rounding(given);
        if (number && given.get(0, 0).norm() > 1 + rounding) {
            throw options.bad(option, "a correlation coefficient is at most 1 in size; check it");
        }
        Matrix full = number ? exponential(given.get(0, 0), size) : given;
        Matrix asymmetry = full.minus(full.adjoint());
        if (asymmetry.energy() > 1e-12 * full.energy()) {
            if (largest(asymmetry) > 2.001 * rounding) {
                throw options.bad(
                        option, "a correlation must be Hermitian; make entry (i, j) the conjugate of entry (j, i)");
            }
            full = full.minus(asymmetry.times(0.5));
        }
        Hermitian parts = Hermitian.of(full);
        if (parts.rank() == 0 || -parts.minEigenvalue() > rounding * spread(parts)) {
            throw options.bad(
                    option,
                    "a correlation must be positive semidefinite and not zero, and this one has the eigenvalue "
                            + Numbers.rounded(parts.minEigenvalue(), 2)
                            + ", more than rounding explains; check its entries");
        }
        return parts.power(0.5);
    }

    private static Matrix exponential(Complex given, int size) {
        Complex r = given.norm() > 1 ? given.divide(given.norm()) : given;
        return Matrix.of(
                size,
                size,
                (i, j) -> Collections.nCopies(Math.abs(i - j), i < j ? r : r.conjugate()).stream()
                        .reduce(Complex.ONE, Complex::multiply));
    }

    /** Changing each entry by at most 1 moves the eigenvalue of the unit vector v by at most (sum of |v_i|)^2. */
    private static double spread(Hermitian parts) {
        Matrix vectors = parts.vectors();
        double sum = 0;
        for (int i = 0; i < vectors.rows(); i++) {
            sum += Math.sqrt(vectors.energy(i, vectors.columns() - 1));
        }
        return sum * sum;
    }

    /** The minimum-phase taps of an autocorrelation. Lag 0 is raised if rounding took the spectrum below zero. */
    static Optional<Matrix> taps(Matrix lags) {
        if (!(lags.re(0, 0) > 0) || lags.im(0, 0) != 0) {
            return Optional.empty();
        }
        Optional<Matrix> taps = SpectralFactor.of(lags);
        // The spectrum sums each lag but the first twice.
        double limit = (2 * lags.rows() - 1) * rounding(lags);
        for (int halvings = 10; taps.isEmpty() && halvings >= 0; halvings--) {
            Matrix lifted = lags.copy();
            lifted.add(0, 0, Math.scalb(limit, -halvings), 0);
            taps = SpectralFactor.of(lifted);
        }
        return taps;
    }

    /** How far rounding may have moved an entry. Digits count from the largest, so 1 beside 0.9884 has four. */
    private static double rounding(Matrix a) {
        double scale = FastMath.pow(10, Math.ceil(FastMath.log10(largest(a)) - 0.01));
        double coarse = scale * FastMath.pow(10, -MIN_DIGITS);
        double unit = isMultipleOf(a, coarse) ? coarse : scale * FastMath.pow(10, -MAX_DIGITS);
        return unit * (a.isReal() ? 0.5 : Math.sqrt(0.5));
    }

    private static boolean isMultipleOf(Matrix a, double unit) {
        Matrix units = a.times(1 / unit);
        Matrix whole = Matrix.of(
                a.rows(), a.columns(), (i, j) -> new Complex(Math.rint(units.re(i, j)), Math.rint(units.im(i, j))));
        return largest(units.minus(whole)) < 1e-3;
    }

    private static double largest(Matrix a) {
        double energy = 0;
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < a.rows(); i++) {
                energy = Math.max(energy, a.energy(i, j));
            }
        }
        return Math.sqrt(energy);
    }
}
