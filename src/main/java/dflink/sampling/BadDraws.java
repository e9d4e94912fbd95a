package dflink.sampling;

import dflink.channel.Recipe;
import dflink.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.complex.Complex;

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

    /** A channel, its weight, and each component's part in its density. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Weighted(Matrix channel, double weight, double[] parts) {}

    private BadDraws(Recipe recipe, List<Distortion> distortions, double[] shares) {
        this.recipe = recipe;
        this.distortions = distortions;
        this.shares = shares;
    }

    /** {@code badness} is roughly a channel's error rate. */
    public static BadDraws tuned(
            Recipe recipe, double noise, ToDoubleFunction<Matrix> badness, UniformRandomProvider random) {
        List<Distortion> distortions = Distortion.of(recipe, noise);
        double[] shares = new double
                [1 + distortions.stream().mapToInt(Distortion::degrees).sum()];
        Arrays.fill(shares, 1.0 / shares.length);
        BadDraws draws = new BadDraws(recipe, distortions, shares);
        for (int round = 0; round < ROUNDS && !distortions.isEmpty(); round++) {
            double[] credit = new double[shares.length];
            for (int i = 0; i < DRAWS_A_ROUND; i++) {
                Weighted drawn = draws.next(random);
                double worth = drawn.weight * drawn.weight * badness.applyAsDouble(drawn.channel);
                Arrays.setAll(credit, c -> credit[c] + worth * drawn.parts[c]);
            }
            double total = Arrays.stream(credit).sum();
            double learnt = total > 0 ? 1 - FAIR_SHARE - EVEN_SHARE : 0;
            Arrays.setAll(
                    shares,
                    c -> (c == 0 ? FAIR_SHARE : 0)
                            + (1 - FAIR_SHARE - learnt) / shares.length
                            + (total > 0 ? learnt * (0.7 * credit[c] / total + 0.3 * shares[c]) : 0));
        }
        return draws;
    }

    public Weighted next(UniformRandomProvider random) {
        Matrix signs = Matrix.of(
                recipe.signRows(), recipe.columns(), (i, j) -> random.nextBoolean() ? Complex.ONE : Complex.MINUS_ONE);
        Distortion.Variables variables =
                new Distortion.Variables(Draw.gaussians(recipe.gainRows(), recipe.columns(), random), signs);
        int degree = Draw.among(shares, random) - 1;
        for (Distortion distortion : distortions) {
            if (degree >= 0 && degree < distortion.degrees()) {
                variables = distortion.apply(variables, degree, random);
            }
            degree -= distortion.degrees();
        }
        double[] parts = shares.clone();
        double density = parts[0];
        int at = 1;
        for (Distortion distortion : distortions) {
            for (double ratio : distortion.ratios(variables)) {
                parts[at] *= ratio;
                density += parts[at++];
            }
        }
        return new Weighted(recipe.mixer().channel(variables.gains(), variables.signs(), random), 1 / density, parts);
    }
}
