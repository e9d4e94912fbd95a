package dflink.lanes;

import static dflink.lanes.Decisions.BIT_MASK;
import static dflink.lanes.Decisions.SYMBOL_SHIFT;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.TURNS;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Counters} on the Vector API. */
final class VectorCounters implements Counters {
    private final float[] m;

    VectorCounters(float[] memory) {
        m = memory;
    }

    @Override
    public void addCounts(int errorCounts, int count, int totals, int trial) {
        float[] m = this.m;
        trial &= OFFSET;
        for (int r = 0, left = count; left > 0; r += TURNS * ROW, left -= TURNS) {
            int from = (errorCounts + r) & OFFSET;
            int to = (totals + r) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                IntVector all = IntVector.zero(INTS);
                for (int i = 0; i < TURNS; i++) {
                    IntVector errorCount =
                            fromArray(FLOATS, m, from + l + i * ROW).reinterpretAsInts();
                    all = all.add(errorCount);
                    fromArray(FLOATS, m, to + l + i * ROW)
                            .reinterpretAsInts()
                            .add(errorCount)
                            .reinterpretAsFloats()
                            .intoArray(m, to + l + i * ROW);
                    if (i + 1 == left) {
                        break;
                    }
                }
                fromArray(FLOATS, m, trial + l)
                        .reinterpretAsInts()
                        .add(all.and(BIT_MASK))
                        .reinterpretAsFloats()
                        .intoArray(m, trial + l);
                fromArray(FLOATS, m, trial + l + ROW)
                        .reinterpretAsInts()
                        .add(all.lanewise(LSHR, SYMBOL_SHIFT))
                        .reinterpretAsFloats()
                        .intoArray(m, trial + l + ROW);
            }
        }
    }

    @Override
    public void closeTrials(int trial, int sums) {
        float[] m = this.m;
        trial &= OFFSET;
        sums &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector bits = fromArray(FLOATS, m, trial + l).reinterpretAsInts();
            IntVector symbols = fromArray(FLOATS, m, trial + l + ROW).reinterpretAsInts();
            int at = sums + l;
            fromArray(FLOATS, m, at)
                    .reinterpretAsInts()
                    .add(bits.mul(bits))
                    .reinterpretAsFloats()
                    .intoArray(m, at);
            fromArray(FLOATS, m, at + ROW)
                    .reinterpretAsInts()
                    .add(symbols.mul(symbols))
                    .reinterpretAsFloats()
                    .intoArray(m, at + ROW);
            fromArray(FLOATS, m, at + 2 * ROW)
                    .reinterpretAsInts()
                    .add(bits.min(1))
                    .reinterpretAsFloats()
                    .intoArray(m, at + 2 * ROW);
            FloatVector.zero(FLOATS).intoArray(m, trial + l);
            FloatVector.zero(FLOATS).intoArray(m, trial + l + ROW);
        }
    }

    @Override
    public void addTrials(int errorCounts, int count, int totals, int sums) {
        if (count > TURNS) {
            Arrays.fill(m, LaneMemory.SCRATCH, LaneMemory.SCRATCH + 2 * ROW, 0f);
            addCounts(errorCounts, count, totals, LaneMemory.SCRATCH);
            closeTrials(LaneMemory.SCRATCH, sums);
            return;
        }
        float[] m = this.m;
        errorCounts &= OFFSET;
        totals &= OFFSET;
        sums &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector all = IntVector.zero(INTS);
            for (int i = 0; i < TURNS; i++) {
                IntVector errorCount =
                        fromArray(FLOATS, m, errorCounts + l + i * ROW).reinterpretAsInts();
                all = all.add(errorCount);
                fromArray(FLOATS, m, totals + l + i * ROW)
                        .reinterpretAsInts()
                        .add(errorCount)
                        .reinterpretAsFloats()
                        .intoArray(m, totals + l + i * ROW);
                if (i + 1 == count) {
                    break;
                }
            }
            IntVector bits = all.and(BIT_MASK);
            IntVector symbols = all.lanewise(LSHR, SYMBOL_SHIFT);
            int at = sums + l;
            fromArray(FLOATS, m, at)
                    .reinterpretAsInts()
                    .add(bits.mul(bits))
                    .reinterpretAsFloats()
                    .intoArray(m, at);
            fromArray(FLOATS, m, at + ROW)
                    .reinterpretAsInts()
                    .add(symbols.mul(symbols))
                    .reinterpretAsFloats()
                    .intoArray(m, at + ROW);
            fromArray(FLOATS, m, at + 2 * ROW)
                    .reinterpretAsInts()
                    .add(bits.min(1))
                    .reinterpretAsFloats()
                    .intoArray(m, at + 2 * ROW);
        }
    }

    @Override
    public long sumLanes(int errorCount) {
        float[] m = this.m;
        errorCount &= OFFSET;
        IntVector counts = IntVector.zero(INTS);
        IntVector spread = IntVector.zero(INTS);
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector count = fromArray(FLOATS, m, errorCount + l).reinterpretAsInts();
            IntVector bits = count.and(BIT_MASK);
            counts = counts.add(count);
            spread = spread.add(bits.mul(bits)).add(bits.min(1).lanewise(LSHL, FAILED_SHIFT));
        }
        return (long) spread.reduceLanes(ADD) << Integer.SIZE | counts.reduceLanes(ADD);
    }

    @Override
    public void countByErrors(int byNumber, int errorCounts, int count) {
        float[] m = this.m;
        byNumber &= OFFSET;
        errorCounts &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector all = IntVector.zero(INTS);
            for (int i = 0; i < MAX_COUNTED_BY_ERRORS; i++) {
                all = all.add(fromArray(FLOATS, m, errorCounts + l + i * ROW).reinterpretAsInts());
                if (i + 1 == count) {
                    break;
                }
            }
            IntVector errors = all.lanewise(LSHR, SYMBOL_SHIFT);
            for (int i = 0; i < MAX_COUNTED_BY_ERRORS; i++) {
                IntVector before = fromArray(FLOATS, m, byNumber + l + i * ROW).reinterpretAsInts();
                before.blend(before.add(1), errors.eq(i + 1))
                        .reinterpretAsFloats()
                        .intoArray(m, byNumber + l + i * ROW);
                if (i + 1 == count) {
                    break;
                }
            }
        }
    }

    @Override
    public long totalErrors(int errorCount) {
        errorCount &= OFFSET;
        IntVector bits = IntVector.zero(INTS);
        IntVector symbols = bits;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector count = fromArray(FLOATS, m, errorCount + l).reinterpretAsInts();
            bits = bits.add(count.and(BIT_MASK));
            symbols = symbols.add(count.lanewise(LSHR, SYMBOL_SHIFT));
        }
        return (long) symbols.reduceLanes(ADD) << Integer.SIZE | bits.reduceLanes(ADD);
    }

    @Override
    public int total(int row) {
        row &= OFFSET;
        IntVector sum = IntVector.zero(INTS);
        for (int l = 0; l < LANES; l += WIDTH) {
            sum = sum.add(fromArray(FLOATS, m, row + l).reinterpretAsInts());
        }
        return sum.reduceLanes(ADD);
    }

    @Override
    public void packErrors(int out, int errorCounts, int next, int count) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector packed = IntVector.zero(INTS);
            for (int at = errorCounts + l + (count - 1) * next, end = errorCounts + l - next; at != end; at -= next) {
                packed = packed.add(packed)
                        .or(fromArray(FLOATS, m, at).reinterpretAsInts().lanewise(LSHR, SYMBOL_SHIFT));
            }
            packed.reinterpretAsFloats().intoArray(m, out + l);
        }
    }
}
