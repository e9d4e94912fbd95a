package dflink.lanes;

import static dflink.lanes.Lanes.ROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.apache.commons.rng.core.source32.XoShiRo128PlusPlus;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class DrawsTest {
    @Test
    void eachLaneIsTheGeneratorOfCommonsRng() {
        int[] state = new int[4 * Lanes.ROW];
        Seeds.fill(state, 5, "noise", 9);
        for (int lane : new int[] {0, 17, 63}) {
            var reference = new XoShiRo128PlusPlus(
                    state[lane], state[lane + ROW], state[lane + 2 * ROW], state[lane + 3 * ROW]);
            for (int i = 0; i < 100; i++) {
                assertThat(PlainDraws.next(state, lane)).isEqualTo(reference.nextInt());
            }
        }
    }

    @Test
    void seedsPurposesAndChunksGiveDifferentStreams() {
        Set<Long> seen = new HashSet<>();
        for (int seed = 0; seed < 50; seed++) {
            for (int chunk = 0; chunk < 50; chunk++) {
                seen.add(Seeds.of(seed, "noise", chunk).nextLong());
                seen.add(Seeds.of(seed, "data", chunk).nextLong());
            }
        }
        assertThat(seen).hasSize(5000);
    }

    @Test
    void radiusKeepsItsDigitsInTheTailAndInTheDeepFade() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            int first = (random.nextInt() >> random.nextInt(32)) - 1024;
            int second = random.nextInt();
            double t = (first + 1024.0 + ((second & BoxMuller.FINE_BITS) | 1) * 0x1p-13) * 0x1p-32;
            assertThat((double) BoxMuller.radius(first, second))
                    .isCloseTo(Math.sqrt(t < 0 ? -Math.log1p(t) : -Math.log(t)), withinPercentage(3e-4));
            assertThat(Math.hypot(BoxMuller.sine(second), BoxMuller.cosine(second)))
                    .isCloseTo(1, within(3e-6));
        }
    }

    @Test
    void gaussiansFollowTheNormalLawOnBothAxes() {
        float[] memory = new float[20_000 * Lanes.ENTRY];
        int[] state = new int[4 * Lanes.ROW];
        Seeds.fill(state, 1, "noise", 0);
        new PlainDraws(memory).gaussians(state, 0, 20_000);
        for (double edge : new double[] {-2.5, -1, -0.1, 0, 0.5, 1.5, 2.5}) {
            for (int axis = 0; axis < 2; axis++) {
                int above = 0;
                for (int i = 0; i < memory.length; i++) {
                    above += i / Lanes.ROW % 2 == axis && memory[i] > edge ? 1 : 0;
                }
                double p = Erf.erfc(edge) / 2;
                double n = memory.length / 2.0;
                assertThat(above / n).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / n)));
            }
        }
    }
}
