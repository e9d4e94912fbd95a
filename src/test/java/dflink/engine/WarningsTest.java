package dflink.engine;

import static dflink.Runs.campaign;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.Runs;
import dflink.Simulator;
import dflink.results.Point;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run says when it is not what its user may think, and is silent when it is. */
class WarningsTest {
    private static final String DRAWS = "{type: matrix, draws: [[[1, 0.2]], [[0.1, 0.5]], [[0.3, 0.3j]]]}";
    private static final String TONES =
            "transmitter: {type: dmt, size: 4}, channel: {type: rayleigh-isi, profile_db: [0, -3], block: 4";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "snr_db: 20, channel: awgn, stop: {max_bits: 1e4} | raise max_bits",
                "snr_db: 20, channel: awgn, stop: {bits: 1e4} | raise bits",
                "snr_db: 12, channel: awgn, stop: {min_errors: 2} | raise min_errors",
                "snr_db: 12, channel: awgn, stop: {precision: 5, min_errors: 1} | raise min_errors",
                "snr_db: 40, channel: awgn, method: importance | below 2.2e-308",
                "snr_db: 0, channel: {type: isi, taps: [1, -0.9]}, transmitter: {type: ofdm, size: 256}, code: {type: nr-ldpc, k: 32, n: 64} | first 32 of the 256 tones",
                "snr_db: 5, channel: " + DRAWS + " | the 3 draws are reused",
                "snr_db: 5, channel: {type: multicast, users: [{type: rayleigh, tx: 2}, " + DRAWS + "]} | 3 draws"
            })
    void aWarningHasTheRemedyThatApplies(String keys, String words) {
        assertThat(point(keys).warnings()).singleElement().asString().contains(words);
    }

    @Test
    void aPointThatNeverStartedSaysSo() {
        List<Point> points = new Simulator()
                .cancelWhen(() -> true)
                .run(campaign("snr_db: [30, 40], channel: awgn, stop: {bits: 1e15, min_ber: 1e-20}"))
                .points();
        assertThat(points.get(1).warnings()).singleElement().asString().contains("before this point started");
        assertThat(points)
                .flatMap(Point::warnings)
                .allSatisfy(warning -> assertThat(warning).contains("run again").doesNotContain("bits"));
    }

    /** With taps this close to a repeated null, a burst that has begun outlasts a block of 16. */
    @Test
    void aBlockThatHidesErrorPropagationIsNamed() {
        String link = "snr_db: 24, modulation: 16qam, receiver: zf-dfe, channel: {type: isi, taps: proakis-c, block: ";
        Point hidden = point(link + "16}, stop: {bits: 2e6}");
        Point steady = point(link + "4000}, stop: {bits: 2e6}");
        assertThat(hidden.warnings()).singleElement().asString().contains("lengthen the block");
        assertThat(steady.warnings()).isEmpty();
        assertThat(steady.ber()).isGreaterThan(1.5 * hidden.ber());
        assertThat(point(link.replace("zf-dfe", "{type: zf-dfe, feedback: genie}") + "16}, stop: {bits: 2e6}")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "snr_db: 9, " + TONES + ", tx: 2, rx: 2} | precodes and combines each tone by its SVD",
                "snr_db: 9, " + TONES + "}, receiver: {type: zf-dfe, order: vblast} | order",
                "snr_db: 9, channel: {type: isi, taps: [1, 0.5]}, receiver: {order: vblast} | order",
                "snr_db: 9, channel: {type: isi, taps: [1, 0.5]}, receiver: {structure: causal} | structure",
                "snr_db: 9, channel: {type: rayleigh, rx: 2}, receiver: {order: power}, method: importance | order",
                "snr_db: 9, channel: awgn, receiver: {feedback: genie} | feedback",
                "snr_db: 120, channel: {type: rayleigh, tx: 2, rx: 2} | single precision"
            })
    void aNoteSaysWhatTheKeysDoNot(String keys, String words) {
        assertThat(campaign(keys).notes()).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TONES + "}",
                "channel: {type: isi, taps: [1, 0.5]}, receiver: {feedback: genie}",
                "channel: {type: rayleigh, tx: 2, rx: 2}, receiver: {order: vblast}",
                "channel: {type: isi, taps: [1, 0.5]}, transmitter: {type: zero-padding, size: 4}, receiver: {order: vblast}",
                "channel: {type: matrix, draws: [[[1, 0.2]]]}"
            })
    void anOrdinaryRunSaysNothing(String link) {
        assertThat(campaign("snr_db: 5, " + link).notes()).isEmpty();
        assertThat(point("snr_db: 5, " + link).warnings()).isEmpty();
    }

    @Test
    void whatTheNoteOnTonesSaysIsSo() {
        assertThat(Runs.run("snr_db: 9, stop: {bits: 1}, sweep: {receiver: [mf, zf, mmse-dfe, ml]}, " + TONES
                                + ", tx: 2, rx: 2}")
                        .stream()
                        .map(point -> point.count("bit_errors"))
                        .distinct())
                .hasSize(1);
    }
}
