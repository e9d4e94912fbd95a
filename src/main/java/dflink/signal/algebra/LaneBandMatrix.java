package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Sums;
import java.util.List;

/** The entries of a square matrix in lanes that lie within {@code width} of its diagonal, stored by rows. */
public record LaneBandMatrix(int base, int size, int width, int rowStep) {
    private static final int TILE = 4;

    public static LaneBandMatrix reserve(Circuit circuit, int size, int width) {
        int stride = Math.max(1, Math.min(size, 2 * width));
        return new LaneBandMatrix(circuit.reserveEntries((size - 1) * (stride + 1) + 1), size, width, stride * ENTRY);
    }

    public int entry(int row, int column) {
        return base + row * rowStep + column * ENTRY;
    }

    public int diagonalStep() {
        return rowStep + ENTRY;
    }

    /** The first column of a row that lies in the band. */
    public int first(int row) {
        return Math.max(0, row - width);
    }

    /** How many rows of a column lie in the band below the diagonal. */
    public int below(int column) {
        return Math.min(size - 1 - column, width);
    }

    /** Fills a column above the diagonal from the row to its left, as in a Hermitian matrix. */
    public void mirror(Circuit circuit, int k) {
        circuit.rows().conjugate(entry(first(k), k), rowStep, entry(k, first(k)), k - first(k));
    }

    /** The lower triangle of A<sup>H</sup> A, made once a draw. */
    public static LaneBandMatrix gram(Circuit circuit, LaneMatrix a) {
        return circuit.shared(LaneBandMatrix.class, List.of("gram", a), () -> {
            LaneBandMatrix gram = reserve(circuit, a.columns(), a.band().width());
            circuit.beforeDraw(
                    a.band().isDense()
                            ? () -> gram.multiplyDense(circuit.sums(), a)
                            : () -> gram.multiplyBanded(circuit.sums(), a));
            return gram;
        });
    }

    /** Works in tiles that fit the first cache, since a large batch of matrices does not even fit the second. */
    private void multiplyDense(Sums sums, LaneMatrix a) {
        for (int top = 0; top < size; top += TILE) {
            int bottom = Math.min(size, top + TILE);
            for (int j = 0; j <= top; j += TILE) {
                for (int i = 0; i < a.rows(); i += Sums.PIECE) {
                    for (int k = top; k < bottom; k++) {
                        sums.dots(
                                Product.A_CONJ_B,
                                entry(k, j),
                                i == 0 ? ZERO : entry(k, j),
                                Math.min(TILE, k - j),
                                a.columnAt(j) + i * ENTRY,
                                a.columnStep(),
                                ENTRY,
                                a.columnAt(k) + i * ENTRY,
                                ENTRY,
                                Math.min(Sums.PIECE, a.rows() - i));
                    }
                }
            }
            for (int k = top; k < bottom; k++) {
                sums.energy(entry(k, k), a.columnAt(k), a.rows());
            }
        }
    }

    private void multiplyBanded(Sums sums, LaneMatrix a) {
        BandPattern band = a.band();
        for (int k = 0; k < size; k++) {
            for (int j = first(k), top = band.first(k); j <= k; j++) {
                sums.dot(
                        Product.A_CONJ_B,
                        entry(k, j),
                        ZERO,
                        a.entryAt(top, j),
                        ENTRY,
                        a.columnAt(k),
                        ENTRY,
                        Math.max(0, band.first(j) + band.height() - top));
            }
        }
    }

    /** Both triangles of A<sup>H</sup> A. */
    public static LaneBandMatrix fullGram(Circuit circuit, LaneMatrix a) {
        LaneBandMatrix gram = gram(circuit, a);
        return circuit.shared(LaneBandMatrix.class, List.of("full gram", a), () -> {
            circuit.beforeDraw(() -> {
                for (int k = 1; k < gram.size; k++) {
                    gram.mirror(circuit, k);
                }
            });
            return gram;
        });
    }

    /** The address of A<sup>H</sup> v, made at each step. */
    public static int matched(Circuit circuit, LaneMatrix a, int v) {
        return circuit.shared(Integer.class, List.of("matched", a, v), () -> {
            int out = circuit.reserveEntries(a.columns());
            BandPattern band = a.band();
            circuit.eachStep(() -> {
                for (int k = 0, top = v; k < band.columns(); k += band.group(), top += band.shift() * ENTRY) {
                    circuit.sums()
                            .dots(
                                    Product.CONJ_A_B,
                                    out + k * ENTRY,
                                    ZERO,
                                    band.group(),
                                    a.columnAt(k),
                                    a.columnStep(),
                                    ENTRY,
                                    top,
                                    ENTRY,
                                    band.height());
                }
            });
            return out;
        });
    }
}
