package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** {@link Likelihoods} on the Vector API. */
final class VectorLikelihoods implements Likelihoods {
    private static final int MAX_WEIGHT_BITS = Lanes.bits(MAX_WEIGHT);
    private static final int GROUP_SHIFT = Integer.numberOfTrailingZeros(GROUP);
    private static final int ONE_BITS = Lanes.bits(1f);

    private final float[] m;

    VectorLikelihoods(float[] memory) {
        m = memory;
    }

    @Override
    public void observe(int out, int error, float scale, int levels, int shift, int top, int sinr, float factor) {
        float[] m = this.m;
        out &= OFFSET;
        error &= OFFSET;
        levels &= OFFSET;
        sinr &= OFFSET;
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector steps = fromArray(FLOATS, m, error + l).mul(scale);
            FloatVector weight = fromArray(FLOATS, m, sinr + l).abs().mul(factor);
            VectorMask<Float> informative =
                    zero.blend(weight, steps.abs().lt(MAX_ERROR)).compare(VectorOperators.GT, 0f);
            IntVector level = fromArray(FLOATS, m, levels + l)
                    .reinterpretAsInts()
                    .lanewise(LSHR, shift)
                    .and(top);
            zero.blend(steps.add((FloatVector) level.convert(I2F, 0)), informative)
                    .intoArray(m, out + l);
            zero.blend(weight.reinterpretAsInts().min(MAX_WEIGHT_BITS).reinterpretAsFloats(), informative)
                    .intoArray(m, out + l + ROW);
        }
    }

    @Override
    public void binary(
            int out, int next, int axes, int error, float scale, int levels, int shift, int sinr, float factor) {
        float[] m = this.m;
        error &= OFFSET;
        levels &= OFFSET;
        sinr &= OFFSET;
        FloatVector zero = FloatVector.zero(FLOATS);
        for (int l = 0; l < LANES; l += WIDTH) {
            int cell = (out + (l >> GROUP_SHIFT) * next + (l & (GROUP - 1))) & OFFSET;
            FloatVector weight = fromArray(FLOATS, m, sinr + l).abs().mul(factor);
            VectorMask<Float> heard = zero.lt(weight);
            FloatVector limited =
                    weight.reinterpretAsInts().min(MAX_WEIGHT_BITS).reinterpretAsFloats();
            IntVector sent =
                    fromArray(FLOATS, m, levels + l).reinterpretAsInts().lanewise(ROL, Short.SIZE - 1 - shift);
            FloatVector steps = fromArray(FLOATS, m, error + l).mul(scale);
            FloatVector sign =
                    sent.lanewise(LSHL, Short.SIZE).and(Lanes.SIGN).or(ONE_BITS).reinterpretAsFloats();
            zero.blend(
                            steps.fma(broadcast(FLOATS, -2f), sign).mul(limited),
                            steps.abs().lt(MAX_ERROR).and(heard))
                    .intoArray(m, cell);
            if (axes == 2) {
                steps = fromArray(FLOATS, m, error + l + ROW).mul(scale);
                sign = sent.and(Lanes.SIGN).or(ONE_BITS).reinterpretAsFloats();
                zero.blend(
                                steps.fma(broadcast(FLOATS, -2f), sign).mul(limited),
                                steps.abs().lt(MAX_ERROR).and(heard))
                        .intoArray(m, cell + GROUP);
            }
        }
    }

    @Override
    public void ratio(int out, int next, int zero, int one) {
        float[] m = this.m;
        zero &= OFFSET;
        one &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            fromArray(FLOATS, m, zero + l)
                    .sub(fromArray(FLOATS, m, one + l))
                    .intoArray(m, out + l / GROUP * next + l % GROUP);
        }
    }

    @Override
    public void metrics(int out, int observation, int top, int reach, int image) {
        float[] m = this.m;
        observation &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector y = fromArray(FLOATS, m, observation + l);
            FloatVector weight = fromArray(FLOATS, m, observation + l + ROW);
            IntVector nearest = y.add(Lanes.MAGIC)
                    .reinterpretAsInts()
                    .sub(Lanes.MAGIC_BITS)
                    .max(-reach)
                    .min(top + reach);
            FloatVector twice = y.sub((FloatVector) nearest.convert(I2F, 0)).mul(2f);
            FloatVector origin =
                    (FloatVector) nearest.and(top).sub(image * (top + 1)).convert(I2F, 0);
            for (int i = 0; i != top + 1; i++) {
                FloatVector distance = broadcast(FLOATS, (float) i).sub(origin);
                twice.sub(distance).mul(distance).mul(weight).intoArray(m, out + (i ^ (i >> 1)) * ROW + l);
            }
        }
    }

    @Override
    public void larger(int out, int a, int b, int rows) {
        float[] m = this.m;
        for (int i = 0; i != rows * ROW; i += WIDTH) {
            FloatVector first = fromArray(FLOATS, m, a + i);
            FloatVector second = fromArray(FLOATS, m, b + i);
            first.blend(second, first.lt(second)).intoArray(m, out + i);
        }
    }

    @Override
    public void logSum(int out, int a, int b, int rows) {
        for (int done = 0; done < rows * ROW; done += ROW) {
            subtract(a + done, b + done);
            VectorExponentials.decay(m, LaneMemory.SCRATCH, LaneMemory.SCRATCH, ROW);
            VectorExponentials.log(m, LaneMemory.SCRATCH, ROW, 1);
            addToLarger(out + done, a + done, b + done);
        }
    }

    private void subtract(int a, int b) {
        float[] m = this.m;
        a &= OFFSET;
        b &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            fromArray(FLOATS, m, a + l).sub(fromArray(FLOATS, m, b + l)).intoArray(m, LaneMemory.SCRATCH + l);
        }
    }

    private void addToLarger(int out, int a, int b) {
        float[] m = this.m;
        out &= OFFSET;
        a &= OFFSET;
        b &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector first = fromArray(FLOATS, m, a + l);
            FloatVector second = fromArray(FLOATS, m, b + l);
            first.blend(second, first.lt(second))
                    .add(fromArray(FLOATS, m, LaneMemory.SCRATCH + l))
                    .intoArray(m, out + l);
        }
    }
}
