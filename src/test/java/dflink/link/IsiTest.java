package dflink.link;

import static dflink.Runs.analyze;
import static dflink.Runs.assertBer;
import static dflink.Runs.assertRefused;
import static dflink.Runs.assertSameBer;
import static dflink.Runs.point;
import static dflink.Runs.run;
import static dflink.Runs.sinr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Runs;
import dflink.config.Numbers;
import dflink.modem.Constellation;
import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsiTest {
    private static final String PROAKIS_B = "channel: {type: isi, taps: proakis-b}, ";

    /** Messerschmitt's example: R_k = A^|k| gives (1 - A^2) / (1 + A^2) without feedback, and 1 - A^2 with it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 0.8})
    void theExponentialAutocorrelationGivesItsClosedForms(double a) {
        String link = "snr_db: 0, channel: {type: isi, autocorrelation: "
                + IntStream.range(0, 120).mapToObj(k -> Math.pow(a, k)).toList() + "}, receiver: ";
        assertThat(sinr(link + "zf")[0]).isCloseTo((1 - a * a) / (1 + a * a), within(1e-6));
        assertThat(sinr(link + "zf-dfe")[0]).isCloseTo(1 - a * a, within(1e-6));
        assertThat(Numbers.complex(analyze(link + "zf-dfe")
                                .getAsJsonArray("feedback")
                                .get(1)
                                .getAsString())
                        .orElseThrow()
                        .getReal())
                .isCloseTo(a * a, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mmse", "mmse-dfe"})
    void finiteEqualisersRiseToTheInfiniteOne(String type) {
        String link = "snr_db: 12, channel: {type: isi, taps: [0.4, 1, 0.5j]}, receiver: {type: " + type;
        double[] finite = IntStream.of(1, 2, 3, 5, 8, 13, 40)
                .mapToDouble(taps -> sinr(link + ", feedforward_taps: " + taps + "}")[0])
                .toArray();
        assertThat(finite).isSorted();
        assertThat(finite[6]).isCloseTo(sinr(link + "}")[0], withinPercentage(1e-3));
    }

    @Test
    void theDfeWorksAtANullAndOnNonMinimumPhaseTaps() {
        assertThat(sinr("snr_db: 10, channel: {type: isi, taps: [1, 1]}, receiver: zf-dfe")[0])
                .isCloseTo(10, within(1e-8));
        assertThat(sinr("snr_db: 10, channel: {type: isi, taps: [0.5, 1]}, receiver: zf-dfe")[0])
                .isCloseTo(10, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "taps: [1, 0.9]}, receiver: zf-dfe",
                "taps: [1, 0.6, -0.3]}, modulation: 4pam, receiver: zf-dfe",
                "taps: [0.5j, 1], noise_taps: [1, 0.3]}, receiver: {type: zf-dfe, feedback: genie}",
                "taps: [1, 0.5]}, receiver: zf"
            })
    void meetsItsClosedForm(String link) {
        Point point = point("snr_db: 8, stop: {precision: 0.02}, channel: {type: isi, " + link);
        assertBer(point, point.number("ber_theory"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mf", "mmse", "{type: mmse-dfe, feedforward_taps: 31, delay: 30}", "ml", "adaptive-dfe"})
    void countsEverySymbolOnce(String receiver) {
        Point point =
                point("snr_db: -100, stop: {bits: 1e5}, channel: {type: isi, taps: proakis-b, block: 7}, receiver: "
                        + receiver);
        assertThat(point.count("symbols")).isEqualTo(7 * point.count("trials"));
        assertBer(point, 0.5);
    }

    @Test
    void burstsAccountForEveryErrorAndGrowWithRealFeedback() {
        List<Point> both = run(PROAKIS_B + "snr_db: 11, stop: {bits: 5e5}, sweep: {receiver.feedback: [real, genie]}");
        double[] means = new double[2];
        for (int i = 0; i < 2; i++) {
            double[] bursts = both.get(i).numbers("burst_lengths");
            double errors = IntStream.range(0, bursts.length)
                    .mapToDouble(k -> (k + 1) * bursts[k])
                    .sum();
            assertThat(errors).isEqualTo(both.get(i).number("symbol_errors"));
            means[i] = errors / Arrays.stream(bursts).sum();
        }
        assertThat(means[0]).isGreaterThan(2 * means[1]);
    }

    @Test
    void rlsComesWithinHalfADecibelOfTheDesignedEqualiser() {
        List<Point> points = run(
                PROAKIS_B
                        + "stop: {bits: 1e6}, curves: [{snr_db: 13, receiver: {type: adaptive-dfe, training: 500}}, {label: designed, snr_db: [12.5, 13], receiver: {type: mmse-dfe, feedforward_taps: 11}}]");
        assertThat(points.get(0).ber())
                .isBetween(points.get(2).ber(), points.get(1).ber());
    }

    @ParameterizedTest
    @ValueSource(strings = {"lms", "nlms"})
    void gradientRulesOpenTheEye(String rule) {
        assertThat(point(
                                "snr_db: 14, stop: {bits: 1e5}, channel: {type: isi, taps: [1, 0.9j]}, receiver: {type: adaptive-dfe, training: 1000, algorithm: "
                                        + rule + "}")
                        .ber())
                .isLessThan(1e-3);
    }

    /** Every point has two neighbours on each axis, and the modulo costs 4/3 of the energy. */
    @Test
    void precodingMeetsItsClosedForm() {
        assertBer(
                point(
                        "snr_db: 10, stop: {precision: 0.02}, channel: {type: isi, taps: [1, 0.9]}, transmitter: {type: thp, criterion: zf}"),
                2 * ErrorRates.q(Math.sqrt(7.5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.05"})
    void oneFadingTapIsFlatFadingAtAnyDoppler(String doppler) {
        assertBer(
                point(
                        "snr_db: 8, stop: {precision: 0.05}, channel: {type: rayleigh-isi, profile_db: [0], block: 30, doppler: "
                                + doppler + "}"),
                ErrorRates.rayleigh(Constellation.QPSK, Numbers.fromDecibels(8), 1)
                        .ber());
    }

    /** One symbol between known ones meets no interference, so the search combines both taps. */
    @Test
    void viterbiCollectsTheDiversityOfFadingTaps() {
        assertBer(
                point(
                        "snr_db: 8, stop: {precision: 0.06}, channel: {type: rayleigh-isi, profile_db: [0, 0], block: 1}, receiver: ml"),
                ErrorRates.rayleigh(Constellation.QPSK, Numbers.fromDecibels(8) / 2, 2)
                        .ber());
    }

    @Test
    void aTinyDopplerIsTheBlockFadingChannel() {
        List<Point> both = run(
                "snr_db: 8, stop: {precision: 0.06}, channel: {type: rayleigh-isi, profile_db: [0, -3], block: 100}, sweep: {channel.doppler: [0, 1e-7]}");
        assertSameBer(both.get(0), both.get(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "taps: [1, 1]}, receiver: zf | null",
                "taps: [0, 0]} | zero",
                "autocorrelation: [1, 0.9]} | positive semidefinite",
                "taps: proakis-a}, modulation: 16qam, receiver: ml | 2^14"
            })
    void refusesWhatCannotRun(String link, String reason) {
        assertRefused("snr_db: 9, channel: {type: isi, " + link).hasMessageContaining(reason);
    }

    /** The taps 1, 0.5 have the autocorrelation 1.25, 0.5, and behind their matched filter the noise has that too. */
    @Test
    void tapsBehindAMatchedFilterMeetTheirClosedForms() {
        String link = "snr_db: 10, channel: {type: isi, taps: [1, 0.5]}, receiver: {front_end: matched, type: ";
        // One tap is the matched filter alone, and feedback takes away one of its two neighbours.
        assertThat(Runs.sinr(link + "mmse, feedforward_taps: 1}")[0]).isCloseTo(1.5625 / (0.125 + 0.5), within(1e-9));
        assertThat(Runs.sinr(link + "mmse-dfe, feedforward_taps: 1}")[0])
                .isCloseTo(1.5625 / (0.125 + 0.25), within(1e-9));
        // Three taps -0.4, 1, -0.4 force the neighbours to zero, and leave -0.2, 0, 0.85, 0, -0.2.
        assertThat(Runs.sinr(link + "zf, feedforward_taps: 3, delay: 1}")[0])
                .isCloseTo(0.85 * 0.85 / (0.1 * 0.85 + 0.08), within(1e-9));
        assertThat(Runs.sinr(link + "mmse-dfe, feedforward_taps: 30}")[0])
                .isCloseTo(Runs.sinr("snr_db: 10, channel: {type: isi, taps: [1, 0.5]}")[0], within(1e-6));
        // Each axis of QPSK then meets 0 or 2 times 0.5 of interference, beside 1.25 of signal.
        double deviation = Math.sqrt(0.125);
        assertBer(
                point(link + "mmse, feedforward_taps: 1}, stop: {bits: 5e5}"),
                (ErrorRates.q(0.25 / deviation) + 2 * ErrorRates.q(1.25 / deviation) + ErrorRates.q(2.25 / deviation))
                        / 4);
    }
}
