package dflink.lanes;

import static dflink.lanes.Decisions.GRID_SCALE;
import static dflink.lanes.Decisions.GRID_STEP;
import static dflink.lanes.Decisions.GRID_TOP;
import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.MAGIC_BITS;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.INTS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Searches} on the Vector API, with the two axes written out. {@link PlainSearches} explains the steps. */
final class VectorSearches implements Searches {
    private static final int INFINITY_BITS = Lanes.bits(Float.POSITIVE_INFINITY);

    private final float[] m;

    VectorSearches(float[] memory) {
        m = memory;
    }

    /** A cap is NaN only if its cost is, and the slack keeps that NaN. */
    @Override
    public void narrow(int slack, int error, int weight, int level, int grid) {
        float[] m = this.m;
        slack &= OFFSET;
        error &= OFFSET;
        weight &= OFFSET;
        level &= OFFSET;
        grid &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector step = fromArray(FLOATS, m, grid + l + GRID_STEP);
            FloatVector scale = fromArray(FLOATS, m, weight + l);

            FloatVector miss = fromArray(FLOATS, m, error + l);
            FloatVector sent = fromArray(FLOATS, m, level + l);
            FloatVector top = fromArray(FLOATS, m, grid + l + GRID_TOP)
                    .reinterpretAsInts()
                    .or(MAGIC_BITS)
                    .reinterpretAsFloats();
            FloatVector up =
                    miss.fma(broadcast(FLOATS, -2f), step).mul(step).mul(scale).blend(Float.MAX_VALUE, sent.eq(top));
            FloatVector down = miss.fma(broadcast(FLOATS, 2f), step)
                    .mul(step)
                    .mul(scale)
                    .blend(Float.MAX_VALUE, sent.eq(Lanes.MAGIC));
            FloatVector capRe = up.blend(down, down.lt(up));
            FloatVector costRe = miss.mul(miss).mul(scale);

            miss = fromArray(FLOATS, m, error + l + ROW);
            sent = fromArray(FLOATS, m, level + l + ROW);
            top = fromArray(FLOATS, m, grid + l + GRID_TOP + ROW)
                    .reinterpretAsInts()
                    .or(MAGIC_BITS)
                    .reinterpretAsFloats();
            up = miss.fma(broadcast(FLOATS, -2f), step).mul(step).mul(scale).blend(Float.MAX_VALUE, sent.eq(top));
            down = miss.fma(broadcast(FLOATS, 2f), step)
                    .mul(step)
                    .mul(scale)
                    .blend(Float.MAX_VALUE, sent.eq(Lanes.MAGIC));
            FloatVector capIm = up.blend(down, down.lt(up));
            FloatVector costIm = miss.mul(miss).mul(scale);

            FloatVector cap = capRe.blend(capIm, capIm.lt(capRe));
            FloatVector left = fromArray(FLOATS, m, slack + l).sub(costRe).sub(costIm);
            left.blend(cap, cap.lt(left)).intoArray(m, slack + l);
            fromArray(FLOATS, m, slack + l + ROW).add(costRe).add(costIm).intoArray(m, slack + l + ROW);
        }
    }

    @Override
    public int node(
            int groups,
            int rankRe,
            int rankIm,
            boolean last,
            int budget,
            int error,
            int couplings,
            int offsets,
            int stage,
            int weight,
            int level,
            int grid) {
        float[] m = this.m;
        int own = offsets + stage * ENTRY;
        int found = 0;
        for (int rest = groups; rest != 0; rest &= rest - 1) {
            int group = rest & -rest;
            int first = Integer.numberOfTrailingZeros(rest) * GROUP;
            for (int part = 0; part < GROUP; part += WIDTH) {
                int l = first + part;
                FloatVector re = fromArray(FLOATS, m, error + l);
                FloatVector im = fromArray(FLOATS, m, error + l + ROW);
                IntVector moved = IntVector.broadcast(INTS, last ? 0 : 1);
                for (int i = l, end = l + stage * ENTRY; i != end; i += ENTRY) {
                    FloatVector aRe = fromArray(FLOATS, m, couplings + i);
                    FloatVector aIm = fromArray(FLOATS, m, couplings + i + ROW);
                    FloatVector bRe = fromArray(FLOATS, m, offsets + i);
                    FloatVector bIm = fromArray(FLOATS, m, offsets + i + ROW);
                    re = aIm.fma(bIm, re.sub(aRe.mul(bRe)));
                    im = im.sub(aRe.fma(bIm, aIm.mul(bRe)));
                    moved = moved.or(bRe.reinterpretAsInts()).or(bIm.reinterpretAsInts());
                }
                FloatVector scale = fromArray(FLOATS, m, grid + l + GRID_SCALE);
                FloatVector step = fromArray(FLOATS, m, grid + l + GRID_STEP);
                IntVector lowest = IntVector.broadcast(INTS, MAGIC_BITS);
                IntVector never = IntVector.broadcast(INTS, INFINITY_BITS);

                FloatVector sent = fromArray(FLOATS, m, level + l);
                FloatVector from = re.fma(scale, broadcast(FLOATS, -0.5f * rankRe));
                IntVector limit = fromArray(FLOATS, m, grid + l + GRID_TOP)
                        .reinterpretAsInts()
                        .add(MAGIC_BITS - rankRe);
                IntVector low =
                        from.add(sent).reinterpretAsInts().max(MAGIC_BITS).min(limit);
                IntVector lowBefore = from.add(0.5f)
                        .add(sent)
                        .reinterpretAsInts()
                        .max(MAGIC_BITS)
                        .min(limit.add(1));
                FloatVector offset = low.blend(low.add(rankRe), low.eq(lowBefore))
                        .reinterpretAsFloats()
                        .sub(sent)
                        .mul(step);
                offset.intoArray(m, own + l);
                moved = moved.or(offset.reinterpretAsInts());
                FloatVector miss = re.sub(offset);
                FloatVector takenRe = miss.mul(miss);
                FloatVector below =
                        re.sub(low.reinterpretAsFloats().sub(sent).sub(1f).mul(step));
                FloatVector above = below.sub(step.mul(rankRe + 2f));
                FloatVector nextRe = never.blend(below.mul(below).reinterpretAsInts(), lowest.lt(low))
                        .min(never.blend(above.mul(above).reinterpretAsInts(), low.lt(limit)))
                        .reinterpretAsFloats();

                sent = fromArray(FLOATS, m, level + l + ROW);
                from = im.fma(scale, broadcast(FLOATS, -0.5f * rankIm));
                limit = fromArray(FLOATS, m, grid + l + GRID_TOP + ROW)
                        .reinterpretAsInts()
                        .add(MAGIC_BITS - rankIm);
                low = from.add(sent).reinterpretAsInts().max(MAGIC_BITS).min(limit);
                lowBefore = from.add(0.5f)
                        .add(sent)
                        .reinterpretAsInts()
                        .max(MAGIC_BITS)
                        .min(limit.add(1));
                offset = low.blend(low.add(rankIm), low.eq(lowBefore))
                        .reinterpretAsFloats()
                        .sub(sent)
                        .mul(step);
                offset.intoArray(m, own + l + ROW);
                moved = moved.or(offset.reinterpretAsInts());
                miss = im.sub(offset);
                FloatVector takenIm = miss.mul(miss);
                below = im.sub(low.reinterpretAsFloats().sub(sent).sub(1f).mul(step));
                above = below.sub(step.mul(rankIm + 2f));
                FloatVector nextIm = never.blend(below.mul(below).reinterpretAsInts(), lowest.lt(low))
                        .min(never.blend(above.mul(above).reinterpretAsInts(), low.lt(limit)))
                        .reinterpretAsFloats();

                FloatVector given = fromArray(FLOATS, m, budget + l);
                FloatVector by = fromArray(FLOATS, m, weight + l).abs();
                FloatVector left = given.sub(by.mul(takenRe.add(takenIm)))
                        .reinterpretAsInts()
                        .blend(Lanes.bits(-1f), moved.eq(0))
                        .reinterpretAsFloats();
                left.intoArray(m, budget + l + ROW);
                found |= FloatVector.zero(FLOATS).lt(left).anyTrue() ? group : 0;
                found |= by.mul(nextRe.add(takenIm)).lt(given).anyTrue() ? group << NEXT_RE_SHIFT : 0;
                found |= by.mul(takenRe.add(nextIm)).lt(given).anyTrue() ? group << NEXT_IM_SHIFT : 0;
            }
        }
        return found;
    }
}
