package dflink.link;

import static dflink.Runs.analyze;
import static dflink.Runs.assertBer;
import static dflink.Runs.assertRefused;
import static dflink.Runs.assertSameBer;
import static dflink.Runs.campaign;
import static dflink.Runs.counts;
import static dflink.Runs.diversityBer;
import static dflink.Runs.point;
import static dflink.Runs.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.campaign.Task;
import dflink.engine.Chunks;
import dflink.results.Point;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OfdmTest {
    private static final String TDL =
            "channel: {type: tdl, profile: tdl-c300, sample_rate: 3.84e6, tx: 2, rx: 2, block: 16}, ";
    private static final String OFDM = "transmitter: {type: ofdm, size: 16}, ";
    private static final String FIXED = "channel: {type: isi, taps: [0.008, 0.004j, -0.002], block: 16}, ";

    /** Each tone alone is a flat Rayleigh channel. */
    @ParameterizedTest
    @ValueSource(strings = {"mf", "zf", "mmse", "zf-dfe", "{type: mmse-dfe, order: vblast}", "ml", "lr-dfe"})
    void everyReceiverErrsAsOnFlatFading(String receiver) {
        String keys = "snr_db: 9, stop: {bits: 1e5}, receiver: " + receiver + ", ";
        assertSameBer(point(keys + OFDM + TDL), point(keys + "channel: {type: rayleigh, tx: 2, rx: 2}"));
    }

    @Test
    void thePrefixCountsInTheRatesAndNotInTheSnr() {
        Point point = point("snr_db: 10, receiver: zf, stop: {bits: 4e5}, " + OFDM + TDL);
        assertThat(point.number("ber_theory")).isCloseTo(diversityBer(1, 2.5), within(1e-12));
        assertBer(point, point.number("ber_theory"));
        // The last path comes after 9.96 samples.
        assertThat(point.number("bits_per_use")).isCloseTo(4 * 16 / 26.0, within(1e-12));
        assertThat(point.number("ebn0_db")).isCloseTo(10 - 10 * Math.log10(4 * 16 / 26.0), within(1e-12));
        // The mean of log2(1 + 5 g) over an exponential g is exp(0.2) E1(0.2) / ln 2.
        assertThat(point.number("rate"))
                .isCloseTo(2 * 2.15445 * 16 / 26, within(point.number("rate_high") - point.number("rate_low")));
    }

    @Test
    void aTrialIsOneFade() {
        Point point = point("snr_db: 10, stop: {bits: 1}, " + OFDM
                + "channel: {type: rayleigh-isi, profile_db: [0, 0], block: 40}");
        assertThat(point.number("bits")).isEqualTo(point.number("trials") * 48 * 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "noise_taps: [1, 0.6], "})
    void onFixedTapsItIsDmtWithoutLoading(String noise) {
        String link = "snr_db: 50, stop: {bits: 2e5}, " + FIXED.replace("block", noise + "block");
        Point dmt = point(link + "transmitter: {type: dmt, size: 16}");
        Point ofdm = point(link + OFDM);
        assertThat(ofdm.number("ber_theory")).isCloseTo(dmt.number("ber_theory"), within(1e-12));
        assertBer(ofdm, dmt.number("ber_theory"));
        assertThat(ofdm.number("rate")).isCloseTo(dmt.number("rate"), within(1e-5));
        assertThat(analyze(link + OFDM).getAsJsonArray("channel_taps")).hasSize(3);
        assertThat(analyze(link + OFDM, "rate")).isCloseTo(dmt.number("rate"), within(1e-12));
    }

    @Test
    void aNullToneIsGuessed() {
        Point point = point("snr_db: 40, stop: {bits: 1e5}, channel: {type: isi, taps: [1, 1], block: 16}, " + OFDM);
        assertBer(point, 0.5 / 16);
    }

    @Test
    void theFirstDrawsAreAnalysedByTone() {
        String keys =
                "snr_db: 10, stop: {bits: 1}, channel: {type: rayleigh-isi, profile_db: [0, -3], tx: 4, rx: 4, block: 32}, "
                        + OFDM;
        double mean = Chunks.tasks(keys).get(0).analyses(128).stream()
                .mapToDouble(draw -> draw.get().get("rate").getAsDouble())
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(point(keys).number("rate"), within(1e-4));
    }

    /** With one path all tones fade together, and with a block of one tone each has a fade of its own. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: convolutional, k: 26}",
                "{type: nr-ldpc, k: 32, n: 64}",
                "{type: reed-solomon, n: 15, k: 7}"
            })
    void aCodewordSpansTheFadesOfItsBlocks(String code) {
        for (int block : new int[] {1, 8, 32}) {
            String keys = "snr_db: 3, stop: {bits: 1e5}, code: " + code + ", channel: {tx: 2, rx: 2, block: " + block;
            assertSameBer(
                    point(keys + ", type: rayleigh-isi, profile_db: [0]}, transmitter: {type: ofdm, size: "
                            + Math.min(block, 4) + "}"),
                    point(keys + ", type: rayleigh}"));
        }
    }

    @Test
    void aCodeGainsFromDelaySpreadAndFromDoppler() {
        String keys =
                "snr_db: 10, stop: {bits: 3e5}, code: {type: convolutional, k: 250, interleaver: random}, transmitter: {type: ofdm, size: 8}, channel: {type: rayleigh-isi, ";
        double flat = point(keys + "profile_db: [0]}").number("bler");
        assertThat(point(keys + "profile_db: [0, 0, 0, 0]}").number("bler")).isLessThan(flat / 3);
        assertThat(point(keys + "profile_db: [0], doppler: 0.008}").number("bler"))
                .isLessThan(flat / 3);
    }

    /** The ICI of Clarke's spectrum is (pi fd T)^2 / 6 of the signal, for many tones. */
    @Test
    void weakIciIsAddedToTheNoise() {
        double ici = Math.pow(Math.PI * 300 / 15e3, 2) / 6;
        Point point = point(
                "snr_db: 21, stop: {bits: 1}, transmitter: {type: ofdm, size: 128}, channel: {type: tdl, profile: tdl-a30, sample_rate: 1.92e6, doppler_hz: 300, block: 256}");
        assertThat(point.number("ber_theory"))
                .isCloseTo(diversityBer(1, (1 - ici) / (Math.pow(10, -2.1) + ici) / 2), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"0, 30000", "15, 30000", "30, 3000"})
    void theDopplerShiftThatARefusalOffersIsTaken(int snrDb, int shift) {
        String keys = "snr_db: " + snrDb + ", stop: {bits: 1}, transmitter: {type: ofdm, size: 64}, "
                + "channel: {type: tdl, profile: tdl-a30, sample_rate: 7.68e6, doppler_hz: ";
        String message = assertRefused(keys + shift + "}").actual().getMessage();
        double offered = Double.parseDouble(message.replaceAll(".*lower this to (\\d+).*", "$1"));
        assertThat(point(keys + offered + "}").count("bits")).isPositive();
        assertRefused(keys + 1.03 * offered + "}").hasMessageContaining("the tones interfere");
    }

    @Test
    void curvesInOneCircuitKeepTheirOwnTonesAndEstimates() {
        String common =
                "snr_db: [8, 14], stop: {bits: 2e4}, channel: {type: rayleigh-isi, profile_db: [0, -3], doppler: 0.001, block: 32}, ";
        List<String> curves = List.of(
                "transmitter: {type: ofdm, size: 16}",
                "transmitter: {type: ofdm, size: 8}",
                "transmitter: {type: ofdm, size: 8, prefix: 6}",
                "transmitter: {type: ofdm, size: 8}, pilots: {uses: 1}",
                "transmitter: {type: ofdm, size: 8}, pilots: {uses: 2}",
                "transmitter: {type: ofdm, size: 8}, pilots: {uses: 2, estimator: ls}");
        assertThat(counts(run(common + "curves: [{" + String.join("}, {", curves) + "}]")))
                .isEqualTo(curves.stream()
                        .flatMap(curve -> counts(run(common + curve)).stream())
                        .toList());
    }

    @Test
    void memoryDoesNotGrowWithAMatrixForEachTone() {
        Task task = Chunks.tasks("snr_db: 20, transmitter: {type: ofdm, size: 4096}, pilots: {uses: 4, estimator: ls}, "
                        + TDL.replace(": 2", ": 4"))
                .get(0);
        assertThat(task.check().bytes()).isLessThan(2 << 20);
    }

    @Test
    void whatMayBeUnexpectedIsNoted() {
        assertThat(campaign("snr_db: 9, code: {type: nr-ldpc, k: 32, n: 64}, pilots: {uses: 2}, " + OFDM
                                + TDL.replace("block: 16", "doppler_hz: 5, block: 80"))
                        .notes())
                .anyMatch(note -> note.contains("only the first 2 of a block's 5 OFDM symbols"));
        assertThat(campaign("snr_db: 9, code: {type: wifi-ldpc, n: 648}, " + OFDM + TDL)
                        .notes())
                .anyMatch(note -> note.contains("20 OFDM symbols and the first 4"));
        assertThat(campaign("snr_db: 9, " + OFDM + TDL.replace("block", "doppler_hz: 5, block"))
                        .notes())
                .anyMatch(note -> note.contains("a block is one OFDM symbol"));
        assertThat(campaign("snr_db: 9, pilots: {uses: 16}, " + OFDM + TDL).notes())
                .anyMatch(note -> note.contains("16 whole OFDM symbols of pilots and only 1 of data"));
        assertThat(campaign("snr_db: 9, pilots: {uses: 4}, channel: rayleigh").notes())
                .anyMatch(note -> note.contains("4 channel uses of pilots and only 1 of data, which costs 7 dB"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "16, prefix: 9 | type: tdl, profile: tdl-c300, sample_rate: 3.84e6 | | use at least 10",
                "16, prefix: 1 | type: isi, taps: proakis-b | | use at least 2",
                "64 | type: rayleigh-isi, profile_db: [0], doppler: 0.002 | | more than 1 % of it",
                "128 | type: tdl, profile: tdl-a30, sample_rate: 1.92e6, doppler_hz: 300 | | keep the SNR to 21.8 dB",
                "4 | type: rayleigh-isi, profile_db: [0], doppler: 0.011, block: 1e5 | | shorten the block",
                "16 | type: rayleigh | | needs an isi, rayleigh-isi or tdl channel",
                "16 | type: isi, taps: [1, 1] | receiver: zf | tone 8 is a null",
                "16 | type: rayleigh-isi, profile_db: [0], tx: 2 | receiver: zf | 2 streams have only 1 rx",
                "16 | type: isi, taps: [1, 0.5] | receiver: adaptive-dfe | needs a plain stream",
                "16 | type: isi, taps: [1, 0.5] | method: importance | does not cover ofdm",
                "16 | type: rayleigh-isi, profile_db: [0], tx: 2, rx: 2 | receiver: {order: vblast}, code: kp4 | changes with each tone"
            })
    void whatIsNotSimulatedIsRefused(String size, String channel, String more, String reason) {
        assertRefused("snr_db: 25, transmitter: {type: ofdm, size: " + size + "}, channel: {" + channel + "}, "
                        + (more == null ? "" : more))
                .hasMessageContaining(reason);
    }
}
