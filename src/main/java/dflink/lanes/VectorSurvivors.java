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

/** {@link Survivors} on the Vector API. Metrics are not negative, so they compare as their bits do. */
final class VectorSurvivors implements Survivors {
    private final float[] m;
    private final Survivors plain;

    VectorSurvivors(float[] memory) {
        m = memory;
        plain = new PlainSurvivors(memory);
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
        for (int first = 0, word = at; first < states; first += perWord, word += ROW) {
            for (int s = first; s < Math.min(states, first + perWord); s++) {
                select(
                        next + s * ROW,
                        metrics,
                        s,
                        states,
                        choiceBits,
                        received,
                        expected,
                        dimensions * ROW,
                        (s - first) * choiceBits);
            }
            keep(choices, word);
        }
    }

    /** Adds one state's choice to the word in the scratch row, which the first of a word's states replaces. */
    private void select(
            int out,
            int metrics,
            int state,
            int states,
            int choiceBits,
            int received,
            int expected,
            int span,
            int place) {
        float[] m = this.m;
        int kept = (1 << place) - 1;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector best = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            IntVector choice = IntVector.zero(INTS);
            for (int c = 0, branch = state, end = state + (states << choiceBits);
                    branch != end;
                    c += 1 << place, branch += states) {
                FloatVector metric = FloatVector.fromArray(FLOATS, m, metrics + (branch >> choiceBits) * ROW + l);
                int reference = expected + branch * span - received;
                int row = received + l;
                do {
                    FloatVector miss = FloatVector.fromArray(FLOATS, m, row)
                            .sub(FloatVector.fromArray(FLOATS, m, reference + row));
                    metric = miss.fma(miss, metric);
                    row += ROW;
                } while (row != received + l + span);
                IntVector rival = metric.reinterpretAsInts();
                choice = choice.blend(c, rival.lt(best));
                best = best.min(rival);
            }
            best.reinterpretAsFloats().intoArray(m, out + l);
            FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + l)
                    .reinterpretAsInts()
                    .and(kept)
                    .or(choice)
                    .reinterpretAsFloats()
                    .intoArray(m, Circuit.SCRATCH + l);
        }
    }

    private void keep(int[] choices, int word) {
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + l)
                    .reinterpretAsInts()
                    .intoArray(choices, word + l);
        }
    }

    @Override
    public void retrace(
            int[] ends, int states, int choiceBits, int[] choices, int at, int[] inputs, int inputsAt, int shift) {
        if (states > Survivors.statesPerWord(choiceBits)) {
            plain.retrace(ends, states, choiceBits, choices, at, inputs, inputsAt, shift);
            return;
        }
        int mask = (1 << choiceBits) - 1;
        int stateBits = Integer.numberOfTrailingZeros(states);
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector state = IntVector.fromArray(INTS, ends, l);
            IntVector branch = IntVector.fromArray(INTS, choices, at + l)
                    .lanewise(LSHR, state.mul(choiceBits))
                    .and(mask)
                    .lanewise(LSHL, stateBits)
                    .or(state);
            IntVector.fromArray(INTS, inputs, inputsAt + l)
                    .lanewise(XOR, branch.and(mask).lanewise(LSHL, shift))
                    .intoArray(inputs, inputsAt + l);
            branch.lanewise(LSHR, choiceBits).intoArray(ends, l);
        }
    }

    @Override
    public void rebase(int metrics, int states) {
        float[] m = this.m;
        for (int first = metrics; first != metrics + LANES; first += WIDTH) {
            FloatVector best = FloatVector.fromArray(FLOATS, m, first);
            for (int at = first; at != first + states * ROW; at += ROW) {
                best = best.min(FloatVector.fromArray(FLOATS, m, at));
            }
            for (int at = first; at != first + states * ROW; at += ROW) {
                FloatVector.fromArray(FLOATS, m, at).sub(best).intoArray(m, at);
            }
        }
    }
}
