package dflink.monitor;

import static dflink.Runs.point;
import static dflink.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserIntervalsTest {
    /** The decorrelator leaves each user 1 - 0.6^2 of its energy. */
    private static final String NEAR_FAR =
            "snr_db: 7, modulation: bpsk, receiver: zf, channel: {type: cdma, signatures: [[1, 0], [0.6, 0.8]], powers_db: [0, 2]}, ";

    private static double exact(int user) {
        return ErrorRates.q(Math.sqrt(2 * 0.64 * Math.pow(10, 0.7 + 0.2 * user)));
    }

    private static double coverageOf(List<Point> points, int user, double truth) {
        return (double) points.stream()
                        .filter(own -> own.numbers("user_ber_low")[user] <= truth
                                && truth <= own.numbers("user_ber_high")[user])
                        .count()
                / points.size();
    }

    @ParameterizedTest
    @ValueSource(strings = {"monte-carlo", "importance"})
    void eachUsersIntervalHoldsItsBer(String method) {
        List<Point> points = run(NEAR_FAR + "sweep: {seed: '1:1:200'}, method: " + method);
        assertThat(coverageOf(points, 0, exact(0))).isBetween(0.9, 0.99);
        assertThat(coverageOf(points, 1, exact(1))).isGreaterThanOrEqualTo(0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "block: 20}",
                "block: 20, switching: true}",
                "block: 30}, code: {type: reed-solomon, n: 15, k: 11, symbol_bits: 4}"
            })
    void burstsWidenAUsersIntervalAsTheyDoItsSpread(String rest) {
        List<Point> points = run(
                "snr_db: 8, stop: {bits: 1}, sweep: {seed: '1:1:100'}, channel: {type: multicast, users: [rayleigh, {type: rayleigh, rx: 2}], "
                        + rest);
        for (int user : new int[] {0, 1}) {
            double mean = points.stream()
                    .mapToDouble(own -> own.numbers("user_ber")[user])
                    .average()
                    .orElseThrow();
            assertThat(coverageOf(points, user, mean)).isGreaterThanOrEqualTo(0.88);
        }
    }

    @Test
    void theWorstUserGetsThePrecision() {
        String keys =
                "snr_db: 10, channel: {type: cdma, chips: 16, users: 8}, receiver: mmse, stop: {precision: 0.1, watch: ";
        ToDoubleFunction<Point> ofWorst = own -> {
            double[] ber = own.numbers("user_ber");
            int worst = IntStream.range(0, ber.length)
                    .boxed()
                    .max(Comparator.comparingDouble(user -> ber[user]))
                    .orElseThrow();
            return (own.numbers("user_ber_high")[worst] - own.numbers("user_ber_low")[worst]) / 2 / ber[worst];
        };
        assertThat(ofWorst.applyAsDouble(point(keys + "ber}"))).isGreaterThan(0.15);
        assertThat(ofWorst.applyAsDouble(point(keys + "worst-user}"))).isBetween(0.09, 0.1);
    }

    @Test
    void oneUserHasTheIntervalOfAllAndTheFerHasItsOwn() {
        for (String method : List.of("monte-carlo", "importance")) {
            Point point = point(
                    "snr_db: 8, channel: {type: matrix, h: [[1, 0], [0, 1]]}, stop: {watch: fer, precision: 0.05}, method: "
                            + method);
            assertThat(point.numbers("user_ber_high")).containsExactly(point.number("ber_high"));
            double width = point.number("fer_high") - point.number("fer_low");
            assertThat(width).isLessThan(0.1 * point.number("fer"));
            assertThat(point.number("fer"))
                    .isCloseTo(1 - Math.pow(1 - ErrorRates.q(Math.sqrt(Math.pow(10, 0.8) / 2)), 4), within(width));
        }
    }
}
