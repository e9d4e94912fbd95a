package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.TURNS;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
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
        for (int r = 0, left = rows; left > 0; r += TURNS * ROW, left -= TURNS) {
            int first = (a + r) & OFFSET;
            int second = (b + r) & OFFSET;
            int to = (out + r) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                for (int i = 0; i < TURNS; i++) {
                    fromArray(FLOATS, m, second + l + i * ROW)
                            .fma(
                                    broadcast(FLOATS, fb),
                                    fromArray(FLOATS, m, first + l + i * ROW).mul(fa))
                            .intoArray(m, to + l + i * ROW);
                    if (i + 1 == left) {
                        break;
                    }
                }
            }
        }
    }

    @Override
    public void scale(int out, int in, int rows, int by) {
        float[] m = this.m;
        by &= OFFSET;
        for (int r = 0; r != rows * ROW; r += ROW) {
            int from = (in + r) & OFFSET;
            int to = (out + r) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                fromArray(FLOATS, m, from + l).mul(fromArray(FLOATS, m, by + l)).intoArray(m, to + l);
            }
        }
    }

    @Override
    public void divide(int out, int a, int b, float shift) {
        float[] m = this.m;
        out &= OFFSET;
        a &= OFFSET;
        b &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            fromArray(FLOATS, m, a + l)
                    .div(fromArray(FLOATS, m, b + l).add(shift))
                    .intoArray(m, out + l);
        }
    }

    @Override
    public void sqrt(int out, int in) {
        for (int l = 0; l < LANES; l += WIDTH) {
            fromArray(FLOATS, m, in + l).sqrt().intoArray(m, out + l);
        }
    }

    @Override
    public void conjugate(int out, int outStep, int in, int entries) {
        float[] m = this.m;
        for (int e = 0; e != entries; e++) {
            int from = (in + e * ENTRY) & OFFSET;
            int to = (out + e * outStep) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                fromArray(FLOATS, m, from + l).intoArray(m, to + l);
                fromArray(FLOATS, m, from + l + ROW).neg().intoArray(m, to + l + ROW);
            }
        }
    }

    @Override
    public void deflate(int pivots, int in, int entries, int inverse) {
        float[] m = this.m;
        inverse &= OFFSET;
        for (int e = 0; e != entries; e++) {
            int from = (in + e * ENTRY) & OFFSET;
            int to = (pivots + e * ROW) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector by = fromArray(FLOATS, m, inverse + l);
                FloatVector re = fromArray(FLOATS, m, from + l);
                FloatVector im = fromArray(FLOATS, m, from + l + ROW);
                fromArray(FLOATS, m, to + l)
                        .sub(re.mul(by).fma(re, im.mul(by).mul(im)))
                        .intoArray(m, to + l);
            }
        }
    }

    @Override
    public void linearGain(
            int unbiasing,
            int quality,
            int bias,
            int energy,
            int inverse,
            int diagonal,
            int excess,
            float regulariser,
            int illConditioned) {
        float[] m = this.m;
        unbiasing &= OFFSET;
        quality &= OFFSET;
        bias &= OFFSET;
        energy &= OFFSET;
        inverse &= OFFSET;
        diagonal &= OFFSET;
        excess &= OFFSET;
        illConditioned &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector one = broadcast(FLOATS, 1f);
            FloatVector p = fromArray(FLOATS, m, diagonal + l);
            FloatVector gain = fromArray(FLOATS, m, excess + l)
                    .fma(
                            broadcast(FLOATS, -regulariser),
                            fromArray(FLOATS, m, energy + l).mul(fromArray(FLOATS, m, inverse + l)));
            one.div(gain.add(TINY)).intoArray(m, unbiasing + l);
            gain.div(p).intoArray(m, quality + l);
            p.mul(regulariser).intoArray(m, bias + l);
            one.blend(
                            fromArray(FLOATS, m, illConditioned + l),
                            broadcast(FLOATS, FAINT_GAIN).lt(gain))
                    .intoArray(m, illConditioned + l);
        }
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
        int flip = greatest ? PlainRows.TAKEN - 1 : 0;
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
                            .blend(PlainRows.TAKEN, wanted.eq(i))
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
    public void multiplyOnePlus(int product, float factor, int in, int inNext, int rows) {
        float[] m = this.m;
        product &= OFFSET;
        for (int left = rows; left > 0; left -= TURNS, in += TURNS * inNext) {
            int bias = Math.min(left, TURNS) * PlainRows.EXPONENT_BIAS;
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector mantissa = fromArray(FLOATS, m, product + l);
                IntVector exponent = fromArray(FLOATS, m, product + l + ROW)
                        .reinterpretAsInts()
                        .sub(bias);
                for (int i = 0; i < TURNS; i++) {
                    IntVector bits = mantissa.mul(fromArray(FLOATS, m, ((in + i * inNext) & OFFSET) + l)
                                    .abs()
                                    .fma(factor, 1f))
                            .reinterpretAsInts();
                    mantissa = bits.and(Lanes.MANTISSA)
                            .or(PlainRows.EXPONENT_BIAS << 23)
                            .reinterpretAsFloats();
                    exponent = exponent.add(bits.lanewise(LSHR, 23));
                    if (i + 1 == left) {
                        break;
                    }
                }
                mantissa.intoArray(m, product + l);
                exponent.reinterpretAsFloats().intoArray(m, product + l + ROW);
            }
        }
    }

    @Override
    public boolean anyAbove(int row, int threshold) {
        row &= OFFSET;
        IntVector highest = fromArray(FLOATS, m, row).reinterpretAsInts();
        for (int l = WIDTH; l < LANES; l += WIDTH) {
            highest = highest.max(fromArray(FLOATS, m, row + l).reinterpretAsInts());
        }
        return IntVector.broadcast(INTS, threshold).lt(highest).anyTrue();
    }

    @Override
    public boolean anyOutside(int in, int inNext, int rows, float min, float max) {
        float[] m = this.m;
        IntVector lowest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector highest = IntVector.zero(INTS);
        for (int r = 0; r != rows; r++) {
            int row = (in + r * inNext) & OFFSET;
            for (int l = 0; l < LANES; l += 2 * WIDTH) {
                IntVector first =
                        fromArray(FLOATS, m, row + l).reinterpretAsInts().and(Lanes.MAGNITUDE);
                IntVector second = fromArray(FLOATS, m, row + l + WIDTH)
                        .reinterpretAsInts()
                        .and(Lanes.MAGNITUDE);
                lowest = lowest.min(first.min(second));
                highest = highest.max(first.max(second));
            }
        }
        // A difference is negative where a magnitude passes a limit, and its sign bit survives the or.
        return lowest.sub(Lanes.bits(min))
                .or(IntVector.broadcast(INTS, Lanes.bits(max)).sub(highest))
                .lt(0)
                .anyTrue();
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
