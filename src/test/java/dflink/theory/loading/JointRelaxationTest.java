package dflink.theory.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dflink.Campaign;
import dflink.Matrices;
import dflink.Runs;
import dflink.Simulator;
import dflink.linalg.Svd;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JointRelaxationTest {
    private final Random random = new Random(51);

    /** The least log cost over a grid of the powers of three modes. */
    private static double searched(double[] gains, double nats, double norm) {
        int steps = 16;
        double least = Double.POSITIVE_INFINITY;
        for (int second = 0; 2 * second <= steps + 2; second++) {
            for (int third = 0; third <= second && second + third < steps; third++) {
                double[] exponents = {
                    Math.log1p(gains[0] * (steps - second - third) / steps),
                    Math.log1p(gains[1] * second / steps),
                    Math.log1p(gains[2] * third / steps)
                };
                least = Math.min(least, RelaxedLoading.of(exponents, nats, norm).logCost());
            }
        }
        return least;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 6, Double.POSITIVE_INFINITY})
    void noPowersOnAGridDoBetter(double norm) {
        for (int draw = 0; draw < 25; draw++) {
            double[] gains = Svd.of(Matrices.random(random, 3, 3).times(Math.exp(0.5 + 1.5 * random.nextDouble())))
                    .gains();
            double nats = 1 + 7 * random.nextDouble();
            JointRelaxation found = JointRelaxation.of(gains, nats, norm);
            assertThat(Arrays.stream(found.powers()).sum()).isCloseTo(1, within(1e-9));
            double least = searched(gains, nats, norm);
            assertThat(found.loading().logCost()).isBetween(least - 0.01, least + 1e-9);
        }
    }

    /** With all weighted MSEs equal to t, a mode carries ln(1 + t + t power gain), which is water-filling again. */
    @Test
    void theInfinityNormHasItsClosedForm() {
        double[] gains = {90, 20, 3, 0.5};
        JointRelaxation found = JointRelaxation.of(gains, 6, Double.POSITIVE_INFINITY);
        double t = Math.exp(found.loading().logCost());
        double[] powers = WaterFilling.powers(
                Arrays.stream(gains).map(gain -> gain * t / (1 + t)).toArray(), 1);
        assertThat(found.powers()).containsExactly(powers, within(1e-5));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(i -> Math.log(1 + t + t * powers[i] * gains[i]))
                        .sum())
                .isCloseTo(6, within(1e-9));
    }

    /** Theorem 5.1 and Corollary 5.2: no design with feedback beats the orthogonal one, once its bits are free too. */
    @ParameterizedTest
    @ValueSource(strings = {"bits: 12", "bits: 12, loading: equal, norm: 2", "bits: [4, 4], norm: 1"})
    void noDesignWithFeedbackDoesBetterOnAnyDraw(String design) {
        Campaign campaign =
                Runs.campaign("snr_db: 16, channel: {type: rayleigh, tx: 4, rx: 4}, transmitter: {type: df-precoder, "
                        + design + "}");
        assertThat(JsonParser.parseString(new Simulator().analyze(campaign, 40)).getAsJsonArray())
                .hasSize(40)
                .allSatisfy(draw -> {
                    JsonObject keys = draw.getAsJsonObject();
                    assertThat(Stream.of("joint_relaxed_cost", "relaxed_cost", "cost")
                                    .map(key -> keys.get(key).getAsFloat())
                                    .toList())
                            .isSorted();
                    assertThat(keys.get("rounding_loss_db").getAsDouble()).isPositive();
                });
    }
}
