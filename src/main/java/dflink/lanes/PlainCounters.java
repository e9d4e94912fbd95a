package dflink.lanes;

import static dflink.lanes.Decisions.BIT_MASK;
import static dflink.lanes.Decisions.SYMBOL_SHIFT;
import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import java.util.Arrays;

/** {@link Counters} in plain Java. */
final class PlainCounters implements Counters {
    private final float[] m;

    PlainCounters(float[] memory) {
        m = memory;
    }

    @Override
    public void addCounts(int errorCounts, int count, int totals, int trial) {
        for (int l = 0; l < LANES; l++) {
            int all = 0;
            for (int i = l; i < count * ROW; i += ROW) {
                all += Lanes.bits(m[errorCounts + i]);
                add(totals + i, Lanes.bits(m[errorCounts + i]));
            }

            add(trial + l, all & BIT_MASK);
            add(trial + ROW + l, all >>> SYMBOL_SHIFT);
        }
    }

    @Override
    public void closeTrials(int trial, int sums) {
        for (int l = 0; l < LANES; l++) {
            int bitErrors = Lanes.bits(m[trial + l]);
            int symbolErrors = Lanes.bits(m[trial + ROW + l]);
            add(sums + l, bitErrors * bitErrors);
            add(sums + ROW + l, symbolErrors * symbolErrors);
            add(sums + 2 * ROW + l, Math.min(bitErrors, 1));
            m[trial + l] = 0;
            m[trial + ROW + l] = 0;
        }
    }

    @Override
    public void addTrials(int errorCounts, int count, int totals, int sums) {
        Arrays.fill(m, LaneMemory.SCRATCH, LaneMemory.SCRATCH + ENTRY, 0f);
        addCounts(errorCounts, count, totals, LaneMemory.SCRATCH);
        closeTrials(LaneMemory.SCRATCH, sums);
    }

    @Override
    public long sumLanes(int errorCount) {
        int counts = 0;
        int spread = 0;
        for (int l = 0; l < LANES; l++) {
            int count = Lanes.bits(m[errorCount + l]);
            int bitErrors = count & BIT_MASK;
            counts += count;
            spread += bitErrors * bitErrors + (Math.min(bitErrors, 1) << FAILED_SHIFT);
        }
        return (long) spread << Integer.SIZE | counts;
    }

    @Override
    public void countByErrors(int byNumber, int errorCounts, int count) {
        for (int l = 0; l < LANES; l++) {
            int errors = 0;
            for (int i = l; i < count * ROW; i += ROW) {
                errors += Lanes.bits(m[errorCounts + i]) >>> SYMBOL_SHIFT;
            }
            add(byNumber + Math.max(0, errors - 1) * ROW + l, Math.min(errors, 1));
        }
    }

    @Override
    public long totalErrors(int errorCount) {
        long sums = 0;
        for (int l = 0; l < LANES; l++) {
            int count = Lanes.bits(m[errorCount + l]);
            sums += (long) (count >>> SYMBOL_SHIFT) << Integer.SIZE | (count & BIT_MASK);
        }
        return sums;
    }

    @Override
    public int total(int row) {
        int sum = 0;
        for (int l = 0; l < LANES; l++) {
            sum += Lanes.bits(m[row + l]);
        }
        return sum;
    }

    @Override
    public void packErrors(int out, int errorCounts, int next, int count) {
        for (int l = 0; l < LANES; l++) {
            int packed = 0;
            for (int i = 0; i < count; i++) {
                packed |= Lanes.bits(m[errorCounts + i * next + l]) >>> SYMBOL_SHIFT << i;
            }
            m[out + l] = Lanes.raw(packed);
        }
    }

    private void add(int at, int count) {
        m[at] = Lanes.raw(Lanes.bits(m[at]) + count);
    }
}
