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
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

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
}
