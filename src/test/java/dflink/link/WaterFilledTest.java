package dflink.link;

import static dflink.Runs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import dflink.Matrices;
import dflink.Runs;
import dflink.config.Json;
import dflink.config.Numbers;
import dflink.linalg.Matrix;
import dflink.results.Point;
import dflink.theory.spectrum.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WaterFilledTest {
    private static final String LINK = "transmitter: water-filling, snr_db: ";

    /** Water-fills |1 + 0.9 D|^2 by bisection on the level. */
    private static double capacity(double snrDb) {
        double[] floors = IntStream.range(0, 20_000)
                .mapToDouble(k -> Numbers.fromDecibels(-snrDb) / (1.81 + 1.8 * Math.cos(Math.PI * (k + 0.5) / 20_000)))
                .toArray();
        double level = new BisectionSolver(1e-11)
                .solve(
                        200,
                        water -> Arrays.stream(floors)
                                        .map(floor -> Math.max(0, water - floor))
                                        .average()
                                        .orElseThrow()
                                - 1,
                        0,
                        1e3);
        return Arrays.stream(floors)
                        .map(floor -> Math.max(0, Math.log(level / floor)))
                        .average()
                        .orElseThrow()
                / Math.log(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-10, 7.423214251, 40})
    void theDfeReachesTheCapacity(double snrDb) {
        JsonObject design = Runs.analyze(LINK + snrDb + ", channel: {type: isi, taps: [1, 0.9]}");
        assertThat(design.get("capacity").getAsDouble()).isCloseTo(capacity(snrDb), withinPercentage(1e-4));
        assertThat(design.get("rate").getAsDouble()).isCloseTo(capacity(snrDb), withinPercentage(0.01));
        double[] filter = Runs.numbers(design.get("transmit_filter"));
        assertThat(Arrays.stream(filter).map(tap -> tap * tap).sum()).isCloseTo(1, within(1e-9));
        Matrix both = Series.multiply(Matrix.vector(filter), Matrix.vector(1, 0.9));
        Matrices.assertClose(
                Series.autocorrelation(Matrix.vector(Runs.numbers(design.get("minimum_phase_taps"))), both.rows()),
                Series.autocorrelation(both, 1),
                1e-6);
    }

    @Test
    void aRealLinkHasHalfTheBitsOfTwiceTheSnr() {
        assertThat(Runs.analyze(LINK + "4.412914294, modulation: bpsk, channel: {type: isi, taps: [1, 0.9]}", "rate"))
                .isCloseTo(3.08845 / 2, within(1e-4));
    }

    /** DMT pays for its prefix, and otherwise has the same rate. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[0.3j, 1, -0.8], noise_taps: [1, 0.5j]",
                "[[[1, 0.3], [0.2, 0.9]], [[0.8, 0], [0.1j, 0.9]]]",
                "[[[1, 0.3]], [[0.8, -0.5j]]]"
            })
    void itHasTheRateOfLongWaterFilledDmt(String taps) {
        String channel = "0, channel: {type: isi, taps: " + taps + "}";
        JsonObject dmt = Runs.analyze("transmitter: {type: dmt, size: 1024, power: water-filling}, snr_db: " + channel);
        assertThat(Runs.analyze(LINK + channel, "rate"))
                .isCloseTo(dmt.get("rate").getAsDouble() * dmt.get("uses").getAsInt() / 1024, withinPercentage(0.15));
    }

    /** The same filter, put into the channel by hand, meets the same draws. */
    @Test
    void itRunsAsItsFilterInTheChannelDoes() {
        String link = "8, stop: {bits: 5e4}, channel: {type: isi, block: 100, taps: ";
        double[] filter = Runs.numbers(Runs.analyze(LINK + link + "[1, 0.9]}").get("transmit_filter"));
        Point shaped = Runs.point(LINK + link + "[1, 0.9]}");
        Point byHand = Runs.point(
                "snr_db: " + link + Json.vector(Series.multiply(Matrix.vector(filter), Matrix.vector(1, 0.9))) + "}");
        assertThat(shaped.ber()).isPositive().isEqualTo(byHand.ber());
        assertThat(shaped.ber())
                .isGreaterThan(1.5
                        * Runs.point(LINK + link + "[1, 0.9]}, receiver: {feedback: genie}")
                                .ber());
    }

    @Test
    void onAFlatChannelItSendsWhite() {
        assertThat(Runs.analyze(LINK + "5, channel: {type: isi, taps: [2]}").get("transmit_filter"))
                .hasToString("[1]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel: rayleigh | fixed isi",
                "channel: {type: rayleigh-isi, profile_db: [0, -3]} | dmt",
                "channel: {type: isi, taps: [1, 0.9]}, receiver: zf-dfe | infinite MMSE",
                "channel: {type: isi, taps: [1, 0.9]}, receiver: {feedforward_taps: 9} | infinite MMSE",
                "channel: {type: isi, taps: [1], noise_taps: [1, 1]} | spectral null"
            })
    void refuses(String keys, String reason) {
        assertRefused(LINK + "9, " + keys).hasMessageContaining(reason);
    }
}
