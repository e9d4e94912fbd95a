package dflink.stats;

import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;

/**
 * A 95 % interval for an error rate: Clopper and Pearson's, on the effective sample size (Korn and Graubard 1998). As
 * in Fay and Feuer (1997), the upper end allows for one more burst than was seen.
 */
public record Interval(double low, double high) {
    public static final double Z = 1.959963984540054;
    private static final double TAIL = 0.025;
    private static final double NEARLY_NORMAL = 1000;
    private static final double NEARLY_GAMMA = 1e6;

    public static Interval of(Moments sums, long trials, long trialsInError) {
        // With few bursts seen, the unseen one is taken larger; with none, a whole trial, which gives 3.7 / trials.
        double trial = sums.sent() / trials;
        double burst = sums.errors() > 0 ? sums.errorSquares() / sums.errors() : trial;
        return allowingFor(sums, burst * StrictMath.pow(Math.max(1, trial / burst), 1.0 / (trialsInError + 1)));
    }

    /** For weighted errors, where no weight is known to be the largest. */
    public static Interval ofWeighted(Moments sums) {
        return sums.errorSquares() > 0 ? allowingFor(sums, sums.errorSquares() / sums.errors()) : new Interval(0, 1);
    }

    private static Interval allowingFor(Moments sums, double unseen) {
        double p = Math.min(1, sums.rate());
        double scatter = sums.scatter() > 0 ? sums.scatter() : sums.errors() * Math.max(1 - p, 1 / sums.sent());
        double low =
                p > 0 ? quantile(sums.errors() / (sums.sent() + unseen), Math.sqrt(scatter) / sums.sent(), TAIL) : 0;
        double widened = sums.sent() + unseen;
        double high = p < 1
                ? quantile((sums.errors() + unseen) / widened, Math.sqrt(scatter + unseen * unseen) / widened, 1 - TAIL)
                : 1;
        return new Interval(Math.min(low, p), Math.max(high, p));
    }

    /** Of the beta distribution with this mean and, nearly, this standard deviation. */
    private static double quantile(double mean, double deviation, double probability) {
        double size = (mean / deviation) * ((1 - mean) / deviation);
        double a = mean * size;
        double b = (1 - mean) * size;
        if (!(a > 0 && b > 0)) {
            return mean;
        }
        if (Math.min(a, b) > NEARLY_NORMAL) {
            double skew = 2 * (1 - 2 * mean) / Math.sqrt(a * (1 - mean));
            return mean + deviation * (Math.copySign(Z, probability - 0.5) + skew * (Z * Z - 1) / 6);
        }
        return b > NEARLY_GAMMA
                ? new GammaDistribution(a, 1, 1e-12).inverseCumulativeProbability(probability) / size
                : new BetaDistribution(a, b, 1e-300).inverseCumulativeProbability(probability);
    }

    public double halfWidth() {
        return (high - low) / 2;
    }
}
