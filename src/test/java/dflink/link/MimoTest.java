package dflink.link;

import static dflink.Runs.assertBer;
import static dflink.Runs.assertRefused;
import static dflink.Runs.assertSameBer;
import static dflink.Runs.point;
import static dflink.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Matrices;
import dflink.Runs;
import dflink.config.Numbers;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MimoTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 4, channel: awgn, modulation: bpsk",
                "snr_db: 10, channel: awgn, modulation: 8psk",
                "snr_db: 15, channel: awgn, modulation: 32qam",
                "snr_db: 30, channel: awgn, modulation: 4096qam",
                "snr_db: 10, channel: awgn, modulation: 8pam",
                "snr_db: 12, channel: {type: rayleigh, rx: 2}, modulation: 8psk, receiver: mf",
                "snr_db: 20, channel: {type: rayleigh, tx: 3, rx: 4}, modulation: {per_stream: [bpsk, 64qam, 8psk]}, receiver: zf",
                "snr_db: 15, channel: {type: rayleigh, tx: 3, rx: 3}, modulation: {per_stream: [16qam, qpsk, 8qam]}, receiver: {type: zf-dfe, feedback: genie, order: [2, 0, 1]}",
                "snr_db: 12, channel: {type: matrix, h: [[1, 0.5j], [0.3, 1]], noise_covariance: [[1, 0.4], [0.4, 2]]}, receiver: zf"
            })
    void meetsItsClosedForm(String link) {
        Point point = point(link + ", stop: {precision: 0.02}");
        assertBer(point, point.number("ber_theory"));
        assertThat(point.number("ser")).isCloseTo(point.number("ser_theory"), withinPercentage(4));
    }

    @Test
    void singlePrecisionLeavesNoFloor() {
        Point point = point("snr_db: 60, channel: {type: rayleigh, tx: 2, rx: 2}, receiver: zf, stop: {bits: 1.5e8}");
        assertBer(point, 1e-6);
        assertThat(
                        run(
                                "snr_db: [200, 300], modulation: 4096qam, channel: {type: rayleigh, tx: 4, rx: 4}, stop: {bits: 2e6}, sweep: {receiver: [zf, mmse, mmse-dfe, ml]}"))
                .allMatch(clean -> clean.count("bit_errors") == 0);
    }

    /** A stack of one measured matrix is designed in lanes, and the same matrix given alone in double precision. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "receiver: mf",
                "receiver: mmse",
                "receiver: zf-dfe",
                "receiver: {type: mmse-dfe, order: vblast}",
                "receiver: {type: mmse-dfe, order: sorted-qr}",
                "receiver: {type: zf-dfe, order: power}",
                "receiver: ml",
                "transmitter: svd",
                "transmitter: gmd",
                "transmitter: ucd",
                "transmitter: {type: df-precoder, bits: 8}",
                "transmitter: thp"
            })
    void designsInLanesAgreeWithThoseInDoublePrecision(String link) {
        assertLanesAgree(link, Matrices.random(new Random(10), 4, 3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mmse", "zf-dfe", "{type: mmse-dfe, order: vblast}"})
    void designsOfSeveralTilesAgreeToo(String receiver) {
        assertLanesAgree("receiver: " + receiver, Matrices.random(new Random(12), 11, 9));
    }

    private static void assertLanesAgree(String link, Matrix channel) {
        String h = Matrices.yaml(channel);
        List<Point> both = run(link + ", snr_db: 7, stop: {bits: 4e5}, curves: [{channel: {type: matrix, h: " + h
                + "}}, {channel: {type: matrix, draws: [" + h + ", " + h + "]}}]");
        assertSameBer(both.get(0), both.get(1));
        assertThat(both.get(1).number("rate")).isCloseTo(both.get(0).number("rate"), withinPercentage(0.01));
    }

    @Test
    void theDfeReachesTheMutualInformationInEveryOrder() {
        Matrix h = Matrices.random(new Random(11), 3, 4);
        for (String order : List.of("index", "vblast", "sorted-qr", "power", "[3, 1, 0, 2]")) {
            assertThat(Runs.analyze(
                            "snr_db: 10, channel: {type: matrix, h: " + Matrices.yaml(h)
                                    + "}, receiver: {type: mmse-dfe, order: " + order + "}",
                            "rate"))
                    .isCloseTo(Matrices.information(h, 0.4) / Math.log(2), within(1e-9));
        }
    }

    @Test
    void aStrongLineOfSightIsTheChannelWithoutFading() {
        assertBer(
                point("snr_db: 3, channel: {type: rayleigh, rx: 2, k_factor: 1e6}, stop: {precision: 0.02}"),
                ErrorRates.q(Math.sqrt(2 * Numbers.fromDecibels(3))));
    }

    /** Two correlated antennas are two independent ones with gains 1 + r and 1 - r. */
    @Test
    void correlatedAntennasMeetTheirClosedForm() {
        DoubleUnaryOperator one = gain ->
                gain * ErrorRates.rayleigh(Constellation.QPSK, 10 * gain, 1).ber();
        assertBer(
                point("snr_db: 10, channel: {type: rayleigh, rx: 2, rx_correlation: 0.8}, stop: {precision: 0.03}"),
                (one.applyAsDouble(1.8) - one.applyAsDouble(0.2)) / 1.6);
    }

    /** BPSK errs with probability (1 - correlation of sample and estimate) / 2. */
    @Test
    void anImperfectEstimateMeetsItsClosedForm() {
        Point point = point(
                "snr_db: 20, modulation: bpsk, channel: {type: rayleigh, csi_error: 0.05}, stop: {precision: 0.03}");
        assertBer(point, (1 - 1 / Math.sqrt(1.05 * 1.01)) / 2);
        assertThat(point.get("rate")).isEmpty();
    }

    @Test
    void latticeReductionHasFullReceiveDiversity() {
        List<Point> points = run(
                "snr_db: [20, 26], channel: {type: rayleigh, tx: 2, rx: 2}, receiver: lr-dfe, stop: {min_errors: 100}");
        assertThat(Math.log10(points.get(0).ber() / points.get(1).ber()) / 0.6).isBetween(1.65, 2.3);
    }

    /** Half of the time x0 + x1 is zero, and then any receiver can only guess. */
    @ParameterizedTest
    @ValueSource(strings = {"ml", "lr-dfe", "mmse", "mmse-dfe"})
    void tiesAreNotBrokenByWhatWasSent(String receiver) {
        assertBer(
                point("snr_db: 40, channel: {type: matrix, h: [[1, 1]]}, stop: {bits: 5e4}, receiver: " + receiver),
                0.25);
    }

    @Test
    void refusesZeroForcingWhereItDoesNotExist() {
        assertRefused("snr_db: 9, channel: {type: rayleigh, tx: 3, rx: 2}, receiver: zf")
                .hasMessageContaining("mmse");
        assertRefused("snr_db: 9, channel: {type: matrix, h: [[1, 2], [2, 4]]}, receiver: zf-dfe")
                .hasMessageContaining("singular");
        assertRefused("snr_db: 9, channel: {type: rayleigh, tx: 100, rx: 100}, receiver: ml")
                .hasMessageContaining("64");
    }
}
