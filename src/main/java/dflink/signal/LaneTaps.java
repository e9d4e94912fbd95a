package dflink.signal;

import static dflink.lanes.Lanes.ENTRY;

import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.theory.Taps;

/** Weights that all lanes share, in single precision. */
public final class LaneTaps {
    private final float[] weights;
    private final boolean real;
    private final int offset;

    public LaneTaps(Taps taps) {
        Matrix values = taps.values();
        real = values.isReal();
        offset = taps.first() * ENTRY;
        weights = new float[(real ? 1 : 2) * taps.length()];
        for (int i = 0; i < weights.length; i++) {
            double weight = real ? values.re(i, 0) : i % 2 == 0 ? values.re(i / 2, 0) : values.im(i / 2, 0);
            // Subnormal products are slow.
            weights[i] = Math.abs(weight) < 1e-30 ? 0 : (float) weight;
        }
    }

    /** Adds the weighted entries of a signal to {@code start}, and returns where the sum is: {@code out}, unless there are no weights. */
    public int apply(Circuit circuit, int out, int start, int signal) {
        if (weights.length == 0) {
            return start;
        }
        if (real) {
            circuit.sums().filterReal(out, start, weights, signal + offset, ENTRY);
        } else {
            circuit.sums().filter(out, start, weights, signal + offset, ENTRY);
        }
        return out;
    }
}
