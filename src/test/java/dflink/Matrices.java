package dflink;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.config.Numbers;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** Random matrices, and assertions on matrices. */
public final class Matrices {
    private Matrices() {}

    /** Entries are CN(0, 1). */
    public static Matrix random(Random random, int rows, int columns) {
        return Matrix.of(
                rows,
                columns,
                (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()).divide(Math.sqrt(2)));
    }

    public static Matrix withSingularValues(Random random, double... values) {
        int n = values.length;
        return Qr.of(random(random, n, n))
                .q()
                .times(Matrix.diagonal(values))
                .times(Qr.of(random(random, n, n)).q());
    }

    public static String yaml(Matrix a) {
        return IntStream.range(0, a.rows())
                .mapToObj(i -> IntStream.range(0, a.columns())
                        .mapToObj(j -> Numbers.format(a.get(i, j)))
                        .toList())
                .toList()
                .toString();
    }

    public static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.shape()).isEqualTo(expected.shape());
        assertThat(Math.sqrt(actual.minus(expected).energy()))
                .as(() -> yaml(actual) + " against " + yaml(expected))
                .isLessThanOrEqualTo(tolerance);
    }

    public static void assertOrthonormal(Matrix q) {
        assertClose(q.gram(), Matrix.identity(q.columns()), 1e-9);
    }

    /** ln det(I + A<sup>H</sup> A / noise), by Hipparchus. */
    public static double information(Matrix a, double noise) {
        Matrix m = a.gram().times(1 / noise).plus(Matrix.identity(a.columns()));
        Complex[][] entries = new Complex[m.rows()][m.rows()];
        for (int i = 0; i < m.rows(); i++) {
            for (int j = 0; j < m.rows(); j++) {
                entries[i][j] = m.get(i, j);
            }
        }
        return Math.log(new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(entries))
                .getDeterminant()
                .norm());
    }
}
