package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.TURNS;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** {@link Selections} on the Vector API. */
final class VectorSelections implements Selections {
    private final float[] m;

    VectorSelections(float[] memory) {
        m = memory;
    }

    @Override
    public void pick(int out, int rows, int index, int in, int inNext, int candidates) {
        for (int c = 1; c == 1 || c < candidates; c += 3) {
            pickThree(out, c == 1 ? in : out, rows, index, in, inNext, c, candidates - 1);
        }
    }

    /** Takes candidate {@code c} and the next two where they are named, and {@code start} elsewhere. */
    private void pickThree(int out, int start, int rows, int index, int in, int inNext, int c, int last) {
        float[] m = this.m;
        index &= OFFSET;
        for (int r = 0, left = rows; left > 0; r += TURNS * ROW, left -= TURNS) {
            int to = (out + r) & OFFSET;
            int kept = (start + r) & OFFSET;
            int first = (in + r + Math.min(c, last) * inNext) & OFFSET;
            int second = (in + r + Math.min(c + 1, last) * inNext) & OFFSET;
            int third = (in + r + Math.min(c + 2, last) * inNext) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                IntVector wanted = fromArray(FLOATS, m, index + l).reinterpretAsInts();
                VectorMask<Integer> isFirst = wanted.eq(c);
                VectorMask<Integer> isSecond = wanted.eq(c + 1);
                VectorMask<Integer> isThird = wanted.eq(c + 2);
                for (int i = 0; i < TURNS; i++) {
                    fromArray(FLOATS, m, kept + l + i * ROW)
                            .reinterpretAsInts()
                            .blend(fromArray(FLOATS, m, first + l + i * ROW).reinterpretAsInts(), isFirst)
                            .blend(fromArray(FLOATS, m, second + l + i * ROW).reinterpretAsInts(), isSecond)
                            .blend(fromArray(FLOATS, m, third + l + i * ROW).reinterpretAsInts(), isThird)
                            .reinterpretAsFloats()
                            .intoArray(m, to + l + i * ROW);
                    if (i + 1 == left) {
                        break;
                    }
                }
            }
        }
    }

    /** Each candidate is loaded once, an entry at a time, for all four outputs. */
    @Override
    public void sortFour(int out, int rows, int indices, int in) {
        float[] m = this.m;
        indices &= OFFSET;
        int size = rows * ROW;
        for (int r = 0; r != size; r += ENTRY) {
            int in0 = (in + r) & OFFSET;
            int in1 = (in + r + size) & OFFSET;
            int in2 = (in + r + 2 * size) & OFFSET;
            int in3 = (in + r + 3 * size) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                IntVector re0 = fromArray(FLOATS, m, in0 + l).reinterpretAsInts();
                IntVector im0 = fromArray(FLOATS, m, in0 + l + ROW).reinterpretAsInts();
                IntVector re1 = fromArray(FLOATS, m, in1 + l).reinterpretAsInts();
                IntVector im1 = fromArray(FLOATS, m, in1 + l + ROW).reinterpretAsInts();
                IntVector re2 = fromArray(FLOATS, m, in2 + l).reinterpretAsInts();
                IntVector im2 = fromArray(FLOATS, m, in2 + l + ROW).reinterpretAsInts();
                IntVector re3 = fromArray(FLOATS, m, in3 + l).reinterpretAsInts();
                IntVector im3 = fromArray(FLOATS, m, in3 + l + ROW).reinterpretAsInts();
                for (int p = 0; p < 4; p++) {
                    int to = (out + r + p * size) & OFFSET;
                    IntVector wanted =
                            fromArray(FLOATS, m, indices + l + p * ROW).reinterpretAsInts();
                    VectorMask<Integer> is1 = wanted.eq(1);
                    VectorMask<Integer> is2 = wanted.eq(2);
                    VectorMask<Integer> is3 = wanted.eq(3);
                    re0.blend(re1, is1)
                            .blend(re2, is2)
                            .blend(re3, is3)
                            .reinterpretAsFloats()
                            .intoArray(m, to + l);
                    im0.blend(im1, is1)
                            .blend(im2, is2)
                            .blend(im3, is3)
                            .reinterpretAsFloats()
                            .intoArray(m, to + l + ROW);
                }
            }
        }
    }

    @Override
    public void takeExtreme(int out, boolean greatest, int in, int inNext, int candidates, int taken) {
        float[] m = this.m;
        int flip = greatest ? PlainSelections.TAKEN - 1 : 0;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector best = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            IntVector index = IntVector.zero(INTS);
            for (int c = 0, at = in + l, end = at + candidates * inNext; at != end; c++, at += inNext) {
                IntVector key = fromArray(FLOATS, m, at)
                        .reinterpretAsInts()
                        .lanewise(LSHL, 1)
                        .lanewise(LSHR, 2)
                        .lanewise(XOR, flip)
                        .or(fromArray(FLOATS, m, taken + c * ROW + l).reinterpretAsInts());
                index = index.blend(c, key.lt(best));
                best = best.min(key);
            }
            index.reinterpretAsFloats().intoArray(m, out + l);
        }
        markTaken(taken, out, candidates);
    }

    private void markTaken(int taken, int index, int candidates) {
        float[] m = this.m;
        index &= OFFSET;
        for (int c = 0; c < candidates; c += TURNS) {
            int at = (taken + c * ROW) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                IntVector wanted =
                        fromArray(FLOATS, m, index + l).reinterpretAsInts().sub(c);
                for (int i = 0; i < TURNS; i++) {
                    fromArray(FLOATS, m, at + l + i * ROW)
                            .reinterpretAsInts()
                            .blend(PlainSelections.TAKEN, wanted.eq(i))
                            .reinterpretAsFloats()
                            .intoArray(m, at + l + i * ROW);
                    if (i + 1 == candidates - c) {
                        break;
                    }
                }
            }
        }
    }

    @Override
    public void place(int out, int index, int in, int candidates) {
        float[] m = this.m;
        index &= OFFSET;
        in &= OFFSET;
        for (int c = 0; c < candidates; c += TURNS) {
            int to = (out + c * ROW) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                IntVector wanted =
                        fromArray(FLOATS, m, index + l).reinterpretAsInts().sub(c);
                IntVector value = fromArray(FLOATS, m, in + l).reinterpretAsInts();
                for (int i = 0; i < TURNS; i++) {
                    fromArray(FLOATS, m, to + l + i * ROW)
                            .reinterpretAsInts()
                            .blend(value, wanted.eq(i))
                            .reinterpretAsFloats()
                            .intoArray(m, to + l + i * ROW);
                    if (i + 1 == candidates - c) {
                        break;
                    }
                }
            }
        }
    }
}
