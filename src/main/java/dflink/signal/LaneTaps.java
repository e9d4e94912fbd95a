package dflink.signal;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Sums;
import dflink.linalg.Matrix;
import dflink.theory.spectrum.Taps;

/**
 * An FIR filter whose weights all lanes share: it takes a signal s, and gives the sum of w[i] s[i], in single
 * precision.
 */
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

    /**
     * Gives start + the sum of the weights times a signal, whose item 0 is the first of {@code signal}. The sum is
     * written to {@code out}, unless there are no weights.
     */
    public Complexes apply(Complexes out, Complexes start, Complexes signal) {
        if (weights.length == 0) {
            return start;
        }
        if (real) {
            out.circuit.sums().filterReal(out.offset, start.offset, weights, signal.offset + offset, ENTRY);
        } else {
            out.circuit.sums().filter(out.offset, start.offset, weights, signal.offset + offset, ENTRY);
        }
        return out;
    }

    /** Filters a window of a scalar signal into {@code out}, or adds it there. Without weights it writes nothing. */
    public void convolve(Complexes out, boolean adds, DelayLine<Complexes> signal) {
        Sums sums = out.circuit.sums();
        int in = signal.offset(0) + offset - out.offset;
        int end = weights.length == 0 ? out.offset : out.offset + out.size * ENTRY;
        int at = out.offset;
        for (; real && at + ENTRY < end; at += 2 * ENTRY) {
            sums.filterRealTwice(at, adds ? at : ZERO, adds ? at + ENTRY : ZERO, weights, in + at);
        }
        for (; at < end; at += ENTRY) {
            if (real) {
                sums.filterReal(at, adds ? at : ZERO, weights, in + at, ENTRY);
            } else {
                sums.filter(at, adds ? at : ZERO, weights, in + at, ENTRY);
            }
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
