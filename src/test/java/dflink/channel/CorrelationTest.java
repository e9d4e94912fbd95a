package dflink.channel;

import static dflink.Runs.assertRefused;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Matrices;
import dflink.Runs;
import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;
import dflink.results.Point;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelationTest {
    private static Point combining(int antennas, String correlation) {
        return point("snr_db: 5, stop: {bits: 2e5}, channel: {type: rayleigh, rx: " + antennas + ", rx_correlation: "
                + correlation + "}");
    }

    /** The high correlation of 3GPP TS 36.101 is 0.9^(d^2), with d the distance over the array's length. */
    @ParameterizedTest
    @CsvSource({"4, 1e4, 0", "8, 1e4, 0", "8, 1e3, 0", "8, 1e4, 0.7", "16, 1e6, 0"})
    void aRoundedMatrixGivesTheExactOnesResult(int antennas, double perUnit, double phaseStep) {
        Matrix exact = Matrix.of(
                antennas,
                antennas,
                (i, j) -> new Complex(0, phaseStep * (i - j))
                        .exp()
                        .multiply(Math.pow(0.9, Math.pow((i - j) / (antennas - 1.0), 2))));
        Matrix rounded = Matrix.of(
                antennas,
                antennas,
                (i, j) -> new Complex(
                        Math.rint(exact.re(i, j) * perUnit) / perUnit, Math.rint(exact.im(i, j) * perUnit) / perUnit));
        assertThat(Hermitian.of(rounded).minEigenvalue()).isNegative();
        Runs.assertSameBer(combining(antennas, Matrices.yaml(rounded)), combining(antennas, Matrices.yaml(exact)));
    }

    @Test
    void aRoundedPhaseAndALastDigitThatDiffersAreAccepted() {
        Runs.assertSameBer(combining(2, "0.7071+0.7072j"), combining(2, "1"));
        Runs.assertSameBer(combining(2, "[[1, 0.6667], [0.6666, 1]]"), combining(2, "0.66665"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | 1.01 | at most 1",
                "2 | [[1, 1.01], [1.01, 1]] | eigenvalue -0.01",
                "2 | [[1, 1.0003], [1.0003, 1]] | more than rounding",
                "3 | [[1, 0.9, 0.1], [0.9, 1, 0.9], [0.1, 0.9, 1]] | semidefinite",
                "2 | [[1, 0.5], [0.51, 1]] | Hermitian",
                "2 | [[1, 0.5j], [0.5j, 1]] | Hermitian",
                "2 | [[0, 0], [0, 0]] | not zero"
            })
    void whatRoundingDoesNotExplainIsRefused(int antennas, String correlation, String reason) {
        assertRefused("snr_db: 5, channel: {type: rayleigh, rx: " + antennas + ", rx_correlation: " + correlation + "}")
                .hasMessageContainingAll("channel.rx_correlation", reason);
    }

    /** The taps 1, 1, 1 have a null, which four digits of their autocorrelation take below zero. */
    @Test
    void aRoundedAutocorrelationIsAcceptedToo() {
        String link = "snr_db: 12, channel: {type: isi, normalize: true, ";
        assertThat(Runs.analyze(link + "autocorrelation: [1, 0.6668, 0.3333]}", "rate"))
                .isCloseTo(Runs.analyze(link + "taps: [1, 1, 1]}", "rate"), within(0.005));
        assertRefused(link + "autocorrelation: [1, 0.51]}").hasMessageContaining("semidefinite");
        assertRefused(link + "autocorrelation: [1e-200, 9e-201]}").hasMessageContaining("semidefinite");
    }
}
