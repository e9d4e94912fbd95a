package dflink.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Runs;
import dflink.config.Numbers;
import dflink.results.Point;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reed-Solomon codes and 1/(1+D) precoding on fixed taps, by plain Monte Carlo. */
class SteadyStateTest {
    /** A codeword this short would have a tenth fewer errors if it started behind known symbols. */
    @ParameterizedTest
    @CsvSource({"4, 1, 12, false, 1", "4, 1, 11, true, 1", "4, 0.7, 11, false, 3", "2, 1, 4, true, 2"})
    void theRatesAreThoseOfTheMarkovChain(int levels, double a, double snrDb, boolean precoded, int depth) {
        MarkovChain chain = new MarkovChain(levels, a, snrDb, precoded);
        MarkovChain.Rates exact = chain.rates(15, 2, 4, depth);
        Point point = Runs.point(chain.keys()
                + ", stop: {bits: 4e6}, code: {type: reed-solomon, n: 15, k: 11, interleave: " + depth + "}");
        Runs.assertBer(point, exact.ber());
        assertThat(point.number("raw_ber")).isCloseTo(exact.rawBer(), withinPercentage(3));
        assertThat(point.numbers("codeword_histogram")).containsExactly(exact.histogram(), within(0.005));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "receiver: ml",
                "receiver: ml, transmitter: one-plus-d",
                "receiver: {type: adaptive-dfe, training: 303, feedforward_taps: 3}",
                "receiver: {type: adaptive-dfe, training: 303, feedforward_taps: 3}, transmitter: one-plus-d",
                "receiver: {type: mmse, feedforward_taps: 9}, transmitter: one-plus-d",
                "transmitter: thp"
            })
    void everyReceiverErrsAsItDoesInALongBlock(String link) {
        String keys =
                "snr_db: 9, modulation: 4pam, stop: {bits: 5e5}, " + link + ", channel: {type: isi, taps: [1, 0.8]";
        Point coded = Runs.point(keys + "}, code: {type: reed-solomon, n: 40, k: 39}");
        Runs.assertSameBer(coded, Runs.point(keys + ", block: 600}"));
        assertThat(coded.number("raw_ber")).isCloseTo(coded.ber(), withinPercentage(1));
    }

    /** With eight levels, the wrong bits depend on the data and not only on the errors. */
    @Test
    void precodingIsThatOfALiteralPrecoderAndDfe() {
        Random random = new Random(1);
        double sigma = Math.sqrt(21.0 / 2 / Numbers.fromDecibels(8));
        int symbols = 1_000_000;
        long wrong = 0;
        for (int k = 0, sent = 0, decided = 0; k < symbols; k++) {
            int data = random.nextInt(8);
            int next = Math.floorMod(data - sent, 8);
            int sliced = (int) Math.max(
                    0, Math.min(7, Math.rint(next + 0.9 * (sent - decided) + sigma / 2 * random.nextGaussian())));
            int decoded = (sliced + decided) % 8;
            wrong += Integer.bitCount((data ^ (data >> 1)) ^ (decoded ^ (decoded >> 1)));
            sent = next;
            decided = sliced;
        }
        String keys =
                "channel: {type: isi, taps: [1, 0.9]}, receiver: zf-dfe, transmitter: one-plus-d, stop: {bits: 3e6}, ";
        for (String link : List.of("snr_db: 8, modulation: 8pam", "snr_db: 11.0103, modulation: 64qam")) {
            Point point = Runs.point(keys + link);
            assertThat(point.ber()).isCloseTo(wrong / 3.0 / symbols, withinPercentage(0.7));
            assertThat(point.get("ber_theory")).isEmpty();
        }
    }

    @Test
    void theBlockChangesNothingAndSaysSo() {
        String keys = "snr_db: 9, modulation: 4pam, stop: {bits: 1e5}, code: kr4, channel: {type: isi, taps: [1, 1]";
        assertThat(Runs.counts(Runs.run(keys + ", block: 10}"))).isEqualTo(Runs.counts(Runs.run(keys + "}")));
        assertThat(Runs.campaign(keys + ", block: 10}").notes())
                .anyMatch(note -> note.contains("'block' changes nothing"));
        assertThat(Runs.campaign(keys + "}").notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel: awgn                                                     | taps: [1] is awgn
            channel: {type: rayleigh-isi, profile_db: [0, 0], doppler: 0.001} | vary with doppler
            channel: {type: isi, taps: [1, 1]}, modulation: 8psk              | use bpsk, PAM or rectangular QAM
            channel: {type: isi, taps: [1, 1]}, code: {type: nr-ldpc, k: 20, n: 48} | undone on hard decisions
            channel: {type: isi, taps: [1, 1]}, method: importance            | one-plus-d without a code
            """)
    void precodingIsRefusedWhereItCannotWork(String keys, String message) {
        Runs.assertRefused("snr_db: 9, transmitter: one-plus-d, " + keys).hasMessageContaining(message);
    }
}
