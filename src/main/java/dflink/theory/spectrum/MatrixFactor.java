package dflink.theory.spectrum;

import dflink.linalg.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * The minimum-phase factor of a matrix spectrum by Bauer's (1955) method: the last block row of the Cholesky factor of
 * a growing block Toeplitz matrix. Lag l of the spectrum is the sum of taps[i + l] taps[i]<sup>H</sup>.
 *
 * @param converged whether doubling the matrix had stopped changing the taps
 */
public record MatrixFactor(List<Matrix> taps, boolean converged) {
    private static final double SETTLED = 1e-20;

    public static MatrixFactor of(List<Matrix> lags, double regulariser) {
        int n = lags.get(0).rows();
        List<Matrix> before = List.of();
        for (int blocks = 8 * lags.size(); ; blocks *= 2) {
            BandCholesky cholesky =
                    new BandCholesky(blocks * n, lags.size() * n - 1, (i, j) -> toeplitz(lags, regulariser, i, j));
            int last = (blocks - 1) * n;
            List<Matrix> taps = IntStream.range(0, lags.size())
                    .mapToObj(l -> Matrix.of(n, n, (i, j) -> cholesky.get(last + i, last - l * n + j)))
                    .toList();
            boolean converged = !before.isEmpty()
                    && Matrix.stack(taps).minus(Matrix.stack(before)).energy()
                            <= SETTLED * Matrix.stack(taps).energy();
            if (converged || isTooLarge(2L * blocks * n, lags.size() * n)) {
                return new MatrixFactor(taps, converged);
            }
            before = taps;
        }
    }

    /** Whether a band factorisation would take more than about a second, or too much memory. */
    public static boolean isTooLarge(long size, int band) {
        return size * band * band > 400_000_000L || size * (band + 8) > 2_000_000;
    }

    /** An entry of the block Toeplitz matrix of these lags plus lambda I. Indices may be negative. */
    public static Complex toeplitz(List<Matrix> lags, double regulariser, int row, int column) {
        int n = lags.get(0).rows();
        int lag = Math.floorDiv(row, n) - Math.floorDiv(column, n);
        if (lag < 0) {
            return toeplitz(lags, regulariser, /* row= */ column, /* column= */ row)
                    .conjugate();
        }
        Complex entry =
                lag < lags.size() ? lags.get(lag).get(Math.floorMod(row, n), Math.floorMod(column, n)) : Complex.ZERO;
        return row == column ? entry.add(regulariser) : entry;
    }

    /** The mean over frequency of the spectrum's log determinant. */
    public double meanLogDeterminant() {
        return Arrays.stream(taps.get(0).realDiagonal())
                .map(d -> 2 * FastMath.log(d))
                .sum();
    }
}
