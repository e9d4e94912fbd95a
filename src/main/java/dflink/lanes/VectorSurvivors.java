package dflink.lanes;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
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
    public void readInputs(int level, int bitsRe, int[] inputs, int inputsAt, int shift) {
        float[] m = this.m;
        level &= OFFSET;
        inputsAt &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector re = fromArray(FLOATS, m, level + l).reinterpretAsInts().sub(Lanes.MAGIC_BITS);
            IntVector im =
                    fromArray(FLOATS, m, level + l + ROW).reinterpretAsInts().sub(Lanes.MAGIC_BITS);
            im.lanewise(LSHL, bitsRe)
                    .or(re)
                    .lanewise(LSHL, shift)
                    .or(IntVector.fromArray(INTS, inputs, inputsAt + l))
                    .intoArray(inputs, inputsAt + l);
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
        if (choiceBits == 1 && dimensions == 1) {
            advanceBinary(next, metrics, states, received, expected, choices, at);
            return;
        }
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

    /** Two real levels, as on each axis of QPSK over real taps, need no inner loops. */
    private void advanceBinary(int next, int metrics, int states, int received, int expected, int[] choices, int at) {
        float[] m = this.m;
        received &= OFFSET;
        for (int s = 0; s != states; s++) {
            int out = (next + s * ROW) & OFFSET;
            int from = (metrics + (s >> 1) * ROW) & OFFSET;
            int rivalFrom = (metrics + ((s + states) >> 1) * ROW) & OFFSET;
            int branch = (expected + s * ROW) & OFFSET;
            int rivalBranch = (branch + states * ROW) & OFFSET;
            int word = (at + (s >> 5) * ROW) & OFFSET;
            int bit = 1 << (s & 31);
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector sample = fromArray(FLOATS, m, received + l);
                FloatVector miss = sample.sub(fromArray(FLOATS, m, branch + l));
                IntVector own = miss.fma(miss, fromArray(FLOATS, m, from + l)).reinterpretAsInts();
                miss = sample.sub(fromArray(FLOATS, m, rivalBranch + l));
                IntVector rival =
                        miss.fma(miss, fromArray(FLOATS, m, rivalFrom + l)).reinterpretAsInts();
                own.min(rival).reinterpretAsFloats().intoArray(m, out + l);
                IntVector.fromArray(INTS, choices, word + l)
                        .and(bit - 1)
                        .or(rival.sub(own).lanewise(ASHR, 31).and(bit))
                        .intoArray(choices, word + l);
            }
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
                FloatVector metric = fromArray(FLOATS, m, metrics + (branch >> choiceBits) * ROW + l);
                int reference = expected + branch * span - received;
                int row = received + l;
                do {
                    FloatVector miss = fromArray(FLOATS, m, row).sub(fromArray(FLOATS, m, reference + row));
                    metric = miss.fma(miss, metric);
                    row += ROW;
                } while (row != received + l + span);
                IntVector rival = metric.reinterpretAsInts();
                choice = choice.blend(c, rival.lt(best));
                best = best.min(rival);
            }
            best.reinterpretAsFloats().intoArray(m, out + l);
            fromArray(FLOATS, m, LaneMemory.SCRATCH + l)
                    .reinterpretAsInts()
                    .and(kept)
                    .or(choice)
                    .reinterpretAsFloats()
                    .intoArray(m, LaneMemory.SCRATCH + l);
        }
    }

    private void keep(int[] choices, int word) {
        for (int l = 0; l < LANES; l += WIDTH) {
            fromArray(FLOATS, m, LaneMemory.SCRATCH + l).reinterpretAsInts().intoArray(choices, word + l);
        }
    }

    @Override
    public void retrace(
            int[] ends, int states, int choiceBits, int[] choices, int at, int[] inputs, int inputsAt, int shift) {
        if (states > Survivors.statesPerWord(choiceBits)) {
            plain.retrace(ends, states, choiceBits, choices, at, inputs, inputsAt, shift);
            return;
        }
        at &= OFFSET;
        inputsAt &= OFFSET;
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
            FloatVector best = fromArray(FLOATS, m, first);
            for (int at = first; at != first + states * ROW; at += ROW) {
                best = best.min(fromArray(FLOATS, m, at));
            }
            for (int at = first; at != first + states * ROW; at += ROW) {
                fromArray(FLOATS, m, at).sub(best).intoArray(m, at);
            }
        }
    }
}
