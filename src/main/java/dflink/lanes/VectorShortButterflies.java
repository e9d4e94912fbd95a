package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.ZERO;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ShortButterflies} on the Vector API. */
final class VectorShortButterflies implements ShortButterflies {
    private static final VectorSpecies<Short> SHORTS = FLOATS.withLanes(short.class);

    private final float[] m;

    VectorShortButterflies(float[] memory) {
        m = memory;
    }

    @Override
    public int quantise(int out, int first, int second, int count, float scale, int max) {
        return quantiseHalf(out, first, count, scale, max, 0)
                | quantiseHalf(out, second, count, scale, max, Short.SIZE) << GROUP;
    }

    /** The low half is written first, and the high half then added to it. */
    private int quantiseHalf(int out, int in, int count, float scale, int max, int shift) {
        float[] m = this.m;
        int kept = (1 << shift) - 1;
        int beyond = 0;
        for (int l = 0; l < GROUP; l += WIDTH) {
            IntVector largest = IntVector.zero(INTS);
            for (int i = l; i < count * GROUP; i += GROUP) {
                FloatVector llr = fromArray(FLOATS, m, in + i);
                IntVector size = llr.mul(scale)
                        .abs()
                        .add(Lanes.MAGIC)
                        .reinterpretAsInts()
                        .sub(Lanes.MAGIC_BITS)
                        .min(max);
                IntVector sign = llr.reinterpretAsInts().lanewise(ASHR, 31);
                size.lanewise(XOR, sign)
                        .sub(sign)
                        .lanewise(LSHL, shift)
                        .or(fromArray(FLOATS, m, out + i).reinterpretAsInts().and(kept))
                        .reinterpretAsFloats()
                        .intoArray(m, out + i);
                largest = largest.max(size);
            }
            largest.reinterpretAsFloats().intoArray(m, LaneMemory.SCRATCH + l);
        }
        for (int l = 0; l < GROUP; l++) {
            beyond |= Lanes.bits(m[LaneMemory.SCRATCH + l]) == max ? 1 << l : 0;
        }
        return beyond;
    }

    @Override
    public void costs(int out, int llrs, int[] sources, int first, int outputs, int steps) {
        float[] m = this.m;
        ShortVector zero = ShortVector.zero(SHORTS);
        for (int l = 0; l < GROUP; l += WIDTH) {
            for (int step = 0; step < steps; step++) {
                int table = (out + (step << outputs) * GROUP + l) & OFFSET;
                int cellA = sources[first + outputs * step];
                int cellB = sources[first + outputs * step + 1];
                ShortVector a = fromArray(FLOATS, m, cellA < 0 ? ZERO : llrs + cellA * GROUP + l)
                        .reinterpretAsShorts();
                ShortVector b = fromArray(FLOATS, m, cellB < 0 ? ZERO : llrs + cellB * GROUP + l)
                        .reinterpretAsShorts();
                // A 0 costs the LLR less than a 1 does.
                ShortVector ones = a.max(zero).add(b.max(zero));
                ones.sub(a).sub(b).reinterpretAsFloats().intoArray(m, table);
                ones.sub(b).reinterpretAsFloats().intoArray(m, table + GROUP);
                ones.sub(a).reinterpretAsFloats().intoArray(m, table + 2 * GROUP);
                ones.reinterpretAsFloats().intoArray(m, table + 3 * GROUP);
            }
        }
        for (int bit = 2; bit < outputs; bit++) {
            for (int step = 0; step < steps; step++) {
                int cell = sources[first + outputs * step + bit];
                addBit(out + (step << outputs) * GROUP, GROUP << bit, cell < 0 ? ZERO : llrs + cell * GROUP);
            }
        }
    }

    /** Doubles a table of costs, by one more bit. */
    private void addBit(int table, int span, int llr) {
        float[] m = this.m;
        for (int i = 0; i < span; i += WIDTH) {
            ShortVector own = fromArray(FLOATS, m, llr + i % GROUP).reinterpretAsShorts();
            ShortVector one =
                    fromArray(FLOATS, m, table + i).reinterpretAsShorts().add(own.max((short) 0));
            one.sub(own).reinterpretAsFloats().intoArray(m, table + i);
            one.reinterpretAsFloats().intoArray(m, table + span + i);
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
        int count = Math.min(straight.length, Short.SIZE);
        for (int l = 0; l < GROUP; l += WIDTH) {
            ShortVector toLow = ShortVector.zero(SHORTS);
            ShortVector toHigh = toLow;
            ShortVector bit = ShortVector.broadcast(SHORTS, (short) 1);
            for (int j = 0; j < count; j++) {
                ShortVector along =
                        fromArray(FLOATS, m, costs + (straight[j] & 0xFF) + l).reinterpretAsShorts();
                ShortVector across =
                        fromArray(FLOATS, m, costs + (crossed[j] & 0xFF) + l).reinterpretAsShorts();
                ShortVector even =
                        fromArray(FLOATS, m, metrics + 2 * j * GROUP + l).reinterpretAsShorts();
                ShortVector odd = fromArray(FLOATS, m, metrics + 2 * j * GROUP + GROUP + l)
                        .reinterpretAsShorts();
                ShortVector a = even.add(along);
                ShortVector b = odd.add(across);
                a.min(b).reinterpretAsFloats().intoArray(m, low + j * GROUP + l);
                toLow = toLow.lanewise(OR, bit, b.lt(a));
                a = even.add(across);
                b = odd.add(along);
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
            ShortVector best = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
            for (int at = first; at != first + states * GROUP; at += GROUP) {
                best = best.min(fromArray(FLOATS, m, at).reinterpretAsShorts());
            }
            for (int at = first; at != first + states * GROUP; at += GROUP) {
                fromArray(FLOATS, m, at)
                        .reinterpretAsShorts()
                        .sub(best)
                        .reinterpretAsFloats()
                        .intoArray(m, at);
            }
        }
    }
}
