package dflink.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.results.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The pieces of a plain simulation with random numbers of its own, and its count of errors. */
final class Literal {
    private final Random random = new Random(5);
    private final Map<Integer, List<Double>> rates = new HashMap<>();

    Complex gaussian(double variance) {
        return new Complex(random.nextGaussian(), random.nextGaussian()).multiply(Math.sqrt(variance / 2));
    }

    Matrix gaussians(int rows, int columns, double variance) {
        return Matrix.of(rows, columns, (i, j) -> gaussian(variance));
    }

    double uniform() {
        return random.nextDouble();
    }

    int point(Constellation c) {
        return random.nextInt(c.size());
    }

    static Complex value(Constellation c, int point) {
        return new Complex(c.re(point), c.im(point));
    }

    static Complex phasor(double cycles) {
        return new Complex(Math.cos(2 * Math.PI * cycles), Math.sin(2 * Math.PI * cycles));
    }

    static int wrongBits(Constellation c, int sent, Complex estimate) {
        return c.bitErrors(sent, c.nearest(estimate.getReal(), estimate.getImaginary()));
    }

    /** (A + shift I)^-1, by Gauss and Jordan, for a positive definite matrix. */
    static Matrix inverse(Matrix a, double shift) {
        int n = a.rows();
        Matrix m = a.plus(Matrix.identity(n).times(shift));
        for (int p = 0; p < n; p++) {
            Complex pivot = m.get(p, p).reciprocal();
            m.set(p, p, Complex.ONE);
            for (int j = 0; j < n; j++) {
                m.set(p, j, m.get(p, j).multiply(pivot));
            }
            for (int i = 0; i < n; i++) {
                Complex factor = m.get(i, p);
                for (int j = 0; j < n && i != p; j++) {
                    m.set(i, j, (j == p ? Complex.ZERO : m.get(i, j)).subtract(factor.multiply(m.get(p, j))));
                }
            }
        }
        return m;
    }

    /** The unbiased linear MMSE estimate of x from y = A x + n. */
    static Complex[] equalise(Matrix a, Matrix y, double noise) {
        Matrix filter = inverse(a.gram(), noise).times(a.adjoint());
        Matrix biased = filter.times(y);
        Matrix gains = filter.times(a);
        return IntStream.range(0, a.columns())
                .mapToObj(k -> biased.get(k, 0).divide(gains.re(k, k)))
                .toArray(Complex[]::new);
    }

    /** Notes the share of a trial's bits that one user got wrong. */
    void count(int user, double share) {
        rates.computeIfAbsent(user, same -> new ArrayList<>()).add(share);
    }

    /** Within four standard errors of both simulations together, which must be precise enough to mean something. */
    void assertAgrees(Point point, int user) {
        List<Double> own = rates.get(user);
        double mean = own.stream().mapToDouble(rate -> rate).average().orElseThrow();
        double variance = own.stream()
                .mapToDouble(rate -> (rate - mean) * (rate - mean))
                .average()
                .orElseThrow();
        double halfWidth = (point.numbers("user_ber_high")[user] - point.numbers("user_ber_low")[user]) / 2;
        double error = Math.hypot(Math.sqrt(variance / own.size()), halfWidth / 2);
        assertThat(error).as("precision for user %d", user).isLessThan(0.05 * mean);
        assertThat(point.numbers("user_ber")[user]).as("user %d", user).isCloseTo(mean, within(4 * error));
    }
}
