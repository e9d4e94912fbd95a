package dflink.sampling;

import dflink.channel.Recipe;
import dflink.lanes.Cancellation;
import dflink.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * Channel draws that favour the bad ones: a mixture of the true distribution, which keeps every weight below 10, and of
 * every {@link Distortion} in every degree. Pilot runs set the mixture's shares by population Monte Carlo (Cappé et al.
 * 2008).
 */
public final class BadDraws {
    private static final double FAIR_SHARE = 0.1;
    private static final double EVEN_SHARE = 0.05;
    private static final int ROUNDS = 6;
    private static final int DRAWS_A_ROUND = 2500;

    private final Recipe recipe;
    private final List<Distortion> distortions;

    /** The true distribution's share, then those of each distortion's degrees. */
    private final double[] shares;

    private final double[] logShares;

    /** A channel, with the logarithms of its weight and of each component's part in its density. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Weighted(Matrix channel, double logWeight, double[] logParts) {}

    private BadDraws(Recipe recipe, List<Distortion> distortions, double[] shares) {
        this.recipe = recipe;
        this.distortions = distortions;
        this.shares = shares;
        logShares = Arrays.stream(shares).map(FastMath::log).toArray();
    }

    /**
     * @param noise its variance over the channel's strongest mean gain, which says how deep a fade must be to matter
     * @param logBadness roughly the logarithm of a channel's error rate
     */
    public static BadDraws tuned(
            Recipe recipe, double noise, ToDoubleFunction<Matrix> logBadness, UniformRandomProvider random) {
        List<Distortion> distortions = Distortion.of(recipe, noise);
        double[] shares = new double
                [1 + distortions.stream().mapToInt(Distortion::degrees).sum()];
        Arrays.fill(shares, 1.0 / shares.length);
        BadDraws draws = new BadDraws(recipe, distortions, shares);
        for (int round = 0; round < ROUNDS && !distortions.isEmpty(); round++) {
            draws = draws.retuned(logBadness, random);
        }
        return draws;
    }

    /** One pilot round: each component's share moves toward its part in the errors that the round found. */
    private BadDraws retuned(ToDoubleFunction<Matrix> logBadness, UniformRandomProvider random) {
        double[][] logCredits = new double[shares.length][DRAWS_A_ROUND];
        for (int i = 0; i < DRAWS_A_ROUND; i++) {
            Cancellation.check();

            Weighted drawn = next(random);
            double logWorth = 2 * drawn.logWeight + logBadness.applyAsDouble(drawn.channel);
            for (int c = 0; c < shares.length; c++) {
                logCredits[c][i] = logWorth + drawn.logParts[c];
            }
        }
        double[] logSums = Arrays.stream(logCredits).mapToDouble(Draw::logSum).toArray();
        double logTotal = Draw.logSum(logSums);
        double[] moved = new double[shares.length];
        Arrays.setAll(
                moved,
                c -> (c == 0 ? FAIR_SHARE : 0)
                        + EVEN_SHARE / shares.length
                        + (1 - FAIR_SHARE - EVEN_SHARE)
                                * (0.7 * FastMath.exp(logSums[c] - logTotal) + 0.3 * shares[c]));
        return new BadDraws(recipe, distortions, moved);
    }

    private Distortion.Variables fairVariables(UniformRandomProvider random) {
        Matrix signs = Matrix.of(
                recipe.signRows(), recipe.columns(), (i, j) -> random.nextBoolean() ? Complex.ONE : Complex.MINUS_ONE);
        return new Distortion.Variables(Draw.gaussians(recipe.gainRows(), recipe.columns(), random), signs);
    }

    private Matrix channel(Distortion.Variables variables, UniformRandomProvider random) {
        return recipe.mixer().channel(variables.gains(), variables.signs(), random);
    }

    /** A draw from the true distribution. */
    public Matrix fair(UniformRandomProvider random) {
        return channel(fairVariables(random), random);
    }

    public Weighted next(UniformRandomProvider random) {
        Distortion.Variables variables = fairVariables(random);
        int degree = Draw.among(shares, random) - 1;
        for (Distortion distortion : distortions) {
            if (degree >= 0 && degree < distortion.degrees()) {
                variables = distortion.apply(variables, degree, random);
            }
            degree -= distortion.degrees();
        }
        double[] logParts = logShares.clone();
        int at = 1;
        for (Distortion distortion : distortions) {
            for (double logRatio : distortion.logRatios(variables)) {
                logParts[at++] += logRatio;
            }
        }
        return new Weighted(channel(variables, random), -Draw.logSum(logParts), logParts);
    }
}
