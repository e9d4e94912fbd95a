package dflink.receiver.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.modem.Constellation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class SoftSearchTest {
    @Test
    void itFindsWhatTryingEveryVectorFinds() {
        Random random = new Random(9);
        List<Constellation> offered = List.of(
                Constellation.pam(1),
                Constellation.QPSK,
                Constellation.psk(3),
                Constellation.qam(3),
                Constellation.qam(4));
        for (int trial = 0; trial < 300; trial++) {
            List<Constellation> all = random.ints(1 + trial % 3, 0, offered.size())
                    .mapToObj(offered::get)
                    .toList();
            int n = all.size();
            Matrix r = Qr.regularised(
                            Matrix.of(
                                    1 + random.nextInt(3),
                                    n,
                                    (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian())),
                            0)
                    .r();
            Matrix z = Matrix.of(n, 1, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
            SoftSearch search = new SoftSearch(r, all);
            search.run(z);

            double[][][] least = new double[n][Constellation.MAX_BITS][];
            Arrays.stream(least).forEach(own -> Arrays.setAll(own, bit -> new double[] {1e99, 1e99}));
            double best = 1e99;
            int[] points = new int[n];
            for (int vector = 0;
                    vector < 1 << all.stream().mapToInt(Constellation::bits).sum();
                    vector++) {
                for (int k = 0, rest = vector; k < n; rest >>= all.get(k++).bits()) {
                    points[k] = rest % all.get(k).size();
                }
                double distance = distance(r, z, all, points);
                best = Math.min(best, distance);
                for (int k = 0; k < n; k++) {
                    for (int bit = 0; bit < all.get(k).bits(); bit++) {
                        int value = all.get(k).label(points[k]) >> (all.get(k).bits() - 1 - bit) & 1;
                        least[k][bit][value] = Math.min(least[k][bit][value], distance);
                    }
                }
            }
            assertThat(distance(
                            r,
                            z,
                            all,
                            IntStream.range(0, n).map(search::decision).toArray()))
                    .isCloseTo(best, within(1e-9));
            for (int k = 0; k < n; k++) {
                for (int bit = 0; bit < all.get(k).bits(); bit++) {
                    assertThat(search.excess(k, bit)).isCloseTo(least[k][bit][1] - least[k][bit][0], within(1e-9));
                }
            }
        }
    }

    private static double distance(Matrix r, Matrix z, List<Constellation> all, int[] points) {
        return z.minus(r.times(Matrix.of(
                        points.length,
                        1,
                        (k, j) ->
                                new Complex(all.get(k).re(points[k]), all.get(k).im(points[k])))))
                .energy();
    }
}
