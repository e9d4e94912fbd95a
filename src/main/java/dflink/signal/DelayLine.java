package dflink.signal;

import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.signal.modem.Alphabet;
import java.util.List;

/**
 * A signal in time, of which only a window is kept: each step of a trial moves it on by one window. So memory does not
 * grow with the block. Times are counted from the start of the window.
 */
public final class DelayLine {
    public static final int WINDOW = 25;

    private final Circuit circuit;
    private final int rows;
    private int behind;
    private int ahead;
    private int origin;

    /** Draws what a delay line holds at some times. */
    private interface Source {
        void draw(int state, int time, int times);
    }

    /** The symbols of all users. */
    public record Data(Alphabet alphabet, DelayLine values, DelayLine levels) {
        public void reach(int timesBehind, int timesAhead) {
            values.reach(timesBehind, timesAhead);
            levels.reach(timesBehind, timesAhead);
        }
    }

    /** A delay line that its owner writes. It is clear when a trial starts. */
    public DelayLine(Circuit circuit, int rowsPerTime) {
        this.circuit = circuit;
        rows = rowsPerTime;
        circuit.atLayout(() -> origin = circuit.reserveRows((behind + WINDOW + ahead) * rows) + behind * rows * ROW);
        circuit.eachStep(() -> {
            if (circuit.step() == 0) {
                circuit.clear(at(-behind), (behind + WINDOW + ahead) * rows);
            } else {
                circuit.copy(at(-behind), at(WINDOW - behind), (behind + ahead) * rows);
            }
        });
    }

    public static DelayLine noise(Circuit circuit, int width) {
        return circuit.shared(DelayLine.class, List.of("noise", width), () -> {
            DelayLine line = new DelayLine(circuit, 2 * width);
            line.drawFrom(
                    "noise", (state, time, times) -> circuit.draws().gaussians(state, line.at(time), times * width));
            return line;
        });
    }

    public static Data data(Circuit circuit, Alphabet alphabet) {
        return circuit.shared(Data.class, List.of(alphabet), () -> {
            Data data = new Data(
                    alphabet,
                    new DelayLine(circuit, 2 * alphabet.streams()),
                    new DelayLine(circuit, 2 * alphabet.streams()));
            data.values.drawFrom(
                    "data",
                    (state, time, times) -> alphabet.draw(state, data.values.at(time), data.levels.at(time), times));
            return data;
        });
    }

    /** The past is drawn backward from a generator of its own, so no draw depends on how far a receiver looks. */
    private void drawFrom(String purpose, Source source) {
        int future = circuit.drawGenerator(purpose);
        int past = circuit.drawGenerator(purpose + " before");
        circuit.eachStep(() -> {
            if (circuit.step() == 0) {
                for (int time = -1; time >= -behind; time--) {
                    source.draw(past, time, 1);
                }
                source.draw(future, 0, ahead);
            }
            source.draw(future, ahead, WINDOW);
        });
    }

    /** Asks, while wiring, for this many times before and after the window. */
    public void reach(int timesBehind, int timesAhead) {
        behind = Math.max(behind, timesBehind);
        ahead = Math.max(ahead, timesAhead);
    }

    public int at(int time) {
        return origin + time * rows * ROW;
    }

    public static int windows(int times) {
        return (times + WINDOW - 1) / WINDOW;
    }
}
