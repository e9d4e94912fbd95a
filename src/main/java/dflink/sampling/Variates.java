package dflink.sampling;

import dflink.linalg.Matrix;
import dflink.theory.errors.ErrorRates;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/** Random numbers that are the same on every JDK. */
final class Variates {
    private Variates() {}

    /** An index, with chances in proportion to the weights. */
    static int weightedIndex(double[] weights, UniformRandomProvider random) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double left = random.nextDouble() * total;
        int index = 0;
        while (index < weights.length - 1 && left >= weights[index]) {
            left -= weights[index++];
        }
        return index;
    }

    /** Independent CN(0, 1) entries, by Marsaglia's polar method. */
    static Matrix gaussians(int rows, int columns, UniformRandomProvider random) {
        Matrix a = new Matrix(rows, columns);
        for (int i = 0; i < rows * columns; ) {
            double x = 2 * random.nextDouble() - 1;
            double y = 2 * random.nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1 && square > 0) {
                double scale = Math.sqrt(-FastMath.log(square) / square);
                a.set(i % rows, i / rows, x * scale, y * scale);
                i++;
            }
        }
        return a;
    }

    /** A standard normal number beyond {@code edge}; far out, by the method of Robert (1995). */
    static double truncatedNormal(double edge, UniformRandomProvider random) {
        double rate = (edge + Math.sqrt(edge * edge + 4)) / 2;
        while (true) {
            double x = edge < 0
                    ? gaussians(1, 1, random).re(0, 0) * Math.sqrt(2)
                    : edge - FastMath.log1p(-random.nextDouble()) / rate;
            if (edge < 0 ? x > edge : random.nextDouble() < FastMath.exp(-(x - rate) * (x - rate) / 2)) {
                return x;
            }
        }
    }

    static double logTail(double x) {
        return x < 25
                ? FastMath.log(ErrorRates.q(x))
                : -x * x / 2 - FastMath.log(x * Math.sqrt(2 * Math.PI) * (1 + 1 / (x * x)));
    }

    static double logSum(double a, double b) {
        double max = Math.max(a, b);
        return Double.isInfinite(max) ? max : max + FastMath.log1p(FastMath.exp(Math.min(a, b) - max));
    }
}
