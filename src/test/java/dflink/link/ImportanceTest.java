package dflink.link;

import static dflink.Runs.assertBer;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.Runs;
import dflink.results.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportanceTest {
    private static final String RARE = ", method: importance";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 24.9, channel: awgn, modulation: 16qam",
                "snr_db: 44, channel: {type: rayleigh, tx: 2, rx: 4}, receiver: zf",
                "snr_db: 17.1, channel: {type: isi, taps: [1, 0.9]}, receiver: zf-dfe",
                "snr_db: 25, channel: awgn, modulation: 8psk"
            })
    void meetsClosedFormsFarBelowPlainMonteCarlo(String link) {
        Point point = point(link + RARE);
        assertThat(point.number("ber_theory")).isLessThan(1e-11);
        assertBer(point, point.number("ber_theory"));
        assertThat(point.text("stop_reason")).isEqualTo("precision");
        assertThat(point.number("effective_sample_size")).isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 14, channel: {type: isi, taps: proakis-b}, receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}",
                "snr_db: 9, channel: {type: rayleigh, tx: 4, rx: 6}, receiver: {type: mmse-dfe, order: vblast}",
                "snr_db: 11, channel: {type: rayleigh, tx: 4, rx: 4}, transmitter: ucd",
                "snr_db: 14, channel: {type: rayleigh, tx: 2, rx: 2}, transmitter: gmd",
                "snr_db: 9, channel: {type: cdma, users: 4, chips: 7, signatures: gold}, receiver: mmse",
                "snr_db: 14, channel: {type: matrix, h: [[1, 0.7], [0.2j, 1]]}, receiver: {type: zf-dfe, order: [1, 0]}"
            })
    void agreesWithPlainMonteCarlo(String link) {
        Runs.assertSameBer(point(link + RARE + ", stop: {precision: 0.07}"), point(link + ", stop: {precision: 0.04}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 17.1, channel: {type: isi, taps: [1, 0.9], block: 100}, receiver: zf-dfe",
                "snr_db: 20, channel: {type: matrix, h: [[1, 0.5, 0], [0.2, 1, 0.1], [0, 0.3j, 1]]}, receiver: zf"
            })
    void theIntervalHoldsTheTruthOverTwoHundredSeeds(String link) {
        assertThat(Runs.run(link + RARE + ", sweep: {seed: '1:1:200'}").stream()
                        .filter(point -> point.number("ber_low") <= point.number("ber_theory")
                                && point.number("ber_theory") <= point.number("ber_high"))
                        .count())
                .isGreaterThanOrEqualTo(180);
    }

    @Test
    void refusesWhatItDoesNotCover() {
        Runs.assertRefused("snr_db: 9, channel: awgn, receiver: ml" + RARE).hasMessageContaining("ml");
        Runs.assertRefused("snr_db: 9, channel: awgn, stop: {min_errors: 5}" + RARE)
                .hasMessageContaining("precision");
    }

    @Test
    void aPlainRunWithTooFewErrorsSuggestsIt() {
        assertThat(point("snr_db: 20, channel: awgn, stop: {max_bits: 1e4}").warnings())
                .anyMatch(warning -> warning.contains("importance"));
    }

    @Test
    void aPointThatStopsOnPrecisionHasNoWarning() {
        assertThat(
                        Runs.run(
                                "snr_db: '17:1:23', channel: {type: isi, taps: proakis-b}, method: importance, stop: {precision: 0.3}"))
                .allSatisfy(point -> assertThat(point.warnings()).isEmpty());
    }
}
