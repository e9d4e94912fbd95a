package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;

import java.util.Arrays;

/** {@link ShortBeliefs} in plain Java. */
final class PlainShortBeliefs implements ShortBeliefs {
    private final float[] m;
    private final int[] least = new int[2 * GROUP];
    private final int[] second = new int[2 * GROUP];
    private final int[] signs = new int[2 * GROUP];

    PlainShortBeliefs(float[] memory) {
        m = memory;
    }

    private static float pair(int low, int high) {
        return Lanes.raw((low & 0xFFFF) | high << Short.SIZE);
    }

    private static int low(float pair) {
        return (short) Lanes.bits(pair);
    }

    private static int high(float pair) {
        return Lanes.bits(pair) >> Short.SIZE;
    }

    @Override
    public void gather(int beliefs, int[] bits, int llrs) {
        for (int i = 0; i < bits.length; i++) {
            for (int l = 0, at = beliefs + bits[i]; l < GROUP; l++, at++) {
                float llr = m[llrs + i * GROUP + l];
                m[at] = pair(low(m[at]) + low(llr), high(m[at]) + high(llr));
            }
        }
    }

    @Override
    public int minSum(int[] ends, int[] bits, int beliefs, int messages, boolean first, int scale, int offset) {
        int beyond = 0;
        for (int check = 0, start = 0; check < ends.length; start = ends[check++]) {
            int end = ends[check];
            int half = HALF - (check & 1);
            Arrays.fill(least, LIMIT - 1);
            Arrays.fill(second, LIMIT - 1);
            Arrays.fill(signs, 0);
            for (int e = start; e < end; e++) {
                for (int l = 0, at = messages + e * GROUP; l < GROUP; l++, at++) {
                    float belief = m[beliefs + bits[e] + l];
                    m[at] = first ? belief : pair(low(belief) - low(m[at]), high(belief) - high(m[at]));
                    beyond |= hear(l, low(m[at])) | hear(GROUP + l, high(m[at]));
                }
            }
            for (int e = start; e < end; e++) {
                for (int l = 0, at = messages + e * GROUP; l < GROUP; l++, at++) {
                    int low = answer(l, low(m[at]), scale, offset, half);
                    int high = answer(GROUP + l, high(m[at]), scale, offset, half);
                    m[beliefs + bits[e] + l] = pair(low(m[at]) + low, high(m[at]) + high);
                    m[at] = pair(low, high);
                }
            }
        }
        return beyond;
    }

    /** Takes what a bit tells the check in one lane. Returns the lane's bit if that is too large. */
    private int hear(int lane, int told) {
        int size = Math.abs(told);
        signs[lane] ^= told;
        second[lane] = Math.min(second[lane], Math.max(least[lane], size));
        least[lane] = Math.min(least[lane], size);
        return size >= LIMIT ? 1 << lane : 0;
    }

    private int answer(int lane, int told, int scale, int offset, int half) {
        int other = Math.abs(told) == least[lane] ? second[lane] : least[lane];
        int size = (Math.max(other - offset, 0) * scale + half) >> SCALE_BITS;
        int negative = (told ^ signs[lane]) >> 31;
        return (size ^ negative) - negative;
    }

    @Override
    public void packSigns(int out, int secondOut, int in, int count) {
        for (int first = 0, word = 0; first < count; first += Integer.SIZE, word += GROUP) {
            for (int l = 0; l < GROUP; l++) {
                int low = 0;
                int high = 0;
                for (int i = Math.min(count, first + Integer.SIZE) - 1; i >= first; i--) {
                    low = low + low + (low(m[in + i * GROUP + l]) >>> 31);
                    high = high + high + (high(m[in + i * GROUP + l]) >>> 31);
                }
                m[out + word + l] = Lanes.raw(low);
                m[secondOut + word + l] = Lanes.raw(high);
            }
        }
    }
}
