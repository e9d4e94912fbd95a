package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;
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

/** {@link Butterflies} on the Vector API. */
final class VectorButterflies implements Butterflies {
    private final float[] m;

    VectorButterflies(float[] memory) {
        m = memory;
    }

    @Override
    public void costs(int out, int llrs, int[] rows, int first, int outputs, int steps) {
        float[] m = this.m;
        for (int l = 0; l < GROUP; l += WIDTH) {
            for (int step = 0, i = first; step != steps; step++) {
                int table = out + (step << outputs) * GROUP + l;
                FloatVector.zero(FLOATS).intoArray(m, table);
                for (int span = GROUP; span != GROUP << outputs; span += span, i++) {
                    IntVector llr = fromArray(FLOATS, m, rows[i] < 0 ? ZERO : llrs + rows[i] * ROW + l)
                            .reinterpretAsInts();
                    FloatVector ofOne = llr.max(0).reinterpretAsFloats();
                    FloatVector ofZero = llr.lanewise(XOR, Lanes.SIGN).max(0).reinterpretAsFloats();
                    for (int at = table; at != table + span; at += GROUP) {
                        FloatVector sum = fromArray(FLOATS, m, at);
                        sum.add(ofOne).intoArray(m, at + span);
                        sum.add(ofZero).intoArray(m, at);
                    }
                }
            }
        }
    }

    @Override
    public void advance(int next, int metrics, int states, int costs, int[] runs, int choices) {
        int block = Math.min(states / 2, Integer.SIZE);
        for (int l = 0; l < GROUP; l += WIDTH) {
            for (int run = 0, word = choices + l; run < runs.length; word += 2 * GROUP) {
                run = advanceBlock(
                        next + l, next + states / 2 * GROUP + l, metrics + l, costs + l, runs, run, block, word);
            }
        }
    }

    /** Takes the runs of one block of butterflies, and returns where the next block's start. */
    private int advanceBlock(int low, int high, int metrics, int costs, int[] runs, int at, int block, int choices) {
        float[] m = this.m;
        IntVector lowChoices = IntVector.zero(INTS);
        IntVector highChoices = lowChoices;
        while (block > 0) {
            FloatVector evenLow = fromArray(FLOATS, m, costs + runs[at]);
            FloatVector oddLow = fromArray(FLOATS, m, costs + runs[at + 1]);
            FloatVector evenHigh = fromArray(FLOATS, m, costs + runs[at + 2]);
            FloatVector oddHigh = fromArray(FLOATS, m, costs + runs[at + 3]);
            block -= runs[at + 4];
            int end = at + 5 + runs[at + 4];
            for (at += 5; at != end; at++) {
                int j = runs[at];
                int from = (metrics + 2 * j * GROUP) & OFFSET;
                IntVector bit = IntVector.broadcast(INTS, 1 << j);
                FloatVector even = fromArray(FLOATS, m, from);
                FloatVector odd = fromArray(FLOATS, m, from + GROUP);
                IntVector a = even.add(evenLow).reinterpretAsInts();
                IntVector b = odd.add(oddLow).reinterpretAsInts();
                a.min(b).reinterpretAsFloats().intoArray(m, low + j * GROUP);
                lowChoices = lowChoices.or(b.sub(a).lanewise(ASHR, 31).and(bit));
                a = even.add(evenHigh).reinterpretAsInts();
                b = odd.add(oddHigh).reinterpretAsInts();
                a.min(b).reinterpretAsFloats().intoArray(m, high + j * GROUP);
                highChoices = highChoices.or(b.sub(a).lanewise(ASHR, 31).and(bit));
            }
        }
        lowChoices.reinterpretAsFloats().intoArray(m, choices);
        highChoices.reinterpretAsFloats().intoArray(m, choices + GROUP);
        return at;
    }

    @Override
    public void rebase(int metrics, int states) {
        float[] m = this.m;
        for (int first = metrics; first != metrics + GROUP; first += WIDTH) {
            IntVector best = IntVector.broadcast(INTS, Integer.MAX_VALUE);
            for (int at = first; at != first + states * GROUP; at += GROUP) {
                best = best.min(fromArray(FLOATS, m, at).reinterpretAsInts());
            }
            for (int at = first; at != first + states * GROUP; at += GROUP) {
                fromArray(FLOATS, m, at).sub(best.reinterpretAsFloats()).intoArray(m, at);
            }
        }
    }

    @Override
    public void retrace(int out, int choices, int states, int steps) {
        float[] m = this.m;
        int newest = Integer.numberOfTrailingZeros(states) - 1;
        int cells = Butterflies.choiceCells(states);
        for (int l = 0; l < GROUP; l += WIDTH) {
            IntVector state = IntVector.zero(INTS);
            IntVector inputs = state;
            for (int step = steps - 1; step != -1; step--) {
                IntVector input = state.lanewise(LSHR, newest);
                IntVector j = state.and(states / 2 - 1);
                IntVector cell = j.lanewise(LSHR, 5).lanewise(LSHL, 1).or(input);
                IntVector word = IntVector.zero(INTS);
                for (int c = 0, at = choices + step * cells * GROUP + l; c != cells; c++, at += GROUP) {
                    word = word.blend(fromArray(FLOATS, m, at).reinterpretAsInts(), cell.eq(c));
                }
                inputs = inputs.add(inputs).or(input);
                inputs.reinterpretAsFloats().intoArray(m, out + (step >> 5) * GROUP + l);
                state = j.add(j).or(word.lanewise(LSHR, j).and(1));
            }
        }
    }
}
