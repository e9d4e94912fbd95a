package dflink.lanes;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Decisions} on the Vector API. */
final class VectorDecisions implements Decisions {
    private final float[] m;

    VectorDecisions(float[] memory) {
        m = memory;
    }

    @Override
    public void decide(int error, int gain, int level, int grid, int reach, int slip, int mark) {
        slice(error, gain, level, grid, 0, reach, slip);
        slice(error + ROW, gain, level + ROW, grid, ROW, reach, slip + ROW);
        countGray(mark);
    }

    /** Slices one axis, and leaves the bits in which the two Gray labels differ in that axis's scratch row. */
    private void slice(int error, int gain, int level, int grid, int axis, int reach, int slip) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector scale = FloatVector.fromArray(FLOATS, m, gain + l)
                    .mul(FloatVector.fromArray(FLOATS, m, grid + l + GRID_SCALE));
            FloatVector sent = FloatVector.fromArray(FLOATS, m, level + l);
            IntVector top =
                    FloatVector.fromArray(FLOATS, m, grid + axis + l + GRID_TOP).reinterpretAsInts();
            IntVector decided = FloatVector.fromArray(FLOATS, m, error + l)
                    .fma(scale, sent)
                    .reinterpretAsInts()
                    .max(Lanes.MAGIC_BITS - reach)
                    .min(top.add(Lanes.MAGIC_BITS + reach))
                    .and(top)
                    .or(Lanes.MAGIC_BITS);
            decided.reinterpretAsFloats()
                    .sub(sent)
                    .mul(FloatVector.fromArray(FLOATS, m, grid + l + GRID_STEP))
                    .intoArray(m, slip + l);
            IntVector differing = decided.lanewise(XOR, sent.reinterpretAsInts());
            differing
                    .lanewise(XOR, differing.lanewise(LSHR, 1))
                    .reinterpretAsFloats()
                    .intoArray(m, Circuit.SCRATCH + axis + l);
        }
    }

    /** Counts the bits of both axes at once, by sums over ever wider fields: Java 17 has no vector bit count. */
    private void countGray(int mark) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector gray = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + ROW + l)
                    .reinterpretAsInts()
                    .lanewise(LSHL, 8)
                    .or(FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + l).reinterpretAsInts());
            IntVector twos = gray.sub(gray.lanewise(LSHR, 1).and(0x5555));
            IntVector fours = twos.and(0x3333).add(twos.lanewise(LSHR, 2).and(0x3333));
            IntVector wrong = fours.mul(0x1111).lanewise(LSHR, 12).and(0xF);
            wrong.or(wrong.min(1).lanewise(LSHL, SYMBOL_SHIFT))
                    .reinterpretAsFloats()
                    .intoArray(m, mark + l);
        }
    }

    @Override
    public void addMarks(int marks, int count, int totals, int sum, int trial) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector all = IntVector.zero(INTS);
            for (int i = l; i != l + count * ROW; i += ROW) {
                IntVector mark = FloatVector.fromArray(FLOATS, m, marks + i).reinterpretAsInts();
                all = all.add(mark);
                FloatVector.fromArray(FLOATS, m, totals + i)
                        .reinterpretAsInts()
                        .add(mark)
                        .reinterpretAsFloats()
                        .intoArray(m, totals + i);
            }
            all.reinterpretAsFloats().intoArray(m, sum + l);
            FloatVector.fromArray(FLOATS, m, trial + l)
                    .reinterpretAsInts()
                    .add(all.and(BIT_MASK))
                    .reinterpretAsFloats()
                    .intoArray(m, trial + l);
            FloatVector.fromArray(FLOATS, m, trial + l + ROW)
                    .reinterpretAsInts()
                    .add(all.lanewise(LSHR, SYMBOL_SHIFT))
                    .reinterpretAsFloats()
                    .intoArray(m, trial + l + ROW);
        }
    }

    @Override
    public void closeTrials(int trial, int sums) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector bits = FloatVector.fromArray(FLOATS, m, trial + l).reinterpretAsInts();
            IntVector symbols =
                    FloatVector.fromArray(FLOATS, m, trial + l + ROW).reinterpretAsInts();
            int at = sums + l;
            FloatVector.fromArray(FLOATS, m, at)
                    .reinterpretAsInts()
                    .add(bits.mul(bits))
                    .reinterpretAsFloats()
                    .intoArray(m, at);
            FloatVector.fromArray(FLOATS, m, at + ROW)
                    .reinterpretAsInts()
                    .add(symbols.mul(symbols))
                    .reinterpretAsFloats()
                    .intoArray(m, at + ROW);
            FloatVector.fromArray(FLOATS, m, at + 2 * ROW)
                    .reinterpretAsInts()
                    .add(bits.min(1))
                    .reinterpretAsFloats()
                    .intoArray(m, at + 2 * ROW);
            FloatVector.zero(FLOATS).intoArray(m, trial + l);
            FloatVector.zero(FLOATS).intoArray(m, trial + l + ROW);
        }
    }

    @Override
    public void packErrors(int out, int marks, int next, int count) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector packed = IntVector.zero(INTS);
            for (int at = marks + l + (count - 1) * next, end = marks + l - next; at != end; at -= next) {
                packed = packed.add(packed)
                        .or(FloatVector.fromArray(FLOATS, m, at)
                                .reinterpretAsInts()
                                .lanewise(LSHR, SYMBOL_SHIFT));
            }
            packed.reinterpretAsFloats().intoArray(m, out + l);
        }
    }

    @Override
    public void narrow(int slack, int error, int gain, int weight, int level, int grid) {
        narrowAxis(slack, error, gain, weight, level, grid, 0);
        narrowAxis(slack, error, gain, weight, level, grid, ROW);
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector cap = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + l)
                    .min(FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + ROW + l));
            FloatVector.fromArray(FLOATS, m, slack + l).min(cap).intoArray(m, slack + l);
        }
    }

    /** Charges one axis's cost, and leaves its cap in that axis's scratch row. */
    private void narrowAxis(int slack, int error, int gain, int weight, int level, int grid, int axis) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector step = FloatVector.fromArray(FLOATS, m, grid + l + GRID_STEP);
            FloatVector scale = FloatVector.fromArray(FLOATS, m, weight + l);
            FloatVector miss =
                    FloatVector.fromArray(FLOATS, m, error + axis + l).mul(FloatVector.fromArray(FLOATS, m, gain + l));
            FloatVector sent = FloatVector.fromArray(FLOATS, m, level + axis + l);
            FloatVector top = FloatVector.fromArray(FLOATS, m, grid + axis + l + GRID_TOP)
                    .reinterpretAsInts()
                    .or(Lanes.MAGIC_BITS)
                    .reinterpretAsFloats();
            FloatVector up = miss.fma(FloatVector.broadcast(FLOATS, -2f), step)
                    .mul(step)
                    .mul(scale)
                    .blend(Float.MAX_VALUE, sent.eq(top));
            FloatVector down = miss.fma(FloatVector.broadcast(FLOATS, 2f), step)
                    .mul(step)
                    .mul(scale)
                    .blend(Float.MAX_VALUE, sent.eq(Lanes.MAGIC));
            up.min(down).intoArray(m, Circuit.SCRATCH + axis + l);
            FloatVector.fromArray(FLOATS, m, slack + l)
                    .sub(miss.mul(miss).mul(scale))
                    .intoArray(m, slack + l);
        }
    }
}
