package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;

/** A real bidiagonal matrix with the singular values of a tall one in lanes, by Householder reflections. */
final class Bidiagonal {
    /** Added to a vector's first entry, so that it has a direction even when it is zero. */
    private static final float NUDGE = 0x1p-45f;

    private final Circuit circuit;
    private final LaneMatrix a;
    private final int squares;
    private final int weights;
    private final int work;
    private final int eigenvalues;
    private int wanted;

    Bidiagonal(Circuit circuit, LaneMatrix a) {
        this.circuit = circuit;
        this.a = a;
        squares = circuit.reserveEntries(2 * a.columns() - 1);
        weights = circuit.reserveEntries(a.rows());
        work = circuit.reserveEntries(2);
        eigenvalues = circuit.reserveRows(a.columns());
        circuit.beforeDraw(() -> {
            reduce();
            for (int rank = 0; rank < wanted; rank++) {
                circuit.spectra().bisect(eigenvalues + rank * ROW, squares, a.columns(), a.columns() - 1 - rank);
            }
        });
    }

    /** Asks, while wiring, for this many of the largest squared singular values, and returns their adjacent rows. */
    int largest(int count) {
        wanted = Math.max(wanted, count);
        return eigenvalues;
    }

    /** Reflects a column and then a row onto their first entries, in turn. The matrix is overwritten. */
    private void reduce() {
        int n = a.columns();
        for (int k = 0; k < n; k++) {
            reflect(squares + 2 * k * ENTRY, a.entry(k, k), ENTRY, a.rows() - k, a.columnStep(), n - k - 1);
            if (k < n - 1) {
                reflect(
                        squares + (2 * k + 1) * ENTRY,
                        a.entry(k, k + 1),
                        a.columnStep(),
                        n - k - 1,
                        ENTRY,
                        a.rows() - k - 1);
            }
        }
    }

    /**
     * Writes the energy of the vector x, and takes v v<sup>H</sup> y / (|x| (|x| + |x0|)) from each of the vectors y that
     * follow it {@code next} apart. Here v is x with its first entry x0 lengthened by |x|.
     */
    private void reflect(int energy, int x, int step, int length, int next, int others) {
        Rows rows = circuit.rows();
        rows.mix(x, 1, x, NUDGE, ONE, 1);
        circuit.sums().dot(Product.A_CONJ_B, energy, ZERO, x, step, x, step, length);
        if (length == 1 || others == 0) {
            return;
        }
        int lead = work;
        int norm = work + ENTRY;
        int sum = norm + ROW;
        circuit.sums().energy(lead, x, 1);
        rows.sqrt(lead, lead);
        rows.sqrt(norm, energy);
        rows.mix(sum, 1, norm, 1, lead, 1);
        rows.divide(lead, sum, lead, Rows.TINY);
        rows.scale(x, x, 2, lead);
        rows.scale(norm, norm, 1, sum);
        rows.divide(norm, ONE, norm, Rows.TINY);
        circuit.sums().dots(Product.A_CONJ_B, weights, ZERO, others, x + next, next, step, x, step, length);
        rows.scale(weights, weights, 2 * others, norm);
        for (int j = 0; j < others; j++) {
            for (int i = 0, y = x + (j + 1) * next; i < length; i++, y += step) {
                circuit.sums().dot(Product.MINUS_AB, y, y, x + i * step, ENTRY, weights + j * ENTRY, ENTRY, 1);
            }
        }
    }
}
