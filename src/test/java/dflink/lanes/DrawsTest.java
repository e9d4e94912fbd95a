package dflink.lanes;

import static dflink.lanes.Lanes.ROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source32.XoShiRo128PlusPlus;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class DrawsTest {
    @Test
    void eachLaneIsTheGeneratorOfCommonsRng() {
        float[] state = new float[Draws.STATE_ROWS * ROW];
        new LaneSeeder().fill(state, 0, Seeds.key(5, "noise", 9));
        PlainDraws draws = new PlainDraws(state);
        for (int lane : new int[] {0, 17, Lanes.LANES - 1}) {
            var reference = new XoShiRo128PlusPlus(IntStream.range(0, Draws.STATE_ROWS)
                    .map(row -> Lanes.bits(state[row * ROW + lane]))
                    .toArray());
            // Long enough for many words of the state to look like signalling NaNs.
            for (int i = 0; i < 10_000; i++) {
                assertThat(draws.next(0, lane)).isEqualTo(reference.nextInt());
            }
        }
    }

    @Test
    void theSeedsAreThoseOfTheLibrarysSplitMix() {
        float[] state = new float[3 + Draws.STATE_ROWS * Lanes.ROW];
        new LaneSeeder().fill(state, 3, Seeds.key(5, "noise", 9));
        SplitMix64 source = Seeds.of(5, "noise", 9);
        for (int i = 3; i < state.length; i += 2) {
            assertThat(Integer.toUnsignedLong(Lanes.bits(state[i])) | (long) Lanes.bits(state[i + 1]) << 32)
                    .isEqualTo(source.nextLong());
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
        int state = 20_000 * Lanes.ENTRY;
        float[] memory = new float[state + Draws.STATE_ROWS * ROW];
        new LaneSeeder().fill(memory, state, Seeds.key(1, "noise", 0));
        new PlainDraws(memory).gaussians(state, 0, 20_000);
        for (double edge : new double[] {-2.5, -1, -0.1, 0, 0.5, 1.5, 2.5}) {
            for (int axis = 0; axis < 2; axis++) {
                int above = 0;
                for (int i = 0; i < state; i++) {
                    above += i / Lanes.ROW % 2 == axis && memory[i] > edge ? 1 : 0;
                }
                double p = Erf.erfc(edge) / 2;
                double n = state / 2.0;
                assertThat(above / n).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / n)));
            }
        }
    }
}
