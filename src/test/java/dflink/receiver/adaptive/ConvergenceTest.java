package dflink.receiver.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.Runs;
import dflink.results.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergenceTest {
    private static Point adaptive(int snrDb, String channel, String options) {
        return Runs.point("stop: {bits: 1}, snr_db: " + snrDb + ", channel: {type: " + channel
                + "}, receiver: {type: adaptive-dfe, " + options + "}");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "20 | isi, taps: [5, 2.5] | algorithm: lms | lms taps diverged in 128 of 128 blocks | lower step to 0.0006",
                "8 | isi, taps: proakis-b | forgetting: 0.7 | rls taps diverged | raise forgetting",
                "80 | isi, taps: [1e-3, 5e-4] | algorithm: nlms | received power of 0.0000013 | normalize: true",
                "20 | isi, taps: [1e-3, 5e-4] | algorithm: nlms | received power of 0.01 | normalize: true",
                "40 | isi, taps: [0.1, 0.05] | algorithm: lms | of a time constant | raise step",
                "8 | isi, taps: proakis-b | algorithm: nlms, step: 1.9 | have not converged | lower step",
                "8 | rayleigh-isi, profile_db: [0, -3], doppler: 0.002 | algorithm: rls | Doppler | forgetting"
            })
    void aFailureIsNamedWithItsRemedy(int snrDb, String channel, String options, String cause, String remedy) {
        Point point = adaptive(snrDb, channel, options);
        assertThat(point.ber()).isGreaterThan(0.4);
        assertThat(point.warnings()).singleElement().asString().contains(cause, remedy);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-6 | isi, taps: [5, 2.5] | algorithm: lms, step: 0.0006",
                "8 | isi, taps: [1e-3, 5e-4], normalize: true | algorithm: nlms",
                "68 | isi, taps: [1e-3, 5e-4] | algorithm: rls",
                "8 | isi, taps: proakis-b | algorithm: rls",
                "8 | rayleigh-isi, profile_db: [0, -3] | algorithm: rls"
            })
    void theRemediesWorkAndLeaveNoWarning(int snrDb, String channel, String options) {
        Point point = adaptive(snrDb, channel, options);
        assertThat(point.ber()).isLessThan(0.1);
        assertThat(point.warnings()).isEmpty();
    }

    @Test
    void tapsThatLoseTrackAreNotBlamedOnTheBlock() {
        assertThat(adaptive(8, "isi, taps: proakis-c", "algorithm: nlms").warnings())
                .singleElement()
                .asString()
                .contains("lose track")
                .doesNotContain("lengthen");
    }
}
