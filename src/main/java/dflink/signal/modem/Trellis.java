package dflink.signal.modem;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Survivors;
import dflink.signal.Reals;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * One Viterbi search (Forney 1972), one block per lane. It takes y[t] and each branch's noiseless output, and gives the
 * inputs with the least sum of |y[t] - output|<sup>2</sup>. A branch's number is the last memory + 1 inputs, the newest
 * in its low bits, and an input is the point indices of all users side by side.
 */
public final class Trellis {
    private static final float UNREACHED = 1e37f;

    private final Circuit circuit;
    private final int inputBits;
    private final int states;
    private final int wordRows;
    private final Reals expected;

    private final int[] ends = new int[LANES];
    private Reals metrics;
    private Reals next;
    private int[] survivors = new int[0];

    private Trellis(Circuit circuit, int inputBits, int memory, Reals expected) {
        this.circuit = circuit;
        this.inputBits = inputBits;
        this.expected = expected;
        states = 1 << (inputBits * memory);
        wordRows = (states - 1) / Survivors.statesPerWord(inputBits) + 1;
        metrics = Reals.reserve(circuit, states);
        next = Reals.reserve(circuit, states);
    }

    /** {@code expected} holds what each branch would give without noise, as many numbers as are received at a time. */
    public static Trellis wire(Circuit circuit, int inputBits, int memory, Reals expected, int times) {
        Trellis trellis = new Trellis(circuit, inputBits, memory, expected);
        circuit.reserveOutside((long) Integer.BYTES * times * trellis.wordRows * ROW);
        circuit.atSetUp(() -> trellis.survivors = new int[times * trellis.wordRows * ROW]);
        return trellis;
    }

    /** Starts each lane in its known state. */
    public void start(IntUnaryOperator stateOfLane) {
        metrics.fill(UNREACHED);
        for (int lane = 0; lane < LANES; lane++) {
            metrics.set(stateOfLane.applyAsInt(lane), lane, 0);
        }
    }

    public void advance(int time, Reals received) {
        circuit.survivors()
                .advance(
                        next.offset(),
                        metrics.offset(),
                        states,
                        inputBits,
                        received.offset(),
                        expected.offset(),
                        received.size(),
                        survivors,
                        time * wordRows * ROW);
        Reals old = metrics;
        metrics = next;
        next = old;
    }

    public void rebase() {
        circuit.survivors().rebase(metrics.offset(), states);
    }

    /** Sets the known state that the way back starts from. */
    public void end(IntUnaryOperator stateOfLane) {
        Arrays.setAll(ends, stateOfLane);
    }

    /** Goes back over one time. Adds each lane's decided input, shifted left, to that time's by exclusive or. */
    public void retrace(int time, int[] inputs, int shift) {
        circuit.survivors()
                .retrace(ends, states, inputBits, survivors, time * wordRows * ROW, inputs, time * LANES, shift);
    }
}
