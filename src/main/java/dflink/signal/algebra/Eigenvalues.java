package dflink.signal.algebra;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.theory.GainRule;
import java.util.List;

/** The falling eigenvalues of H<sup>H</sup> H in lanes, found from H itself so that the small ones keep their digits. */
public final class Eigenvalues {
    /** From this many on, bisection on a bidiagonal matrix is faster than Jacobi rotations. */
    private static final int MIN_BISECTED = 7;

    private Eigenvalues() {}

    /** The address of adjacent rows that hold the {@code count} largest, made once a draw. Rounding is set to zero. */
    public static int of(Circuit circuit, LaneMatrix h, int count) {
        int values = withRounding(circuit, h, count);
        return circuit.shared(Integer.class, List.of("resolved eigenvalues", h, count), () -> {
            int margin = circuit.reserveRows(1);
            circuit.beforeDraw(() -> {
                circuit.rows().mix(margin, GainRule.RESOLUTION, values, -1, values + (count - 1) * ROW, 1);
                if (circuit.rows().anyAbove(margin, 0)) {
                    dropRounding(circuit, values, count);
                }
            });
            return values;
        });
    }

    private static void dropRounding(Circuit circuit, int values, int count) {
        for (int lane = 0; lane < LANES; lane++) {
            for (int row = values + ROW; row < values + count * ROW; row += ROW) {
                if (circuit.get(row, lane) < GainRule.RESOLUTION * circuit.get(values, lane)) {
                    circuit.set(row, lane, 0);
                }
            }
        }
    }

    private static int withRounding(Circuit circuit, LaneMatrix h, int count) {
        int n = Math.min(h.rows(), h.columns());
        if (n < MIN_BISECTED) {
            return circuit.shared(Integer.class, List.of("eigenvalues", h), () -> byRotations(circuit, h));
        }
        return circuit.shared(Bidiagonal.class, List.of(h), () -> new Bidiagonal(circuit, tallCopy(circuit, h)))
                .largest(count);
    }

    private static int byRotations(Circuit circuit, LaneMatrix h) {
        LaneMatrix tall = tallCopy(circuit, h);
        int n = tall.columns();
        LaneMatrix triangle = LaneMatrix.dense(circuit, n, n);
        Orthogonaliser qr = new Orthogonaliser(circuit, tall, tall.rows());
        Orthogonaliser jacobi = new Orthogonaliser(circuit, triangle, n);
        int sorted = circuit.reserveRows(3 * n);
        circuit.beforeDraw(() -> {
            // Jacobi needs fewer sweeps on the rows of R than on the columns of H (Drmač and Veselić 2008).
            circuit.clear(triangle.base(), 2 * n * n);
            qr.project(triangle);
            jacobi.rotate();
            jacobi.sort(sorted, sorted + n * ROW, sorted + 2 * n * ROW);
        });
        return sorted;
    }

    /** H, or its adjoint if that is the taller. */
    private static LaneMatrix tallCopy(Circuit circuit, LaneMatrix h) {
        LaneMatrix tall = LaneMatrix.dense(circuit, Math.max(h.rows(), h.columns()), Math.min(h.rows(), h.columns()));
        circuit.beforeDraw(() -> {
            if (h.rows() >= h.columns()) {
                tall.copy(circuit, h);
                return;
            }
            for (int j = 0; j < h.columns(); j++) {
                circuit.rows().conjugate(tall.entry(j, 0), tall.columnStep(), h.column(j), h.rows());
            }
        });
        return tall;
    }
}
