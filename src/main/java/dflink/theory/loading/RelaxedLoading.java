package dflink.theory.loading;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;

/**
 * The best loading for fixed MSEs if bits were continuous (Bergman, Palomar and Ottersten 2009, Theorem 4.1).
 *
 * @param nats each stream's load, g(mu + y)
 */
@SuppressWarnings("ArrayRecordComponent")
public record RelaxedLoading(double[] nats, double inverseNorm, double logCost) {
    /** For the exponents y = -ln MSE, falling, and a total rate in nats. */
    public static RelaxedLoading of(double[] exponents, double total, double norm) {
        double phi = 1 / norm;
        DoubleFunction<double[]> loads =
                mu -> Arrays.stream(exponents).map(y -> load(mu + y, phi)).toArray();
        double mu = new BrentSolver(1e-13)
                .solve(1000, m -> Arrays.stream(loads.apply(m)).sum() - total, -exponents[0] - 50, total + 1);
        double[] nats = loads.apply(mu);
        double sum = Arrays.stream(nats).map(b -> -FastMath.expm1(-b)).sum();
        return new RelaxedLoading(nats, phi, mu + phi * FastMath.log(sum));
    }

    /** (34): the g with x = (1 - 1/p) ln(1 - e<sup>-g</sup>) + g. */
    private static double load(double x, double phi) {
        if (phi == 0) {
            return Math.max(0, x) + FastMath.log1p(FastMath.exp(-Math.abs(x)));
        }
        DoubleUnaryOperator miss = logLoad ->
                (1 - phi) * FastMath.log(-FastMath.expm1(-FastMath.exp(logLoad))) + FastMath.exp(logLoad) - x;
        if (phi == 1 || miss.applyAsDouble(-600) >= 0) {
            return Math.max(0, x);
        }
        return FastMath.exp(
                new BrentSolver(1e-14).solve(1000, miss::applyAsDouble, -600, FastMath.log(Math.max(0, x) + 1)));
    }

    /** Theorem 5.3: a bound on the rise of the log cost if only the first {@code kept} streams are used. */
    public double truncationBound(int kept) {
        double slope = kept
                - Arrays.stream(nats)
                        .limit(kept)
                        .map(b -> inverseNorm == 1 ? 0 : (1 - inverseNorm) / (FastMath.exp(b) - inverseNorm))
                        .sum();
        return Arrays.stream(nats).skip(kept).sum() / slope;
    }
}
