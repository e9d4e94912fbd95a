package dflink.theory.spectrum;

import static dflink.Matrices.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.Matrices;
import dflink.linalg.Matrix;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.FilterSpec;
import dflink.theory.equaliser.StreamFilters;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpectralFactorTest {
    private final Random random = new Random(4);

    @Test
    void rootsAndCepstrumAgreeAndMultiplyBack() {
        for (int taps = 2; taps < 12; taps++) {
            Matrix lags = Series.autocorrelation(Matrices.random(random, taps, 1), taps);
            lags.add(0, 0, 0.05, 0);
            Matrix factor = SpectralFactor.byRoots(lags).orElseThrow();
            assertClose(SpectralFactor.byCepstrum(lags).orElseThrow(), factor, 1e-7);
            assertClose(Series.autocorrelation(factor, taps), lags, 1e-8);
        }
    }

    @Test
    void reflectsRootsAndKeepsNulls() {
        assertClose(SpectralFactor.ofTaps(Matrix.vector(0.5, 1)), Matrix.vector(1, 0.5), 1e-12);
        assertClose(SpectralFactor.ofTaps(Matrix.vector(1, 4, 6, 4, 1)), Matrix.vector(1, 4, 6, 4, 1), 1e-8);
        assertThat(SpectralFactor.hasNull(Matrix.vector(1, 1))).isTrue();
        assertThat(SpectralFactor.hasNull(Matrix.vector(0.407, 0.815, 0.407))).isFalse();
        assertThat(SpectralFactor.of(Matrix.vector(1, 0.9))).isEmpty();
    }

    @Test
    void matrixFactorMultipliesBackToItsSpectrum() {
        for (int size = 1; size <= 3; size++) {
            List<Matrix> lags = FirChannel.of(List.of(
                            Matrices.random(random, size + 1, size),
                            Matrices.random(random, size + 1, size),
                            Matrices.random(random, size + 1, size)))
                    .gramLags();
            MatrixFactor factor = MatrixFactor.of(lags, 0.1);
            assertThat(factor.converged()).isTrue();
            for (int lag = 0; lag < 3; lag++) {
                Matrix sum = Matrix.identity(size).times(lag == 0 ? -0.1 : 0);
                for (int i = 0; i + lag < factor.taps().size(); i++) {
                    sum = sum.plus(factor.taps()
                            .get(i + lag)
                            .times(factor.taps().get(i).adjoint()));
                }
                assertClose(sum, lags.get(lag), 1e-7);
            }
        }
    }

    @Test
    void theDfeLeavesWhiteNoise() {
        FirChannel channel =
                FirChannel.of(Matrices.random(random, 4, 1), NoiseFilter.ofScalar(Matrix.vector(1, 0.4), 1));
        Matrix noise = StreamFilters.design(
                        channel, 0.1, FilterSpec.infinite(Criterion.ZF, true), StreamFilters.FULL_REACH)
                .users()
                .get(0)
                .noise()
                .values();
        Matrix lags = Series.autocorrelation(noise, 6);
        assertClose(lags.block(1, 5, 0, 1), new Matrix(5, 1), 1e-6 * lags.re(0, 0));
    }
}
