package dflink.receiver.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Matrices;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.modem.Constellation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class SphereSearchTest {
    private static final List<Constellation> CHOICES = List.of(
            Constellation.pam(1),
            Constellation.QPSK,
            Constellation.pam(2),
            Constellation.psk(3),
            Constellation.qam(3),
            Constellation.qam(4));

    private static Matrix values(List<Constellation> cs, int[] points) {
        return Matrix.of(
                points.length,
                1,
                (k, j) -> new Complex(cs.get(k).re(points[k]), cs.get(k).im(points[k])));
    }

    /** The least distance over all choices of the streams from k on. */
    private static double exhaustive(Matrix a, List<Constellation> cs, int k, double[][] left) {
        double best = Double.POSITIVE_INFINITY;
        Constellation c = cs.get(k);
        for (int p = 0; p < c.size(); p++) {
            double energy = 0;
            double re = c.re(p);
            double im = c.im(p);
            for (int i = 0; i < a.rows(); i++) {
                left[k + 1][2 * i] = left[k][2 * i] - a.re(i, k) * re + a.im(i, k) * im;
                left[k + 1][2 * i + 1] = left[k][2 * i + 1] - a.re(i, k) * im - a.im(i, k) * re;
                energy += left[k + 1][2 * i] * left[k + 1][2 * i] + left[k + 1][2 * i + 1] * left[k + 1][2 * i + 1];
            }
            best = Math.min(best, k + 1 == cs.size() ? energy : exhaustive(a, cs, k + 1, left));
        }
        return best;
    }

    @Test
    void decidesAsExhaustiveSearchOnAHundredThousandSystems() {
        Random random = new Random(8);
        int errors = 0;
        for (int trial = 0; trial < 100_000; trial++) {
            int n = 1 + random.nextInt(3);
            Matrix a = Matrices.random(random, 1 + random.nextInt(3), n);
            List<Constellation> cs =
                    random.ints(n, 0, CHOICES.size()).mapToObj(CHOICES::get).toList();
            int[] sent = cs.stream().mapToInt(c -> random.nextInt(c.size())).toArray();
            Matrix noise = Matrices.random(random, a.rows(), 1).times(Math.pow(10, 0.5 - 2 * random.nextDouble()));
            double regulariser = a.rows() < n ? 0.1 : 0;
            Qr qr = Qr.of(Qr.augmented(a, regulariser).reversedColumns());
            Matrix seen = qr.q()
                    .adjoint()
                    .times(Matrix.stack(List.of(noise, values(cs, sent).times(-Math.sqrt(regulariser)))));
            SphereSearch search = new SphereSearch(n);
            for (int k = 0, p = n - 1; k < n; k++, p--) {
                double pivot = qr.r().re(p, p);
                search.setStage(k, cs.get(k), pivot * pivot);
                search.setObservation(k, sent[k], seen.re(p, 0) / pivot, seen.im(p, 0) / pivot);
                for (int j = 0; j < k; j++) {
                    search.setCoupling(
                            k, j, qr.r().re(p, n - 1 - j) / pivot, qr.r().im(p, n - 1 - j) / pivot);
                }
            }
            assertThat(search.run(regulariser)).isTrue();
            int[] decided = IntStream.range(0, n).map(search::decision).toArray();
            Matrix y = a.times(values(cs, sent)).plus(noise);
            double[][] left = new double[n + 1][2 * a.rows()];
            Arrays.setAll(left[0], i -> i % 2 == 0 ? y.re(i / 2, 0) : y.im(i / 2, 0));
            assertThat(y.minus(a.times(values(cs, decided))).energy())
                    .isCloseTo(exhaustive(a, cs, 0, left), within(1e-9));
            errors += Arrays.equals(sent, decided) ? 0 : 1;
        }
        assertThat(errors).isGreaterThan(20_000);
    }
}
