package dflink.link;

import static dflink.Runs.analyze;
import static dflink.Runs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Matrices;
import dflink.Runs;
import dflink.modem.Constellation;
import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import dflink.theory.loading.BitLoading;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecodingTest {
    private static String channel(int seed) {
        return "snr_db: " + (6 + 3 * seed) + ", channel: {type: matrix, h: "
                + Matrices.yaml(Matrices.random(new Random(seed), 4, 4)) + "}, transmitter: ";
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void noLoadCostsLessThanTheOptimalOne(int seed) {
        for (String norm : List.of("inf", "2")) {
            String link = channel(seed) + "{type: df-precoder, norm: " + norm + ", bits: ";
            double least = BitLoading.evenLoads(12, 4, 100).stream()
                    .mapToDouble(load -> analyze(link + Arrays.toString(load) + "}", "cost"))
                    .min()
                    .orElseThrow();
            assertThat(analyze(link + "12}", "cost")).isCloseTo(least, withinPercentage(1e-7));
            assertThat(analyze(link + "12}", "relaxed_cost")).isLessThan(least * (1 + 1e-9));
            for (String loading : List.of("gap", "orthogonal")) {
                assertThat(analyze(link + "12, loading: " + loading + "}", "cost"))
                        .isGreaterThan(least * (1 - 1e-9));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "svd",
                "{type: gmd, streams: 3, power: water-filling}",
                "ucd",
                "{type: df-precoder, bits: 12}",
                "{type: df-precoder, bits: 12, loading: orthogonal}",
                "{type: df-precoder, bits: [6, 3, 1], norm: 1}",
                "jet",
                "beamforming"
            })
    void thePrecoderSpendsExactlyThePower(String transmitter) {
        for (int seed = 0; seed < 4; seed++) {
            assertThat(Runs.matrix(analyze(channel(seed) + transmitter).get("precoder"))
                            .energy())
                    .isCloseTo(1, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void ucdGivesEqualStreamsAtCapacity(int seed) {
        double[] sinr = Runs.sinr(channel(seed) + "ucd");
        assertThat(Arrays.stream(sinr).boxed())
                .allSatisfy(own -> assertThat(own).isCloseTo(sinr[0], withinPercentage(1e-7)));
        assertThat(sinr.length * Math.log1p(sinr[0]) / Math.log(2))
                .isCloseTo(analyze(channel(seed) + "{type: svd, power: water-filling}", "capacity"), within(1e-9));
    }

    /** The least eigenvalue of an n x n Rayleigh channel is exponential with mean 1 / n (Edelman 1988). */
    @Test
    void theWeakestModeMeetsItsClosedForm() {
        assertThat(Runs.point(
                                "snr_db: 20, stop: {bits: 2e6}, channel: {type: rayleigh, tx: 4, rx: 4}, transmitter: svd")
                        .numbers("stream_ber")[3])
                .isCloseTo(
                        ErrorRates.rayleigh(Constellation.QPSK, 100.0 / 16, 1).ber(), withinPercentage(2.5));
    }

    @Test
    void loadedDrawsSendTheTotalOnChangingStreams() {
        Point point = Runs.point(
                "snr_db: 12, stop: {bits: 1e5}, channel: {type: rayleigh, tx: 4, rx: 4}, transmitter: {type: df-precoder, bits: 12}");
        assertThat(point.count("bits")).isEqualTo(12 * point.count("trials"));
        assertThat(point.number("symbols") / point.number("trials")).isStrictlyBetween(2.0, 4.0);
    }

    @Test
    void refusesBitsThatCannotBeLoaded() {
        assertRefused(channel(1) + "{type: df-precoder, bits: 7}").hasMessageContaining("multiple of 2");
        assertRefused(channel(1) + "{type: df-precoder, bits: 50}").hasMessageContaining("bits");
        assertRefused(channel(1) + "{type: df-precoder, bits: 8}, modulation: qpsk")
                .hasMessageContaining("modulation");
    }

    /** On parallel streams every receiver makes the same decisions, also where some draws leave a stream idle. */
    @Test
    void aStreamThatSendsNothingHasNoErrors() {
        List<Point> both = Runs.run(
                "snr_db: 6, stop: {bits: 1e5}, channel: {type: rayleigh, tx: 2, rx: 2}, transmitter: {type: svd, power: water-filling}, sweep: {receiver: [zf, ml, lr-dfe]}");
        assertThat(both.get(1).count("bit_errors")).isCloseTo(both.get(0).count("bit_errors"), within(2L));
        assertThat(both.get(2).count("bit_errors")).isCloseTo(both.get(0).count("bit_errors"), within(2L));
    }

    @Test
    void biasedThpErrsLessWithAndWithoutACode() {
        String link =
                "channel: {type: isi, taps: proakis-b, block: 500}, transmitter: thp, sweep: {transmitter.unbiased: [true, false]}, ";
        List<Point> uncoded = Runs.run(link + "snr_db: 14, stop: {bits: 1e6}");
        assertThat(uncoded.get(1).ber() / uncoded.get(0).ber()).isBetween(0.6, 0.75);
        List<Point> coded = Runs.run(link + "snr_db: 7.5, stop: {bits: 1e5}, code: {type: convolutional, k: 494}");
        assertThat(coded.get(1).ber()).isLessThan(0.5 * coded.get(0).ber()).isPositive();
        assertRefused("snr_db: 9, channel: awgn, transmitter: {type: thp, criterion: zf, unbiased: false}")
                .hasMessageContaining("no bias");
    }
}
