package dflink.theory.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Matrices;
import dflink.linalg.Svd;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedMseTest {
    /** By golden section. */
    private static double least(DoubleUnaryOperator convex, double low, double high) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double near = low;
        double far = high;
        double best = low + (1 - ratio) * (high - low);
        double value = convex.applyAsDouble(best);
        for (int i = 0; i < 30; i++) {
            double next = near + ratio * (far - near);
            double there = convex.applyAsDouble(next);
            if (there < value) {
                near = best;
                best = next;
                value = there;
            } else {
                far = near;
                near = next;
            }
        }
        return value;
    }

    /** Problem 28 for three streams as nested line searches, over two powers and two exponents. */
    private static double bySearch(double[] gains, double[] w, double norm) {
        return least(
                p0 -> least(
                        p1 -> {
                            double c0 = Math.log1p(p0 * gains[0]);
                            double c1 = c0 + Math.log1p(p1 * gains[1]);
                            double c2 = c1 + Math.log1p((1 - p0 - p1) * gains[2]);
                            return least(
                                    y0 -> least(
                                            y1 -> logNorm(norm, w[0] - y0, w[1] - y1, w[2] - (c2 - y0 - y1)),
                                            0,
                                            c1 - y0),
                                    0,
                                    c0);
                        },
                        0,
                        1 - p0),
                0,
                1);
    }

    private static double logNorm(double p, double a, double b, double c) {
        return Double.isInfinite(p)
                ? Math.max(a, Math.max(b, c))
                : Math.log(Math.exp(p * a) + Math.exp(p * b) + Math.exp(p * c)) / p;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, Double.POSITIVE_INFINITY})
    void agreesWithAGeneralSolverAndSpendsThePower(double norm) {
        Random random = new Random(6);
        for (int i = 0; i < 5; i++) {
            double[] gains =
                    Svd.of(Matrices.random(random, 4, 3).times(3 + 4 * i)).gains();
            double[] w = WeightedMse.logWeights(new int[][] {{2, 2, 2}, {4, 2, 2}, {6, 4, 2}, {8, 2, 2}, {6, 6, 2}}[i]);
            WeightedMse solver = new WeightedMse(3, norm);
            solver.use(gains);
            assertThat(solver.solve(w)).isCloseTo(bySearch(gains, w, norm), within(1e-4));
            assertThat(IntStream.range(0, 3).mapToDouble(solver::power).sum()).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void countsThePapersEvenLoads() {
        assertThat(BitLoading.evenLoads(12, 4, 1000))
                .hasSize(9)
                .allMatch(load -> Arrays.stream(load).sum() == 12);
    }
}
