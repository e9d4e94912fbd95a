package dflink.theory.triangular;

import static dflink.Runs.assertBer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Matrices;
import dflink.Runs;
import dflink.linalg.Columns;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Svd;
import dflink.results.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JetRotationTest {
    private final Random random = new Random(19);

    private Matrix canonical(int n) {
        return Qr.regularised(Matrices.random(random, n, n).times(4), 1).r();
    }

    private static double weakest(Matrix first, Matrix second, Matrix v) {
        return Arrays.stream(Triangularisation.through(List.of(first, second), v)
                        .diagonals()
                        .get(1))
                .min()
                .orElseThrow();
    }

    @Test
    void theDiagonalsAreInProportionAtEverySize() {
        for (int n = 1; n <= 9; n++) {
            List<Matrix> pair = List.of(canonical(n), canonical(n));
            Matrix v = JetRotation.factor(pair.get(0), pair.get(1));
            assertThat(v.gram().minus(Matrix.identity(n)).energy()).isLessThan(1e-24);
            List<double[]> d = Triangularisation.through(pair, v).diagonals();
            for (int k = 0; k < n; k++) {
                assertThat(d.get(0)[k] / d.get(1)[k]).isCloseTo(d.get(0)[0] / d.get(1)[0], within(1e-9));
            }
        }
    }

    /** Every JET of two 2x2 matrices comes from one phase between the singular vectors of their quotient. */
    @Test
    void noOtherJetOfTwoColumnsHasAStrongerWeakStream() {
        for (int draw = 0; draw < 20; draw++) {
            Matrix first = canonical(2);
            Matrix second = canonical(2);
            Svd quotient = Triangularisation.quotient(first, second);
            double best = 0;
            for (int degrees = 0; degrees < 360; degrees++) {
                Matrix turned = quotient.v().copy();
                Columns.multiply(turned, 1, Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)));
                Triangularisation gmd = Triangularisation.gmd(new Svd(quotient.u(), quotient.values(), turned), 2);
                best = Math.max(best, weakest(first, second, Triangularisation.jointFactor(gmd, second)));
            }
            assertThat(weakest(first, second, JetRotation.factor(first, second)))
                    .isBetween(best - 1e-9, best * 1.02);
        }
    }

    /** The design in lanes, the one for an estimate and the one in double precision meet the same draws. */
    @ParameterizedTest
    @CsvSource({"2, 2.4e-3", "4, 9e-4"})
    void anEstimateWithoutErrorChangesNothing(int n, double ber) {
        String user = "{type: rayleigh, tx: " + n + ", rx: " + n + ", csi_error: %s}";
        String link =
                "snr_db: 15, stop: {bits: 6e5}, transmitter: {type: jet, covariance: white}, channel: {type: multicast, block: 4, users: ["
                        + user + ", " + user + "]}";
        Point exact = Runs.point(link.replace("%s", "0"));
        assertBer(exact, ber);
        assertThat(Runs.point(link.replace("%s", "1e-14")).ber()).isCloseTo(exact.ber(), withinPercentage(1));
    }

    @Test
    void analyzeShowsTheFactorOfDecompose() {
        List<Matrix> users = List.of(Matrices.random(random, 3, 3), Matrices.random(random, 3, 3));
        Matrix precoder = Runs.matrix(Runs.analyze(
                        "snr_db: 10, transmitter: {type: jet, covariance: white}, channel: {type: multicast, users: "
                                + users.stream()
                                        .map(h -> "{type: matrix, h: " + Matrices.yaml(h) + "}")
                                        .toList() + "}")
                .get("precoder"));
        List<Matrix> canonical = users.stream()
                .map(h -> Qr.regularised(h.times(Math.sqrt(10 / 3.0)), 1).r())
                .toList();
        Matrix v = JointForms.exact(canonical, true).orElseThrow();
        assertThat(precoder.times(Math.sqrt(3)).minus(v.reversedColumns()).energy())
                .isLessThan(1e-8);
    }
}
