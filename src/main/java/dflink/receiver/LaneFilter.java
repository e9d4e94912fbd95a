package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.signal.Complexes;
import dflink.signal.DelayLine;
import dflink.signal.LaneTaps;
import dflink.signal.Reals;
import dflink.theory.equaliser.ErrorFilter;
import dflink.theory.spectrum.Taps;

/** An {@link ErrorFilter} at work in lanes. */
interface LaneFilter {
    /** Returns the entry with the error, given the addresses of item 0 of each signal. */
    int error(int noise, int values, int decisionErrors);

    /** Does what needs no decision, for the window whose first time has these addresses. */
    default void startWindow(int noise, int values) {}

    /** The row that the error must still be multiplied by. */
    default int gain() {
        return ONE;
    }

    /** With weights that all lanes share. */
    static LaneFilter of(Circuit circuit, ErrorFilter filter) {
        Taps passed = filter.noise();
        if (passed.length() == 1
                && passed.values().isReal()
                && filter.residual().length() + filter.feedback().length() == 0) {
            return new Scaled(
                    passed.first() * ENTRY,
                    Reals.constant(circuit, (float) passed.values().re(0, 0)).offset());
        }
        return new Shared(
                circuit,
                new LaneTaps(passed),
                new LaneTaps(filter.residual()),
                new LaneTaps(filter.feedback().times(-1)),
                Complexes.scratch(circuit, "error", 1).offset());
    }

    /** As {@link #of}, for delay lines with one entry a time. */
    static LaneFilter ofScalarStream(Circuit circuit, ErrorFilter filter) {
        LaneFilter single = of(circuit, filter);
        return single instanceof Shared taps ? new ByWindow(taps) : single;
    }

    /** The slicer's own gain does the work of a single real tap. */
    record Scaled(int offset, int gain) implements LaneFilter {
        @Override
        public int error(int noise, int values, int decisionErrors) {
            return noise + offset;
        }
    }

    record Shared(Circuit circuit, LaneTaps passed, LaneTaps residual, LaneTaps feedback, int out)
            implements LaneFilter {
        @Override
        public int error(int noise, int values, int decisionErrors) {
            return feedback.apply(
                    circuit,
                    out,
                    residual.apply(circuit, out, passed.apply(circuit, out, ZERO, noise), values),
                    decisionErrors);
        }
    }

    /** Filters the noise and symbols of a whole window at once, which leaves only the feedback for each time. */
    final class ByWindow implements LaneFilter {
        private final Shared taps;
        private final int feedforward;
        private int firstNoise;

        ByWindow(Shared taps) {
            this.taps = taps;
            feedforward = Complexes.scratch(taps.circuit, "feedforward", DelayLine.WINDOW)
                    .offset();
        }

        @Override
        public void startWindow(int noise, int values) {
            firstNoise = noise;
            taps.passed.convolve(taps.circuit, feedforward, ZERO, noise, DelayLine.WINDOW);
            taps.residual.convolve(taps.circuit, feedforward, feedforward, values, DelayLine.WINDOW);
        }

        @Override
        public int error(int noise, int values, int decisionErrors) {
            return taps.feedback.apply(taps.circuit, taps.out, feedforward + noise - firstNoise, decisionErrors);
        }
    }
}
