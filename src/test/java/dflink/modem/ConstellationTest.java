package dflink.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstellationTest {
    static Stream<Constellation> all() {
        return Constellation.byName().values().stream().distinct();
    }

    private static double distance(Constellation c, int point, double re, double im) {
        return Math.hypot(c.re(point) - re, c.im(point) - im);
    }

    @ParameterizedTest
    @MethodSource("all")
    void hasUnitEnergyAndGrayLabels(Constellation c) {
        assertThat(IntStream.range(0, c.size())
                        .mapToDouble(i -> Math.pow(distance(c, i, 0, 0), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-12));
        double least = distance(c, 0, c.re(1), c.im(1));
        for (int i = 0; i < c.size(); i += 1 + c.size() / 50) {
            for (int j = 0; j < c.size(); j++) {
                if (i != j && distance(c, i, c.re(j), c.im(j)) < 1.01 * least) {
                    assertThat(c.bitErrors(i, j)).isOne();
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void slicesToTheNearestPoint(Constellation c) {
        Random random = new Random(3);
        for (int i = 0; i < 50; i++) {
            double re = random.nextGaussian();
            double im = random.nextGaussian();
            assertThat(distance(c, c.nearest(re, im), re, im))
                    .isEqualTo(IntStream.range(0, c.size())
                            .mapToDouble(p -> distance(c, p, re, im))
                            .min()
                            .orElseThrow());
        }
    }
}
