package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.FixedStep;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.lanes.Selections;
import dflink.signal.Complexes;
import dflink.signal.Reals;
import dflink.theory.equaliser.DetectionOrder;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A detection order for each lane's draw, and the matrix with its columns in that order.
 *
 * @param streams item p is the index of the stream that is decided at stage p
 * @param illConditioned flags the lanes whose order cannot be trusted, if there can be any
 */
public record LaneOrder(Reals streams, LaneMatrix matrix, List<Reals> illConditioned) {
    /** For a dense matrix. It follows {@link DetectionOrder#on}. */
    public static LaneOrder wire(LaneMatrix a, DetectionOrder order, float lambda) {
        Circuit circuit = a.circuit();
        return circuit.shared(LaneOrder.class, List.of(a, order, lambda), () -> {
            int n = a.columns();
            Reals streams = Reals.reserve(circuit, n);
            List<Reals> illConditioned = List.of();
            switch (order.rule()) {
                case INDEX, LIST ->
                    circuit.atSetUp(() -> {
                        int[] fixed = order.fixed(n);
                        IntStream.range(0, n * LANES)
                                .forEach(i -> streams.setInt(i / LANES, i % LANES, fixed[i / LANES]));
                    });
                case POWER ->
                    strongestFirst(
                            circuit, LaneBandMatrix.wireGram(a).diagonal().re(), streams);
                case SORTED_QR ->
                    smallestPivotFirst(
                            LaneBandMatrix.wireFullGram(a),
                            lambda,
                            streams.at(n - 1).offset(),
                            -ROW);
                case VBLAST -> {
                    LaneLdl ldl = LaneLdl.wire(a, lambda);
                    illConditioned = List.of(ldl.illConditioned());
                    smallestPivotFirst(ldl.wireInverse().entries(), 0, streams.offset(), ROW);
                }
            }
            LaneMatrix sorted = LaneMatrix.dense(circuit, a.rows(), n);
            circuit.beforeDraw(FixedStep.of(() -> {
                if (a.isPacked()) {
                    sorted.entries().sort(streams, a.entries());
                    return;
                }
                for (int p = 0; p < n; p++) {
                    sorted.column(p).pick(streams.at(p), a.tops());
                }
            }));
            return new LaneOrder(streams, sorted, illConditioned);
        });
    }

    private static void strongestFirst(Circuit circuit, Reals energies, Reals streams) {
        Reals taken = Reals.reserve(circuit, streams.size());
        circuit.beforeDraw(FixedStep.of(() -> {
            taken.clear();
            for (int p = 0; p < streams.size(); p++) {
                streams.at(p).takeExtreme(true, energies, taken);
            }
        }));
    }

    /** The L D L<sup>H</sup> factorisation of a Hermitian matrix plus lambda I, always on the least pivot left. */
    private static void smallestPivotFirst(LaneBandMatrix matrix, float lambda, int indices, int indexStep) {
        Circuit circuit = matrix.circuit();
        int n = matrix.size();
        int taken = circuit.reserveRows(n);
        int pivots = Complexes.scratch(circuit, "pivots and their inverses", n).offset();
        int inverses = pivots + n * ROW;
        int found = Complexes.scratch(circuit, "found", n * Math.max(0, n - 2)).offset();
        int weights = Complexes.scratch(circuit, "weights", n).offset();
        circuit.beforeDraw(FixedStep.of(() -> {
            Rows rows = circuit.rows();
            Selections selections = circuit.selections();
            circuit.clear(taken, n);
            for (int j = 0; j < n; j++) {
                rows.mix(pivots + j * ROW, 1, matrix.entry(j, j), lambda, ONE, 1);
            }
            for (int stage = 0; stage < n; stage++) {
                int index = indices + stage * indexStep;
                selections.takeExtreme(index, false, pivots, ROW, n, taken);
                if (stage >= n - 2) {
                    continue;
                }
                int inverse = inverses + stage * ROW;
                selections.pick(inverse, 1, index, pivots, ROW, n);
                rows.divide(inverse, ONE, inverse, Rows.TINY);
                int row = found + stage * n * ENTRY;
                selections.pick(row, 2 * n, index, matrix.base(), matrix.rowStep(), n);
                for (int before = 0, weight = weights; before < stage; before++, weight += ENTRY) {
                    selections.pick(weight, 2, index, found + before * n * ENTRY, ENTRY, n);
                    rows.scale(weight, weight, 2, inverses + before * ROW);
                }
                if (stage > 0) {
                    circuit.sums()
                            .dots(Product.MINUS_A_CONJ_B, row, row, n, found, ENTRY, n * ENTRY, weights, ENTRY, stage);
                }
                rows.deflate(pivots, row, n, inverse);
            }
        }));
    }
}
