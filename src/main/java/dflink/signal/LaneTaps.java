package dflink.signal;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.theory.spectrum.Taps;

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

    /** {@link #apply} at successive times of a signal with one entry a time. Without weights it writes nothing. */
    public void convolve(Circuit circuit, int out, int start, int signal, int times) {
        if (weights.length == 0) {
            return;
        }
        int startNext = start == ZERO ? 0 : ENTRY;
        int paired = real ? times - times % 2 : 0;
        for (int t = 0; t < paired; t += 2) {
            int from = start + t * startNext;
            circuit.sums()
                    .filterRealTwice(out + t * ENTRY, from, from + startNext, weights, signal + offset + t * ENTRY);
        }
        for (int t = paired; t < times; t++) {
            apply(circuit, out + t * ENTRY, start + t * startNext, signal + t * ENTRY);
        }
    }

    /** A column of complex weights as {@link Complexes#filter} takes them. */
    public static float[] interleaved(Matrix column) {
        float[] weights = new float[2 * column.rows()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) (i % 2 == 0 ? column.re(i / 2, 0) : column.im(i / 2, 0));
        }
        return weights;
    }
}
