package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.signal.Complexes;
import dflink.theory.equaliser.DetectionOrder;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A detection order for each lane, and the matrix with its columns in that order.
 *
 * @param indices row p names the stream decided at stage p
 * @param illConditioned a row that flags the lanes whose order cannot be trusted
 */
public record LaneOrder(int indices, LaneMatrix matrix, int illConditioned) {
    /** For a dense matrix. It follows {@link DetectionOrder#on}. */
    public static LaneOrder of(Circuit circuit, LaneMatrix a, DetectionOrder order, float regulariser) {
        return circuit.shared(LaneOrder.class, List.of(a, order, regulariser), () -> {
            int n = a.columns();
            int indices = circuit.reserveRows(n);
            int illConditioned = ZERO;
            switch (order.rule()) {
                case INDEX, LIST ->
                    circuit.atSetUp(() -> {
                        int[] fixed = order.fixed(n);
                        IntStream.range(0, n * LANES).forEach(i -> circuit.setInt(indices, i, fixed[i / LANES]));
                    });
                case POWER -> strongestFirst(circuit, LaneBandMatrix.gram(circuit, a), indices);
                case SORTED_QR ->
                    smallestPivotFirst(
                            circuit, LaneBandMatrix.fullGram(circuit, a), regulariser, indices + (n - 1) * ROW, -ROW);
                case VBLAST -> {
                    LaneLdl factor = LaneLdl.of(circuit, a, regulariser);
                    illConditioned = factor.illConditioned();
                    smallestPivotFirst(circuit, factor.inverted(circuit).entries(), 0, indices, ROW);
                }
            }
            LaneMatrix sorted = LaneMatrix.dense(circuit, a.rows(), n);
            circuit.beforeDraw(() -> {
                for (int p = 0; p < n; p++) {
                    circuit.rows()
                            .pick(sorted.columnAt(p), 2 * a.rows(), indices + p * ROW, a.base(), a.columnStep(), n);
                }
            });
            return new LaneOrder(indices, sorted, illConditioned);
        });
    }

    private static void strongestFirst(Circuit circuit, LaneBandMatrix gram, int indices) {
        int n = gram.size();
        int taken = circuit.reserveRows(n);
        circuit.beforeDraw(() -> {
            circuit.clear(taken, n);
            for (int p = 0; p < n; p++) {
                circuit.rows().takeExtreme(indices + p * ROW, true, gram.base(), gram.diagonalStep(), n, taken);
            }
        });
    }

    /** The L D L<sup>H</sup> factorisation of a Hermitian matrix plus lambda I, always on the least pivot left. */
    private static void smallestPivotFirst(
            Circuit circuit, LaneBandMatrix matrix, float regulariser, int indices, int indexStep) {
        int n = matrix.size();
        int taken = circuit.reserveRows(n);
        int pivots = Complexes.scratch(circuit, "pivots and their inverses", n).offset();
        int inverses = pivots + n * ROW;
        int found = Complexes.scratch(circuit, "found", n * Math.max(0, n - 2)).offset();
        int weights = Complexes.scratch(circuit, "weights", n).offset();
        circuit.beforeDraw(() -> {
            Rows rows = circuit.rows();
            circuit.clear(taken, n);
            for (int j = 0; j < n; j++) {
                rows.mix(pivots + j * ROW, 1, matrix.entry(j, j), regulariser, ONE, 1);
            }
            for (int stage = 0; stage < n; stage++) {
                int index = indices + stage * indexStep;
                rows.takeExtreme(index, false, pivots, ROW, n, taken);
                if (stage >= n - 2) {
                    continue;
                }
                int inverse = inverses + stage * ROW;
                rows.pick(inverse, 1, index, pivots, ROW, n);
                rows.divide(inverse, ONE, inverse, Rows.TINY);
                int row = found + stage * n * ENTRY;
                rows.pick(row, 2 * n, index, matrix.base(), matrix.rowStep(), n);
                for (int before = 0, weight = weights; before < stage; before++, weight += ENTRY) {
                    rows.pick(weight, 2, index, found + before * n * ENTRY, ENTRY, n);
                    rows.scale(weight, weight, 2, inverses + before * ROW);
                }
                if (stage > 0) {
                    circuit.sums()
                            .dots(Product.MINUS_A_CONJ_B, row, row, n, found, ENTRY, n * ENTRY, weights, ENTRY, stage);
                }
                rows.deflate(pivots, row, n, inverse);
            }
        });
    }

    /** Copies rows that are in detection order, {@code next} apart, to adjacent rows in stream order. */
    public void restore(Circuit circuit, int out, int in, int next) {
        for (int p = 0; p < matrix.columns(); p++) {
            circuit.rows().place(out, indices + p * ROW, in + p * next, matrix.columns());
        }
    }
}
