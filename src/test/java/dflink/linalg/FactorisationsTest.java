package dflink.linalg;

import static dflink.Matrices.assertClose;
import static dflink.Matrices.assertOrthonormal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Matrices;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FactorisationsTest {
    private final Random random = new Random(2);

    @Test
    void svdAndQrMultiplyBackForEveryShape() {
        for (int i = 0; i < 100; i++) {
            Matrix a = Matrices.random(random, 1 + random.nextInt(7), 1 + random.nextInt(7));
            Svd svd = Svd.of(a);
            assertOrthonormal(svd.u());
            assertOrthonormal(svd.v());
            assertClose(
                    svd.u().times(Matrix.diagonal(svd.values())).times(svd.v().adjoint()), a, 1e-12);
            Qr qr = Qr.of(a);
            assertClose(qr.q().times(qr.r()), a, 1e-12);
        }
    }

    @Test
    void svdFindsRepeatedZeroAndSpreadValues() {
        for (double[] values : new double[][] {{2, 2, 2}, {3, 1, 0, 0}, {1e4, 1, 1e-5}, {0, 0}}) {
            Svd svd = Svd.of(Matrices.withSingularValues(random, values));
            assertThat(svd.values()).containsExactly(values, within(1e-11));
            assertOrthonormal(svd.u());
            assertOrthonormal(svd.v());
        }
    }

    @Test
    void everyRootOfASingularCovarianceGivesItBack() {
        for (int rank = 1; rank <= 5; rank++) {
            Matrix covariance = Matrices.random(random, rank, 5).gram();
            Matrix cholesky = Hermitian.of(covariance).triangularRoot();
            assertThat(cholesky.columns()).isEqualTo(rank);
            for (Matrix root : List.of(
                    cholesky,
                    Hermitian.of(covariance).eigenRoot(),
                    Hermitian.of(covariance).power(0.5))) {
                assertClose(root.times(root.adjoint()), covariance, 1e-10);
            }
        }
    }
}
