package dflink.link;

import static dflink.Runs.analyze;
import static dflink.Runs.assertBer;
import static dflink.Runs.assertRefused;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import dflink.Matrices;
import dflink.Runs;
import dflink.config.Numbers;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import dflink.theory.loading.BitLoading;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MulticastTest {
    private final Random random = new Random(13);

    private String users(int count, int tx) {
        return "snr_db: 12, channel: {type: multicast, users: "
                + Stream.generate(() -> "{type: matrix, h: "
                                + Matrices.yaml(Matrices.random(random, tx + random.nextInt(2), tx)) + "}")
                        .limit(count)
                        .toList()
                + "}, ";
    }

    @Test
    void twoUsersGetTheMulticastCapacity() {
        for (int i = 0; i < 12; i++) {
            var design = analyze(users(2, 2 + i % 3) + "transmitter: {type: jet, covariance: "
                    + (i % 2 == 0 ? "white}" : "optimal}"));
            assertThat(design.get("rate").getAsDouble())
                    .isCloseTo(design.get("capacity").getAsDouble(), within(1e-6));
        }
    }

    @Test
    void threeUsersKeepAtLeastTheirShareOfStreams() {
        String link = users(3, 3);
        for (int uses : new int[] {3, 5, 20}) {
            var design = analyze(link + "transmitter: {type: jet, covariance: white, uses: " + uses + "}");
            assertThat(design.get("rate").getAsDouble() / design.get("capacity").getAsDouble())
                    .isBetween((uses - 2.0) / uses, 1.0);
        }
        assertThat(Runs.campaign(link + "transmitter: {type: jet, covariance: white}")
                        .notes())
                .singleElement()
                .asString()
                .contains("20 uses", "90 %");
    }

    @Test
    void theDesignInLanesHasTheRateOfTheWorseUser() {
        Point point = point(
                "snr_db: 10, stop: {bits: 4e5}, transmitter: {type: jet, covariance: white}, channel: {type: multicast, users: [{type: rayleigh, tx: 2, rx: 2}, {type: rayleigh, tx: 2, rx: 3, gain_db: -3}]}");
        double expected = DoubleStream.generate(() -> Math.min(
                                Matrices.information(Matrices.random(random, 2, 2), 0.2),
                                Matrices.information(Matrices.random(random, 3, 2), 0.2 * Numbers.fromDecibels(3))))
                        .limit(20_000)
                        .average()
                        .orElseThrow()
                / Math.log(2);
        assertThat(point.number("rate")).isCloseTo(expected, withinPercentage(1));
    }

    @Test
    void theBaselinesMeetTheirClosedForms() {
        String link = "snr_db: 8, stop: {precision: 0.06}, channel: {type: rayleigh, tx: 2}, transmitter: ";
        double snr = Numbers.fromDecibels(8);
        assertBer(
                point(link + "alamouti"),
                ErrorRates.rayleigh(Constellation.QPSK, snr / 2, 2).ber());
        assertBer(
                point(link + "beamforming"),
                ErrorRates.rayleigh(Constellation.QPSK, snr, 2).ber());
        assertBer(
                point(
                        "snr_db: 14, stop: {precision: 0.03}, transmitter: {type: time-sharing, bits: 2}, channel: {type: multicast, users: [{type: matrix, h: [[1, 0]]}, {type: matrix, h: [[0, 1]]}]}"),
                ErrorRates.awgn(Constellation.qam(4), Numbers.fromDecibels(14)).ber());
    }

    @Test
    void aSwitchingChannelAveragesItsStates() {
        assertBer(
                point(
                        "snr_db: 3, stop: {precision: 0.02}, channel: {type: multicast, switching: true, users: [{type: matrix, h: [[1]]}, {type: matrix, h: [[2]]}]}"),
                (ErrorRates.q(Math.pow(10, 0.15)) + ErrorRates.q(2 * Math.pow(10, 0.15))) / 2);
    }

    @Test
    void refusesWithWhatWouldWork() {
        assertRefused(users(4, 2) + "transmitter: {type: jet, covariance: white, uses: 2}")
                .hasMessageContaining("uses from 4");
        assertRefused(
                        "snr_db: 9, channel: {type: multicast, users: [{type: rayleigh, tx: 2}, {type: rayleigh, tx: 3}]}")
                .hasMessageContaining("tx");
    }

    @Test
    void aLoadTakesTheWidestMarginAndBreaksTiesByIndex() {
        assertThat(BitLoading.forWidestMargin(new double[] {1.8, 12.6}, new double[] {1, 1}, 4))
                .containsExactly(0, 4);
        assertThat(BitLoading.forWidestMargin(new double[] {10, 12.6}, new double[] {1, 1}, 4))
                .containsExactly(2, 2);
        assertThat(BitLoading.forWidestMargin(new double[] {10, 10 + 1e-13, 10}, new double[] {1, 1, 1}, 7))
                .containsExactly(3, 2, 2);
        assertThat(BitLoading.greedy(new double[] {10, 10 + 1e-13, 10}, 7)).containsExactly(3, 2, 2);
    }

    /** The users' gains are 3, 1 and 1, 3 in turned bases, so both have the mutual information ln(46 * 6). */
    @Test
    void upperLowerGivesBothUsersEqualStreamsInOppositeOrders() {
        String link =
                "snr_db: 10, channel: {type: multicast, users: [{type: matrix, h: [[3, 0], [0, 1]]}, {type: matrix, h: [[0.8, 0.6], [-1.8, 2.4]]}]}, transmitter: {type: jet, form: upper-lower, covariance: white}";
        double sinr = Math.sqrt(46 * 6) - 1;
        JsonObject design = Runs.analyze(link);
        assertThat(design.get("user_order").toString()).isEqualTo("[[0,1],[1,0]]");
        assertThat(design.get("uses").getAsInt()).isEqualTo(1);
        design.getAsJsonArray("user_sinr_db")
                .forEach(user -> assertThat(Runs.numbers(user))
                        .containsExactly(new double[] {10 * Math.log10(sinr), 10 * Math.log10(sinr)}, within(1e-6)));
        // With 16-QAM, what is left of the interference is near enough to Gaussian.
        double ber = ErrorRates.awgn(Constellation.qam(4), sinr).ber();
        assertThat(Runs.point(link + ", modulation: 16qam, receiver: {feedback: genie}, stop: {bits: 1e6}")
                        .numbers("user_ber"))
                .containsExactly(new double[] {ber, ber}, within(0.03 * ber));
    }

    @Test
    void aGivenCovarianceIsSentAndItsCapacityReached() {
        for (int rank = 1; rank <= 3; rank++) {
            Matrix root = Matrices.random(random, 3, rank);
            Matrix covariance = root.times(root.adjoint());
            List<Matrix> users = List.of(Matrices.random(random, 2, 3), Matrices.random(random, 3, 3));
            String jet = "transmitter: {type: jet, covariance: " + Matrices.yaml(covariance) + "}";
            JsonObject design = analyze("snr_db: 10, " + jet + ", channel: {type: multicast, users: "
                    + users.stream()
                            .map(h -> "{type: matrix, h: " + Matrices.yaml(h) + "}")
                            .toList() + "}");
            Matrix sent = Runs.matrix(design.get("precoder"));
            Matrices.assertClose(sent.times(sent.adjoint()), covariance.times(1 / root.energy()), 1e-7);
            double worst = users.stream()
                    .mapToDouble(h -> Matrices.information(h.times(root), 0.1 * root.energy()))
                    .min()
                    .orElseThrow();
            assertThat(design.get("rate").getAsDouble()).isCloseTo(worst / Math.log(2), within(1e-6));
            assertRefused(users(2, 2) + jet).hasMessageContaining("3 rows");
        }
    }

    /** A covariance on the first antenna alone leaves each user one Rayleigh gain. */
    @Test
    void aGivenCovarianceServesDrawnUsers() {
        String user = "{type: rayleigh, tx: 2}";
        assertBer(
                point(
                        "snr_db: 8, stop: {bits: 4e4}, transmitter: {type: jet, covariance: [[3, 0], [0, 0]]}, channel: {type: multicast, users: ["
                                + user + ", " + user + "]}"),
                ErrorRates.rayleigh(Constellation.QPSK, Numbers.fromDecibels(8), 1)
                        .ber());
    }

    /** Both users have the mutual information ln(46 * 6), and 1 + SINR is the square of the diagonal. */
    @ParameterizedTest
    @CsvSource({"gmd", "upper-lower"})
    void aPrescribedDiagonalSetsBothUsersStreams(String form) {
        String link =
                "snr_db: 10, channel: {type: multicast, users: [{type: matrix, h: [[3, 0], [0, 1]]}, {type: matrix, h: [[2.4, 1.8], [-0.6, 0.8]]}]}, transmitter: {type: jet, covariance: white, form: "
                        + form;
        double mean = Math.sqrt(46 * 6);
        double[] expected = {Numbers.toDecibels(mean / 1.21 - 1), Numbers.toDecibels(mean * 1.21 - 1)};
        analyze(link + ", r: 1.1}")
                .getAsJsonArray("user_sinr_db")
                .forEach(user -> assertThat(Runs.numbers(user)).containsExactly(expected, within(1e-6)));
        assertRefused(link + ", r: 2}").hasMessageContaining("try another r");
        assertRefused(users(2, 2) + "transmitter: {type: jet, r: 1.1}").hasMessageContaining("form: gmd");
    }
}
