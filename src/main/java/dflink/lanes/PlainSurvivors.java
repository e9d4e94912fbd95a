package dflink.lanes;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Survivors} in plain Java. */
final class PlainSurvivors implements Survivors {
    private final float[] m;

    PlainSurvivors(float[] memory) {
        m = memory;
    }

    @Override
    public void readInputs(int out, int start, int level, int bitsRe, int shift) {
        for (int l = 0; l < LANES; l++) {
            int re = Lanes.bits(m[level + l]) - Lanes.MAGIC_BITS;
            int im = Lanes.bits(m[level + ROW + l]) - Lanes.MAGIC_BITS;
            m[out + l] = Lanes.raw(Lanes.bits(m[start + l]) | (re | (im << bitsRe)) << shift);
        }
    }

    @Override
    public void advance(
            int next,
            int metrics,
            int states,
            int choiceBits,
            int received,
            int expected,
            int dimensions,
            int choices,
            int place) {
        int perWord = Survivors.statesPerWord(choiceBits);
        for (int s = 0; s < states; s++) {
            for (int l = 0; l < LANES; l++) {
                float best = Float.POSITIVE_INFINITY;
                int choice = 0;
                for (int c = 0; c < 1 << choiceBits; c++) {
                    int branch = s + c * states;
                    float metric = m[metrics + (branch >> choiceBits) * ROW + l];
                    for (int d = 0; d < dimensions; d++) {
                        float miss = m[received + d * ROW + l] - m[expected + (branch * dimensions + d) * ROW + l];
                        metric = Math.fma(miss, miss, metric);
                    }
                    choice = metric < best ? c : choice;
                    best = metric < best ? metric : best;
                }
                m[next + s * ROW + l] = best;
                int word = choices + s / perWord * ROW + l;
                int own = place + s % perWord * choiceBits;
                m[word] = Lanes.raw((Lanes.bits(m[word]) & ((1 << own) - 1)) | choice << own);
            }
        }
    }

    @Override
    public void retrace(int ends, int states, int choiceBits, int choices, int place, int inputs, int shift) {
        int perWord = Survivors.statesPerWord(choiceBits);
        int wordShift = Integer.numberOfTrailingZeros(perWord);
        int mask = (1 << choiceBits) - 1;
        for (int l = 0; l < LANES; l++) {
            int state = Lanes.bits(m[ends + l]);
            int word = Lanes.bits(m[choices + (state >> wordShift) * ROW + l]);
            int branch = state + ((word >>> (place + (state & (perWord - 1)) * choiceBits)) & mask) * states;
            m[inputs + l] = Lanes.raw(Lanes.bits(m[inputs + l]) ^ (branch & mask) << shift);
            m[ends + l] = Lanes.raw(branch >> choiceBits);
        }
    }

    @Override
    public void rebase(int metrics, int states) {
        for (int first = metrics; first < metrics + LANES; first++) {
            float best = m[first];
            for (int s = 1; s < states; s++) {
                best = Math.min(best, m[first + s * ROW]);
            }
            for (int s = 0; s < states; s++) {
                m[first + s * ROW] -= best;
            }
        }
    }
}
