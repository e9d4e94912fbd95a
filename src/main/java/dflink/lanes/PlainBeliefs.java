package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;

import java.util.Arrays;

/** {@link Beliefs} in plain Java. */
final class PlainBeliefs implements Beliefs {
    private final float[] m;
    private final int[] least = new int[GROUP];
    private final int[] second = new int[GROUP];
    private final int[] signs = new int[GROUP];
    private final float[] others = new float[GROUP];

    PlainBeliefs(float[] memory) {
        m = memory;
    }

    @Override
    public void gather(int beliefs, int[] bits, int llrs, float limit) {
        for (int i = 0; i < bits.length; i++) {
            for (int l = 0, at = beliefs + bits[i]; l < GROUP; l++, at++) {
                int sum = Lanes.bits(m[at] + m[llrs + i * GROUP + l]);
                m[at] = Lanes.raw(Math.min(sum & Lanes.MAGNITUDE, Lanes.bits(limit)) | (sum & Lanes.SIGN));
            }
        }
    }

    @Override
    public void minSum(
            int[] ends, int[] bits, int from, int to, int messages, boolean first, float scale, float offset) {
        int start = 0;
        for (int end : ends) {
            ask(bits, start, end, from, messages, first);
            Arrays.fill(least, Lanes.bits(MAX_MIN_SUM_LLR));
            Arrays.fill(second, Lanes.bits(MAX_MIN_SUM_LLR));
            for (int at = messages + start * GROUP; at < messages + end * GROUP; at += GROUP) {
                for (int l = 0; l < GROUP; l++) {
                    int size = Lanes.bits(m[at + l]) & Lanes.MAGNITUDE;
                    second[l] = Math.min(second[l], Math.max(least[l], size));
                    least[l] = Math.min(least[l], size);
                }
            }
            for (int e = start; e < end; e++) {
                for (int l = 0, at = messages + e * GROUP; l < GROUP; l++, at++) {
                    int other = (Lanes.bits(m[at]) & Lanes.MAGNITUDE) == least[l] ? second[l] : least[l];
                    int size = Math.max(Lanes.bits((Lanes.raw(other) - offset) * scale), 0);
                    answer(at, to + bits[e] + l, from == to, size, signs[l]);
                }
            }
            start = end;
        }
    }

    /** Leaves what each bit tells the check in its message's cell, and the product of their signs in {@link #signs}. */
    private void ask(int[] bits, int start, int end, int from, int messages, boolean first) {
        Arrays.fill(signs, 0);
        for (int e = start; e < end; e++) {
            for (int l = 0, at = messages + e * GROUP; l < GROUP; l++, at++) {
                m[at] = m[from + bits[e] + l] - (first ? 0 : m[at]);
                signs[l] ^= Lanes.bits(m[at]);
            }
        }
    }

    private void answer(int message, int belief, boolean layered, int size, int allSigns) {
        float told = m[message];
        m[message] = Lanes.raw(size | ((Lanes.bits(told) ^ allSigns) & Lanes.SIGN));
        m[belief] = (layered ? told : m[belief]) + m[message];
    }

    @Override
    public void sumProduct(int[] ends, int[] bits, int from, int to, int messages, boolean first, int scratch) {
        float certain = Exponentials.decay(MAX_SUM_PRODUCT_LLR);
        int start = 0;
        for (int end : ends) {
            ask(bits, start, end, from, messages, first);
            int count = (end - start) * GROUP;
            Arrays.fill(others, certain);
            for (int i = 0; i < count; i++) {
                float u = Exponentials.decay(m[messages + start * GROUP + i]);
                float before = others[i % GROUP];
                m[scratch + i] = u;
                m[scratch + count + i] = before;
                others[i % GROUP] = (before + u) / Math.fma(before, u, 1f);
            }
            Arrays.fill(others, certain);
            for (int i = count - 1; i >= 0; i--) {
                float before = m[scratch + count + i];
                float after = others[i % GROUP];
                others[i % GROUP] = (after + m[scratch + i]) / Math.fma(after, m[scratch + i], 1f);
                m[scratch + i] = Exponentials.log(Math.fma(before, after, 1f) / (before + after));
            }
            for (int i = 0; i < count; i++) {
                int belief = to + bits[start + i / GROUP] + i % GROUP;
                int size = Lanes.bits(m[scratch + i]) & Lanes.MAGNITUDE;
                answer(messages + start * GROUP + i, belief, from == to, size, signs[i % GROUP]);
            }
            start = end;
        }
    }

    @Override
    public int unsatisfied(int[] ends, int[] bits, int beliefs, int lanes) {
        int failing = 0;
        for (int rest = lanes; rest != 0; rest &= rest - 1) {
            int lane = Integer.numberOfTrailingZeros(rest);
            int sign = lane < GROUP ? 1 << (Short.SIZE - 1) : Lanes.SIGN;
            int parity = 0;
            for (int c = 0, e = 0; (parity & sign) == 0 && c < ends.length; c++) {
                for (; e < ends[c]; e++) {
                    parity ^= Lanes.bits(m[beliefs + bits[e] + lane % GROUP]);
                }
            }
            failing |= (parity & sign) == 0 ? 0 : 1 << lane;
        }
        return failing;
    }

    @Override
    public void packSigns(int out, int in, int count) {
        for (int first = 0, word = out; first < count; first += Integer.SIZE, word += GROUP) {
            for (int l = 0; l < GROUP; l++) {
                int packed = 0;
                for (int i = Math.min(count, first + Integer.SIZE) - 1; i >= first; i--) {
                    packed = packed + packed + (Lanes.bits(m[in + i * GROUP + l]) >>> 31);
                }
                m[word + l] = Lanes.raw(packed);
            }
        }
    }
}
