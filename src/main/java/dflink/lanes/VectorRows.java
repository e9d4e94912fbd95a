package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** {@link Rows} on the Vector API. */
final class VectorRows implements Rows {
    private final float[] m;

    VectorRows(float[] memory) {
        m = memory;
    }

    @Override
    public void mix(int out, float fa, int a, float fb, int b, int rows) {
        float[] m = this.m;
        for (int r = 0; r != rows * ROW; r += ROW) {
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector.fromArray(FLOATS, m, b + r + l)
                        .fma(
                                FloatVector.broadcast(FLOATS, fb),
                                FloatVector.fromArray(FLOATS, m, a + r + l).mul(fa))
                        .intoArray(m, out + r + l);
            }
        }
    }

    @Override
    public void scale(int out, int in, int rows, int by) {
        float[] m = this.m;
        for (int r = 0; r != rows * ROW; r += ROW) {
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector.fromArray(FLOATS, m, in + r + l)
                        .mul(FloatVector.fromArray(FLOATS, m, by + l))
                        .intoArray(m, out + r + l);
            }
        }
    }

    @Override
    public void divide(int out, int a, int b, float shift) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector.fromArray(FLOATS, m, a + l)
                    .div(FloatVector.fromArray(FLOATS, m, b + l).add(shift))
                    .intoArray(m, out + l);
        }
    }

    @Override
    public void sqrt(int out, int in) {
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector.fromArray(FLOATS, m, in + l).sqrt().intoArray(m, out + l);
        }
    }

    @Override
    public void conjugate(int out, int outStep, int in, int entries) {
        float[] m = this.m;
        for (int from = in, to = out; from != in + entries * ENTRY; from += ENTRY, to += outStep) {
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector.fromArray(FLOATS, m, from + l).intoArray(m, to + l);
                FloatVector.fromArray(FLOATS, m, from + l + ROW).neg().intoArray(m, to + l + ROW);
            }
        }
    }

    @Override
    public void invertPivot(int out, int pivot, float shift, int energy, int doubt) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector one = FloatVector.broadcast(FLOATS, 1f);
            FloatVector plain = FloatVector.fromArray(FLOATS, m, pivot + l).add(TINY);
            FloatVector shifted = plain.add(shift);
            one.div(shifted).intoArray(m, out + l);
            one.div(plain).intoArray(m, out + l + ROW);
            VectorMask<Float> sound = FloatVector.fromArray(FLOATS, m, energy + l)
                    .mul(DOUBTFUL_PIVOT)
                    .lt(shifted);
            one.blend(FloatVector.fromArray(FLOATS, m, doubt + l), sound).intoArray(m, doubt + l);
        }
    }

    @Override
    public void pick(int out, int rows, int index, int in, int inNext, int candidates) {
        int done = 0;
        for (; done + 4 <= rows; done += 4) {
            pickFour(out + done * ROW, index, in + done * ROW, inNext, candidates);
        }
        for (; done + 2 <= rows; done += 2) {
            pickTwo(out + done * ROW, ROW, index, in + done * ROW, inNext, candidates);
        }
        if (done < rows) {
            pickTwo(out + done * ROW, 0, index, in + done * ROW, inNext, candidates);
        }
    }

    private void pickFour(int out, int index, int in, int inNext, int candidates) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector wanted = FloatVector.fromArray(FLOATS, m, index + l).reinterpretAsInts();
            IntVector r0 = FloatVector.fromArray(FLOATS, m, in + l).reinterpretAsInts();
            IntVector r1 = FloatVector.fromArray(FLOATS, m, in + l + ROW).reinterpretAsInts();
            IntVector r2 = FloatVector.fromArray(FLOATS, m, in + l + 2 * ROW).reinterpretAsInts();
            IntVector r3 = FloatVector.fromArray(FLOATS, m, in + l + 3 * ROW).reinterpretAsInts();
            for (int c = 1, from = in + l + inNext, end = in + l + candidates * inNext;
                    from != end;
                    c++, from += inNext) {
                VectorMask<Integer> chosen = wanted.eq(c);
                r0 = r0.blend(FloatVector.fromArray(FLOATS, m, from).reinterpretAsInts(), chosen);
                r1 = r1.blend(FloatVector.fromArray(FLOATS, m, from + ROW).reinterpretAsInts(), chosen);
                r2 = r2.blend(FloatVector.fromArray(FLOATS, m, from + 2 * ROW).reinterpretAsInts(), chosen);
                r3 = r3.blend(FloatVector.fromArray(FLOATS, m, from + 3 * ROW).reinterpretAsInts(), chosen);
            }
            r0.reinterpretAsFloats().intoArray(m, out + l);
            r1.reinterpretAsFloats().intoArray(m, out + l + ROW);
            r2.reinterpretAsFloats().intoArray(m, out + l + 2 * ROW);
            r3.reinterpretAsFloats().intoArray(m, out + l + 3 * ROW);
        }
    }

    /** Picks a row and the one {@code apart} after it, which share their comparisons. */
    private void pickTwo(int out, int apart, int index, int in, int inNext, int candidates) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector wanted = FloatVector.fromArray(FLOATS, m, index + l).reinterpretAsInts();
            IntVector first = IntVector.zero(INTS);
            IntVector second = first;
            for (int c = 0, from = in + l, end = from + candidates * inNext; from != end; c++, from += inNext) {
                VectorMask<Integer> chosen = wanted.eq(c);
                first = first.blend(FloatVector.fromArray(FLOATS, m, from).reinterpretAsInts(), chosen);
                second = second.blend(
                        FloatVector.fromArray(FLOATS, m, from + apart).reinterpretAsInts(), chosen);
            }
            first.reinterpretAsFloats().intoArray(m, out + l);
            second.reinterpretAsFloats().intoArray(m, out + l + apart);
        }
    }

    @Override
    public void takeExtreme(int out, boolean greatest, int in, int inNext, int candidates, int taken) {
        float[] m = this.m;
        int flip = greatest ? PlainRows.TAKEN - 1 : 0;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector best = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            IntVector index = IntVector.zero(INTS);
            for (int c = 0; c < candidates; c++) {
                IntVector key = FloatVector.fromArray(FLOATS, m, in + c * inNext + l)
                        .reinterpretAsInts()
                        .lanewise(LSHL, 1)
                        .lanewise(LSHR, 2)
                        .lanewise(XOR, flip)
                        .or(FloatVector.fromArray(FLOATS, m, taken + c * ROW + l)
                                .reinterpretAsInts());
                index = index.blend(c, key.lt(best));
                best = best.min(key);
            }
            index.reinterpretAsFloats().intoArray(m, out + l);
        }
        for (int c = 0; c < candidates; c++) {
            markTaken(taken + c * ROW, out, c);
        }
    }

    private void markTaken(int taken, int index, int candidate) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            // Only a difference of zero borrows from the high bits.
            FloatVector.fromArray(FLOATS, m, index + l)
                    .reinterpretAsInts()
                    .lanewise(XOR, candidate)
                    .sub(1)
                    .and(PlainRows.TAKEN)
                    .or(FloatVector.fromArray(FLOATS, m, taken + l).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(m, taken + l);
        }
    }

    @Override
    public void multiplyOnePlus(int product, float factor, int in, int inNext, int rows) {
        float[] m = this.m;
        for (int at = in; at != in + rows * inNext; at += inNext) {
            for (int l = 0; l < LANES; l += WIDTH) {
                IntVector bits = FloatVector.fromArray(FLOATS, m, product + l)
                        .mul(FloatVector.fromArray(FLOATS, m, at + l).abs().fma(factor, 1f))
                        .reinterpretAsInts();
                bits.and(PlainRows.MANTISSA)
                        .or(PlainRows.EXPONENT_BIAS << 23)
                        .reinterpretAsFloats()
                        .intoArray(m, product + l);
                FloatVector.fromArray(FLOATS, m, product + l + ROW)
                        .reinterpretAsInts()
                        .add(bits.lanewise(LSHR, 23))
                        .sub(PlainRows.EXPONENT_BIAS)
                        .reinterpretAsFloats()
                        .intoArray(m, product + l + ROW);
            }
        }
    }

    @Override
    public boolean anyAbove(int row, int threshold) {
        IntVector most = FloatVector.fromArray(FLOATS, m, row).reinterpretAsInts();
        for (int l = WIDTH; l < LANES; l += WIDTH) {
            most = most.max(FloatVector.fromArray(FLOATS, m, row + l).reinterpretAsInts());
        }
        return most.reduceLanes(MAX) > threshold;
    }

    @Override
    public void place(int out, int index, int in, int candidates) {
        float[] m = this.m;
        for (int c = 0, to = out; c != candidates; c++, to += ROW) {
            for (int l = 0; l < LANES; l += WIDTH) {
                VectorMask<Integer> chosen = FloatVector.fromArray(FLOATS, m, index + l)
                        .reinterpretAsInts()
                        .eq(c);
                FloatVector.fromArray(FLOATS, m, to + l)
                        .reinterpretAsInts()
                        .blend(FloatVector.fromArray(FLOATS, m, in + l).reinterpretAsInts(), chosen)
                        .reinterpretAsFloats()
                        .intoArray(m, to + l);
            }
        }
    }
}
