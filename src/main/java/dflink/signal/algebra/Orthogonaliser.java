package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import org.jspecify.annotations.Nullable;

/** Makes the columns of a dense matrix in lanes orthogonal over their first rows. The other rows go along. */
public final class Orthogonaliser {
    private static final int MAX_SWEEPS = 30;

    /** Sweeps converge quadratically, so after one that met squared cosines this small, they are rounding. */
    private static final int SETTLED = Float.floatToRawIntBits(1e-3f);

    private final Circuit circuit;
    private final LaneMatrix a;
    private final int measured;
    private final int energies;
    private final int work;

    public Orthogonaliser(Circuit circuit, LaneMatrix a, int measured) {
        this.circuit = circuit;
        this.a = a;
        this.measured = measured;
        energies = circuit.reserveEntries(a.columns());
        work = circuit.reserveEntries(1);
    }

    /** One-sided Jacobi, until the whole batch has converged. The energies are then the squared singular values. */
    public void rotate() {
        int n = a.columns();
        measure();
        for (int sweep = 0; sweep < MAX_SWEEPS && n > 1; sweep++) {
            circuit.clear(work, 1);
            // In this order, neighbouring rotations share no column, so they overlap in the processor.
            for (int sum = 1; sum <= 2 * n - 3; sum++) {
                for (int i = Math.max(0, sum - n + 1); 2 * i < sum; i++) {
                    circuit.spectra()
                            .orthogonalise(
                                    a.column(i),
                                    a.column(sum - i),
                                    measured,
                                    a.rows(),
                                    energy(i),
                                    energy(sum - i),
                                    work);
                }
            }
            if (!circuit.rows().anyAbove(work, SETTLED)) {
                break;
            }
            // The rotations' own updates of the energies drift, which matters once the columns are nearly orthogonal.
            if (sweep > 1) {
                measure();
            }
        }
        measure();
    }

    /** Modified Gram-Schmidt, which leaves the columns with unit energy. */
    public void project() {
        project(null);
    }

    /** Also writes R<sup>H</sup>, for A = Q R, to the lower triangle of {@code adjoint}. */
    public void project(@Nullable LaneMatrix adjoint) {
        for (int j = 0; j < a.columns(); j++) {
            int column = a.column(j);
            for (int i = 0; i < j; i++) {
                int weight = adjoint == null ? work : adjoint.entry(j, i);
                circuit.sums().dot(Product.A_CONJ_B, weight, ZERO, a.column(i), ENTRY, column, ENTRY, measured);
                circuit.sums()
                        .dots(
                                Product.MINUS_A_CONJ_B,
                                column,
                                column,
                                a.rows(),
                                a.column(i),
                                ENTRY,
                                ENTRY,
                                weight,
                                ENTRY,
                                1);
            }
            int norm = adjoint == null ? work : adjoint.entry(j, j);
            circuit.sums().energy(norm, column, measured);
            circuit.rows().sqrt(norm, norm);
            circuit.rows().divide(work, ONE, norm, Rows.TINY);
            circuit.rows().scale(column, column, 2 * a.rows(), work);
        }
    }

    private void measure() {
        for (int j = 0; j < a.columns(); j++) {
            circuit.sums().energy(energy(j), a.column(j), measured);
        }
    }

    /** The row of a column's energy; those of the columns are an entry apart. */
    public int energy(int column) {
        return energies + column * ENTRY;
    }

    /** Writes the energies to adjacent rows, falling, and the column of each. {@code taken} is as many spare rows. */
    public void sort(int sorted, int columns, int taken) {
        int n = a.columns();
        circuit.clear(taken, n);
        for (int p = 0; p < n; p++) {
            circuit.rows().takeExtreme(columns + p * ROW, true, energies, ENTRY, n, taken);
            circuit.rows().pick(sorted + p * ROW, 1, columns + p * ROW, energies, ENTRY, n);
        }
    }
}
