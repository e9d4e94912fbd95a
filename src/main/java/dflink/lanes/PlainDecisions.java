package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Decisions} in plain Java. */
final class PlainDecisions implements Decisions {
    private final float[] m;

    PlainDecisions(float[] memory) {
        m = memory;
    }

    @Override
    public void decide(int error, int gain, int level, int grid, int reach, int decisionError, int errorCount) {
        int origin = Lanes.MAGIC_BITS + Lanes.EXPONENT_ONE;
        for (int l = 0; l < LANES; l++) {
            float scale = m[gain + l] * m[grid + GRID_SCALE + l];
            int wrong = 0;
            for (int i = l; i < ENTRY; i += ROW) {
                float sent = m[level + i];
                int top = Lanes.bits(m[grid + GRID_TOP + i]);
                int estimate = Lanes.bits(Math.fma(m[error + i], scale, sent)) + Lanes.EXPONENT_ONE;
                int decided =
                        (Math.min(Math.max(estimate, origin - reach), top + origin + reach) & top) | Lanes.MAGIC_BITS;
                m[decisionError + i] = (Lanes.raw(decided) - sent) * m[grid + GRID_STEP + l];
                int differing = decided ^ Lanes.bits(sent);
                wrong += Integer.bitCount(differing ^ (differing >>> 1));
            }
            m[errorCount + l] = Lanes.raw(wrong | (Math.min(wrong, 1) << SYMBOL_SHIFT));
        }
    }

    @Override
    public void countDifferences(int errorCount, int differences, int shift, int bitsRe, int bitsIm) {
        for (int l = 0; l < LANES; l++) {
            int index = Lanes.bits(m[differences + l]) >>> shift;
            int re = index & ((1 << bitsRe) - 1);
            int im = index >>> bitsRe & ((1 << bitsIm) - 1);
            int wrong = Integer.bitCount(re ^ (re >>> 1)) + Integer.bitCount(im ^ (im >>> 1));
            m[errorCount + l] = Lanes.raw(wrong | (Math.min(wrong, 1) << SYMBOL_SHIFT));
        }
    }
}
