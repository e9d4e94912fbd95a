package dflink.receiver;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * One Viterbi search (Forney 1972), one block a lane. A branch's number is the last memory + 1 inputs, the newest in
 * its low bits, and an input is the point indices of all users side by side.
 */
final class Trellis {
    private static final float UNREACHED = 1e37f;

    private final Circuit circuit;
    private final int inputBits;
    private final int states;
    private final int dimensions;
    private final int wordRows;
    private final int expected;
    private final int spare;
    private final int[] ends = new int[LANES];
    private int metrics;
    private int next;
    private int[] survivors = new int[0];

    /** Each branch has {@code dimensions} rows at {@link #expected()}, which the owner fills. */
    Trellis(Circuit circuit, int inputBits, int memory, int dimensions, int times) {
        this.circuit = circuit;
        this.inputBits = inputBits;
        this.dimensions = dimensions;
        states = 1 << (inputBits * memory);
        wordRows = (states - 1) / Decisions.statesPerWord(inputBits) + 1;
        expected = circuit.reserveRows((states << inputBits) * dimensions);
        metrics = circuit.reserveRows(states);
        next = circuit.reserveRows(states);
        spare = circuit.reserveRows(2);
        circuit.reserveOutside((long) Integer.BYTES * times * wordRows * ROW);
        circuit.atSetUp(() -> survivors = new int[times * wordRows * ROW]);
    }

    int expected() {
        return expected;
    }

    /** Starts each lane in its known state. */
    void start(IntUnaryOperator stateOfLane) {
        for (int s = 0; s < states; s++) {
            circuit.fill(metrics + s * ROW, UNREACHED);
        }
        for (int lane = 0; lane < LANES; lane++) {
            circuit.set(metrics + stateOfLane.applyAsInt(lane) * ROW, lane, 0);
        }
    }

    void advance(int time, int received) {
        circuit.decisions()
                .advance(
                        next,
                        metrics,
                        states,
                        inputBits,
                        received,
                        expected,
                        dimensions,
                        survivors,
                        time * wordRows * ROW);
        int old = metrics;
        metrics = next;
        next = old;
    }

    /** Subtracts the best metric from all, so that they keep their digits over a long block. */
    void rebase() {
        circuit.clear(next, states);
        circuit.rows().takeExtreme(spare, false, metrics, ROW, states, next);
        circuit.rows().pick(spare + ROW, 1, spare, metrics, ROW, states);
        for (int s = 0; s < states; s++) {
            circuit.rows().mix(metrics + s * ROW, 1, metrics + s * ROW, -1, spare + ROW, 1);
        }
    }

    /** Sets the known state that the way back starts from. */
    void end(IntUnaryOperator stateOfLane) {
        Arrays.setAll(ends, stateOfLane);
    }

    /** Goes back over one time, and puts each lane's decided input into {@code inputs}, shifted left. */
    void retrace(int time, int[] inputs, int shift) {
        int perWord = Decisions.statesPerWord(inputBits);
        int wordShift = Integer.numberOfTrailingZeros(perWord);
        int stateBits = Integer.numberOfTrailingZeros(states);
        int mask = (1 << inputBits) - 1;
        int at = time * wordRows * ROW;
        for (int lane = 0; lane < LANES; lane++) {
            int state = ends[lane];
            int word = survivors[at + (state >> wordShift) * ROW + lane];
            int branch = state | (((word >>> ((state & (perWord - 1)) * inputBits)) & mask) << stateBits);
            inputs[lane] |= (branch & mask) << shift;
            ends[lane] = branch >> inputBits;
        }
    }
}
