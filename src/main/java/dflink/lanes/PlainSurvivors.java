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
    public void readInputs(int level, int bitsRe, int[] inputs, int inputsAt, int shift) {
        for (int l = 0; l < LANES; l++) {
            int re = Lanes.bits(m[level + l]) - Lanes.MAGIC_BITS;
            int im = Lanes.bits(m[level + ROW + l]) - Lanes.MAGIC_BITS;
            inputs[inputsAt + l] |= (re | (im << bitsRe)) << shift;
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
            int[] choices,
            int at) {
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
                int word = at + s / perWord * ROW + l;
                choices[word] = (s % perWord == 0 ? 0 : choices[word]) | (choice << (s % perWord * choiceBits));
            }
        }
    }

    @Override
    public void retrace(
            int[] ends, int states, int choiceBits, int[] choices, int at, int[] inputs, int inputsAt, int shift) {
        int perWord = Survivors.statesPerWord(choiceBits);
        int wordShift = Integer.numberOfTrailingZeros(perWord);
        int mask = (1 << choiceBits) - 1;
        for (int l = 0; l < LANES; l++) {
            int state = ends[l];
            int word = choices[at + (state >> wordShift) * ROW + l];
            int branch = state + ((word >>> ((state & (perWord - 1)) * choiceBits)) & mask) * states;
            inputs[inputsAt + l] ^= (branch & mask) << shift;
            ends[l] = branch >> choiceBits;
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
