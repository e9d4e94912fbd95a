package dflink.theory.spectrum;

import dflink.linalg.Matrix;
import org.hipparchus.complex.Complex;

/** L L<sup>H</sup> of a positive definite band matrix, in time linear in its size. */
public final class BandCholesky {
    private final int size;
    private final int band;

    /** Entry (band - i + j, i) is L[i][j]. */
    private final Matrix rows;

    public BandCholesky(int size, int band, Matrix.Entries entries) {
        this.size = size;
        this.band = band;
        rows = new Matrix(band + 1, size);
        for (int i = 0; i < size; i++) {
            int first = Math.max(0, i - band);
            for (int j = first; j <= i; j++) {
                Complex entry = entries.at(i, j);
                double re = entry.getReal();
                double im = entry.getImaginary();
                for (int k = first; k < j; k++) {
                    re -= re(i, k) * re(j, k) + im(i, k) * im(j, k);
                    im -= im(i, k) * re(j, k) - re(i, k) * im(j, k);
                }
                if (j == i) {
                    rows.set(band, i, Math.sqrt(Math.max(re, 1e-16 * entry.getReal())), 0);
                } else {
                    rows.set(band - i + j, i, re / re(j, j), im / re(j, j));
                }
            }
        }
    }

    private double re(int i, int j) {
        return rows.re(band - i + j, i);
    }

    private double im(int i, int j) {
        return rows.im(band - i + j, i);
    }

    Complex get(int i, int j) {
        return j > i || j < i - band ? Complex.ZERO : rows.get(band - i + j, i);
    }

    /** One column of the matrix's inverse. */
    public Matrix inverseColumn(int column) {
        Matrix x = new Matrix(size, 1);
        x.set(column, 0, 1, 0);
        for (int i = column; i < size; i++) {
            for (int j = Math.max(column, i - band); j < i; j++) {
                x.add(
                        i,
                        0,
                        im(i, j) * x.im(j, 0) - re(i, j) * x.re(j, 0),
                        -re(i, j) * x.im(j, 0) - im(i, j) * x.re(j, 0));
            }
            x.set(i, 0, x.re(i, 0) / re(i, i), x.im(i, 0) / re(i, i));
        }
        for (int i = size - 1; i >= 0; i--) {
            x.set(i, 0, x.re(i, 0) / re(i, i), x.im(i, 0) / re(i, i));
            for (int j = Math.max(0, i - band); j < i; j++) {
                x.add(
                        j,
                        0,
                        -re(i, j) * x.re(i, 0) - im(i, j) * x.im(i, 0),
                        im(i, j) * x.re(i, 0) - re(i, j) * x.im(i, 0));
            }
        }
        return x;
    }
}
