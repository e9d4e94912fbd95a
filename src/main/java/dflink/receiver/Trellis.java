package dflink.receiver;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Survivors;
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
        wordRows = (states - 1) / Survivors.statesPerWord(inputBits) + 1;
        expected = circuit.reserveRows((states << inputBits) * dimensions);
        metrics = circuit.reserveRows(states);
        next = circuit.reserveRows(states);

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
        circuit.survivors()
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

    void rebase() {
        circuit.survivors().rebase(metrics, states);
    }

    /** Sets the known state that the way back starts from. */
    void end(IntUnaryOperator stateOfLane) {
        Arrays.setAll(ends, stateOfLane);
    }

    /** Goes back over one time. Adds each lane's decided input, shifted left, to that time's by exclusive or. */
    void retrace(int time, int[] inputs, int shift) {
        circuit.survivors()
                .retrace(ends, states, inputBits, survivors, time * wordRows * ROW, inputs, time * LANES, shift);
    }
}
