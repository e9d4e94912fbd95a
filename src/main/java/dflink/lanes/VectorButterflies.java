package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.ZERO;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link FloatButterflies} on the Vector API. */
final class VectorButterflies implements FloatButterflies {
    private final float[] m;

    VectorButterflies(float[] memory) {
        m = memory;
    }

    @Override
    public void costs(int out, int llrs, int[] sources, int first, int outputs, int steps) {
        if (outputs == 2) {
            costsOfPairs(out, llrs, sources, first, steps);
        } else {
            costsBitByBit(out, llrs, sources, first, outputs, steps);
        }
    }

    /** Without inner loops, many steps' LLRs are on their way from the outer caches at once. */
    private void costsOfPairs(int out, int llrs, int[] sources, int first, int steps) {
        float[] m = this.m;
        for (int l = 0; l < GROUP; l += WIDTH) {
            for (int step = 0; step < steps; step++) {
                int table = (out + 4 * step * GROUP + l) & OFFSET;
                int cellA = sources[first + 2 * step];
                int cellB = sources[first + 2 * step + 1];
                IntVector a = fromArray(FLOATS, m, cellA < 0 ? ZERO : llrs + cellA * GROUP + l)
                        .reinterpretAsInts();
                IntVector b = fromArray(FLOATS, m, cellB < 0 ? ZERO : llrs + cellB * GROUP + l)
                        .reinterpretAsInts();
                FloatVector aZero = a.lanewise(XOR, Lanes.SIGN).max(0).reinterpretAsFloats();
                FloatVector aOne = a.max(0).reinterpretAsFloats();
                FloatVector bZero = b.lanewise(XOR, Lanes.SIGN).max(0).reinterpretAsFloats();
                FloatVector bOne = b.max(0).reinterpretAsFloats();
                aZero.add(bZero).intoArray(m, table);
                aOne.add(bZero).intoArray(m, table + GROUP);
                aZero.add(bOne).intoArray(m, table + 2 * GROUP);
                aOne.add(bOne).intoArray(m, table + 3 * GROUP);
            }
        }
    }

    private void costsBitByBit(int out, int llrs, int[] sources, int first, int outputs, int steps) {
        float[] m = this.m;
        for (int l = 0; l < GROUP; l += WIDTH) {
            for (int step = 0, i = first; step != steps; step++) {
                int table = out + (step << outputs) * GROUP + l;
                FloatVector.zero(FLOATS).intoArray(m, table);
                for (int span = GROUP; span != GROUP << outputs; span += span, i++) {
                    IntVector llr = fromArray(FLOATS, m, sources[i] < 0 ? ZERO : llrs + sources[i] * GROUP + l)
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
    public void advance(
            int low,
            int high,
            int metrics,
            int costs,
            byte[] straight,
            byte[] crossed,
            int lowChoices,
            int highChoices) {
        float[] m = this.m;
        low &= OFFSET;
        high &= OFFSET;
        metrics &= OFFSET;
        costs &= OFFSET;
        int count = Math.min(straight.length, Integer.SIZE);
        for (int l = 0; l < GROUP; l += WIDTH) {
            IntVector toLow = IntVector.zero(INTS);
            IntVector toHigh = toLow;
            IntVector bit = IntVector.broadcast(INTS, 1);
            for (int j = 0; j < count; j++) {
                FloatVector along = fromArray(FLOATS, m, costs + (straight[j] & 0xFF) + l);
                FloatVector across = fromArray(FLOATS, m, costs + (crossed[j] & 0xFF) + l);
                FloatVector even = fromArray(FLOATS, m, metrics + 2 * j * GROUP + l);
                FloatVector odd = fromArray(FLOATS, m, metrics + 2 * j * GROUP + GROUP + l);
                IntVector a = even.add(along).reinterpretAsInts();
                IntVector b = odd.add(across).reinterpretAsInts();
                a.min(b).reinterpretAsFloats().intoArray(m, low + j * GROUP + l);
                toLow = toLow.lanewise(OR, bit, b.lt(a));
                a = even.add(across).reinterpretAsInts();
                b = odd.add(along).reinterpretAsInts();
                a.min(b).reinterpretAsFloats().intoArray(m, high + j * GROUP + l);
                toHigh = toHigh.lanewise(OR, bit, b.lt(a));
                bit = bit.add(bit);
            }
            toLow.reinterpretAsFloats().intoArray(m, lowChoices + l);
            toHigh.reinterpretAsFloats().intoArray(m, highChoices + l);
        }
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
        int cells = Butterflies.choiceCells(states, Integer.SIZE);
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
                state = j.add(j).or(word.lanewise(LSHR, j.and(Integer.SIZE - 1)).and(1));
            }
        }
    }
}
