package dflink.link;

import static dflink.Runs.analyze;
import static dflink.Runs.assertBer;
import static dflink.Runs.assertRefused;
import static dflink.Runs.point;
import static dflink.Runs.sinr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Matrices;
import dflink.Runs;
import dflink.channel.Signatures;
import dflink.linalg.Matrix;
import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CdmaTest {
    private static String system(int seed, boolean delayed) {
        Random random = new Random(seed);
        return "snr_db: 8, channel: {type: cdma, powers_db: [0, 3, -2], signatures: "
                + Matrices.yaml(Matrices.random(random, 3, 2 + seed % 3))
                + (delayed ? ", delays: " + random.doubles(3, 0, 2).boxed().toList() : "") + "}, ";
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void losslessReceiversReachTheSumCapacityInEveryOrder(int seed) {
        for (String order : List.of("[0, 1, 2]", "[0, 2, 1]", "[1, 0, 2]", "[1, 2, 0]", "[2, 0, 1]", "[2, 1, 0]")) {
            String receiver = "receiver: {type: mmse-dfe, order: " + order;
            String delayed = system(seed, true) + receiver;
            assertThat(analyze(system(seed, false) + receiver + "}", "rate"))
                    .isCloseTo(analyze(system(seed, false) + "receiver: mf", "capacity"), within(1e-9));
            double capacity = analyze(delayed + "}", "capacity");
            assertThat(analyze(delayed + "}", "rate")).isCloseTo(capacity, within(1e-6));
            assertThat(analyze(delayed + ", structure: user-by-user}", "rate")).isCloseTo(capacity, within(1e-6));
            double[] lossless = sinr(delayed + ", structure: user-by-user}");
            double[] causal = sinr(delayed + ", structure: causal}");
            for (int k = 0; k < 3; k++) {
                assertThat(causal[k]).isLessThan(lossless[k] + 1e-6);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mmse", "mmse-dfe", "mmse-dfe, structure: user-by-user", "mmse-dfe, structure: causal"})
    void finiteReceiversApproachTheInfiniteOnes(String type) {
        String link = system(2, true) + "receiver: {type: " + type;
        assertThat(analyze(link + ", feedforward_taps: 1}", "rate"))
                .isLessThan(analyze(link + ", feedforward_taps: 3}", "rate"));
        assertThat(sinr(link + ", feedforward_taps: 21}")).containsExactly(sinr(link + "}"), within(2e-3));
    }

    @Test
    void zeroDelaysGiveTheSynchronousResult() {
        String link = "snr_db: 8, channel: {type: cdma, users: 3, chips: 7, signatures: gold";
        assertThat(sinr(link + ", delays: [0, 0, 0]}, receiver: {type: mmse-dfe, structure: causal}"))
                .containsExactly(sinr(link + "}"), within(1e-8));
    }

    /** For y = x0[i] + 0.5 x1[i] + x1[i-1] in noise of 0.1, the second user gets these bits. */
    @ParameterizedTest
    @CsvSource({"causal, 2.1069", "user-by-user, 3.4963"})
    void theCausalReceiverConditionsOnThePresent(String structure, double bits) {
        assertThat(Math.log1p(sinr(
                                "snr_db: 13.0103, channel: {type: isi, taps: [[[1, 0.5]], [[0, 1]]]}, receiver: {type: mmse-dfe, structure: "
                                        + structure + "}")[1])
                        / Math.log(2))
                .isCloseTo(bits, within(1e-4));
    }

    @Test
    void orthogonalUsersDoNotMeetEachOther() {
        Point point = point(
                "snr_db: 3, stop: {bits: 2e6}, receiver: mf, channel: {type: cdma, chips: 4, signatures: walsh, powers_db: [0, 3]}");
        assertThat(point.numbers("user_ber"))
                .containsExactly(
                        new double[] {ErrorRates.q(Math.pow(10, 0.15)), ErrorRates.q(Math.pow(10, 0.3))}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"7, 5", "31, 9", "63, 17", "127, 17"})
    void goldCodesHaveTheirBoundedCorrelation(int chips, int bound) {
        Matrix gram = Signatures.gold(chips, chips + 2).gram();
        for (int i = 0; i < gram.rows(); i++) {
            for (int j = 0; j < i; j++) {
                assertThat(Math.abs(gram.re(i, j)) * chips).isLessThan(bound + 1e-9);
            }
        }
    }

    /** Two users on two random chips are either orthogonal or the same, and then a quarter of the bits are wrong. */
    @Test
    void dependentRandomSignaturesFollowTheMmseLimit() {
        Point point = point("snr_db: 40, stop: {bits: 4e4}, receiver: zf, channel: {type: cdma, users: 2, chips: 2}");
        assertBer(point, 0.125);
        assertThat(point.number("rate")).isFinite();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "signatures: [[1, 1], [2, 2]]}, receiver: zf | dependent",
                "users: 2, chips: 15, signatures: gold} | 31",
                "users: 2, chips: 6, signatures: walsh} | power of two",
                "users: 3, chips: 8, powers_db: [0, 1]} | powers_db"
            })
    void refusesWhatCannotRun(String link, String reason) {
        assertRefused("snr_db: 9, channel: {type: cdma, " + link).hasMessageContaining(reason);
    }

    /** The decorrelator leaves each user flat Rayleigh fading, at its own power times 1 - 0.5^2. */
    @Test
    void fadingUsersMeetTheirClosedForm() {
        Point point = Runs.point(
                "snr_db: 10, stop: {bits: 2e6}, receiver: zf, channel: {type: cdma, signatures: [[1, 1, 1, 1], [1, 1, 1, -1]], powers_db: [0, 6], fading: rayleigh}");
        double[] snr = {7.5, 7.5 * Math.pow(10, 0.6)};
        for (int user = 0; user < 2; user++) {
            assertThat(point.numbers("user_ber")[user])
                    .isCloseTo((1 - Math.sqrt(snr[user] / (2 + snr[user]))) / 2, withinPercentage(3));
        }
    }

    /** With one fade for all, both would err in most of the trials in which either does. */
    @Test
    void usersFadeIndependently() {
        Point point = Runs.point(
                "snr_db: 10, stop: {bits: 2e6}, modulation: bpsk, channel: {type: cdma, users: 2, chips: 2, signatures: walsh, fading: rayleigh}");
        double alone = (1 - Math.sqrt(10.0 / 11)) / 2;
        assertThat(point.numbers("burst_lengths")[1] / point.count("trials"))
                .isCloseTo(alone * alone, withinPercentage(20));
    }
}
