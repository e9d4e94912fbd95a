package dflink.link;

import static dflink.Runs.assertBer;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Runs;
import dflink.Simulator;
import dflink.results.Point;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    /** Here every trial has the same weight, and beyond 27 dB its square is below the range of a double. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 20, channel: awgn, modulation: 4pam",
                "snr_db: 10, channel: awgn, modulation: bpsk",
                "snr_db: 30, channel: awgn",
                "snr_db: 31.4, channel: awgn",
                "snr_db: 90, channel: {type: rayleigh, rx: 32}",
                "snr_db: 30, channel: {type: rayleigh, rx: 2, gain_db: 60}"
            })
    void theIntervalIsNarrowAndHoldsTheTruthForAnyWeights(String link) {
        Point point = point(link + RARE);
        assertThat(point.number("ber_theory")).isStrictlyBetween(point.number("ber_low"), point.number("ber_high"));
        assertThat(point.number("ber_high") / point.number("ber_low")).isLessThan(1.25);
        assertThat(point.number("ser_high") / point.number("ser_low")).isLessThan(1.25);
        assertThat(point.number("ber_stderr")).isPositive();
        assertThat(point.text("stop_reason")).isEqualTo("precision");
    }

    @Test
    void aRateBelowTheRangeOfADoubleGetsThatBound() {
        assertThat(Runs.run("snr_db: [40, 300], channel: awgn" + RARE)).allSatisfy(point -> {
            assertThat(point.number("ber_high")).isEqualTo(Double.MIN_NORMAL);
            assertThat(point.text("stop_reason")).isEqualTo("precision");
        });
    }

    /** The ergodic capacity of Rayleigh fading is exp(1 / SNR) E1(1 / SNR) nats, which is 2.9065 bits at 10 dB. */
    @Test
    void theRateIsThatOfOrdinaryDraws() {
        assertThat(Runs.run("snr_db: 10, channel: rayleigh, sweep: {seed: '1:1:5'}" + RARE))
                .allSatisfy(point -> assertThat(point.number("rate")).isCloseTo(2.9065, withinPercentage(0.6)));
    }

    @Test
    void loadedBitsAreThoseOfOrdinaryDraws() {
        String link =
                "snr_db: 8, channel: {type: rayleigh, tx: 3, rx: 3}, transmitter: {type: svd, power: water-filling}";
        Point plain = point(link + ", stop: {bits: 5e5}");
        Point weighted = point(link + RARE);
        assertThat(weighted.number("bits_per_use")).isCloseTo(plain.number("bits_per_use"), withinPercentage(2.5));
        assertThat(weighted.number("rate")).isCloseTo(plain.number("rate"), withinPercentage(1));
    }

    @Test
    void noEstimatePassesOne() {
        assertThat(Runs.run(
                        "snr_db: -20, modulation: 4096qam, channel: {type: rayleigh, block: 20}, sweep: {seed: '1:1:6'}"
                                + RARE))
                .allSatisfy(point -> {
                    assertThat(point.number("fer")).isBetween(0.85, 1.0);
                    assertThat(point.number("ser")).isBetween(point.number("ser_low"), point.number("ser_high"));
                    assertThat(point.number("ser_high")).isLessThanOrEqualTo(1);
                    assertThat(point.numbers("stream_ser")[0]).isLessThanOrEqualTo(1);
                });
    }

    @Test
    void aResumedRunKeepsTinyWeights(@TempDir Path folder) {
        String link = "name: r, snr_db: 30, channel: {type: isi, taps: [1, 0.5], block: 20}" + RARE;
        new Simulator().output(folder).run(Runs.campaign(link + ", stop: {bits: 1}"));
        String longer = link + ", stop: {bits: 5e4}";
        assertThat(Runs.counts(new Simulator()
                        .output(folder)
                        .run(Runs.campaign(longer))
                        .points()))
                .isEqualTo(Runs.counts(Runs.run(longer)));
    }

    @Test
    void refusesWhatItDoesNotCover() {
        Runs.assertRefused("snr_db: 9, channel: awgn, receiver: ml" + RARE).hasMessageContaining("ml");
        Runs.assertRefused("snr_db: 250, channel: rayleigh" + RARE).hasMessageContaining("200 dB");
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
