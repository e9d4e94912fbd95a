package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;

import java.util.Arrays;

/** {@link ShortButterflies} in plain Java. */
final class PlainShortButterflies implements ShortButterflies {
    private final float[] m;

    PlainShortButterflies(float[] memory) {
        m = memory;
    }

    /** One half of a number, which is 0 or 16 bits up. */
    private int get(int at, int shift) {
        return (short) (Lanes.bits(m[at]) >> shift);
    }

    private void set(int at, int shift, int value) {
        m[at] = Lanes.raw((Lanes.bits(m[at]) & ~(0xFFFF << shift)) | (value & 0xFFFF) << shift);
    }

    @Override
    public int quantise(int out, int first, int second, int count, float scale, int max) {
        int beyond = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += Short.SIZE) {
            for (int i = 0; i < count * GROUP; i++) {
                float scaled = m[(shift == 0 ? first : second) + i] * scale;
                int size = Math.min(Lanes.bits(Math.abs(scaled) + Lanes.MAGIC) - Lanes.MAGIC_BITS, max);
                set(out + i, shift, scaled < 0 ? -size : size);
                beyond |= size == max ? 1 << (shift + i % GROUP) : 0;
            }
        }
        return beyond;
    }

    @Override
    public void costs(int out, int llrs, int[] sources, int first, int outputs, int steps) {
        for (int cell = 0; cell < steps << outputs; cell++) {
            for (int l = 0; l < 2 * GROUP; l++) {
                int shift = l / GROUP * Short.SIZE;
                int cost = 0;
                for (int bit = 0; bit < outputs; bit++) {
                    int source = sources[first + (cell >> outputs) * outputs + bit];
                    int llr = source < 0 ? 0 : get(llrs + source * GROUP + l % GROUP, shift);
                    cost += Math.max((cell >> bit & 1) == 0 ? -llr : llr, 0);
                }
                set(out + cell * GROUP + l % GROUP, shift, cost);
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
        Arrays.fill(m, lowChoices, lowChoices + GROUP, 0f);
        Arrays.fill(m, highChoices, highChoices + GROUP, 0f);
        for (int j = 0; j < straight.length; j++) {
            int along = costs + Byte.toUnsignedInt(straight[j]);
            int across = costs + Byte.toUnsignedInt(crossed[j]);
            select(low + j * GROUP, metrics + 2 * j * GROUP, along, across, lowChoices, j);
            select(high + j * GROUP, metrics + 2 * j * GROUP, across, along, highChoices, j);
        }
    }

    /** No sum carries from the low half into the high, so both are added at once. */
    private void select(int out, int from, int evenCost, int oddCost, int choices, int place) {
        for (int l = 0; l < GROUP; l++) {
            int even = Lanes.bits(m[from + l]) + Lanes.bits(m[evenCost + l]);
            int odd = Lanes.bits(m[from + GROUP + l]) + Lanes.bits(m[oddCost + l]);
            int oddWins = (~((odd | 0x8000_8000) - even) & 0x8000_8000) >>> (Short.SIZE - 1);
            m[out + l] = Lanes.raw(even ^ ((even ^ odd) & oddWins * 0xFFFF));
            m[choices + l] = Lanes.raw(Lanes.bits(m[choices + l]) | oddWins << place);
        }
    }

    @Override
    public void rebase(int metrics, int states, int floor) {
        for (int l = 0; l < 2 * GROUP; l++) {
            int shift = l / GROUP * Short.SIZE;
            int best = Short.MAX_VALUE;
            for (int at = metrics + l % GROUP; at < metrics + states * GROUP; at += GROUP) {
                best = Math.min(best, get(at, shift));
            }
            for (int at = metrics + l % GROUP; at < metrics + states * GROUP; at += GROUP) {
                set(at, shift, get(at, shift) - best + floor);
            }
        }
    }

    @Override
    public void retrace(int out, int secondOut, int choices, int states, int steps) {
        int cells = Butterflies.choiceCells(states, Short.SIZE);
        for (int l = 0; l < 2 * GROUP; l++) {
            for (int step = steps - 1, state = 0, inputs = 0; step >= 0; step--) {
                int input = 2 * state / states;
                int j = state & (states / 2 - 1);
                int cell = choices + (step * cells + j / Short.SIZE * 2 + input) * GROUP + l % GROUP;
                inputs = inputs + inputs + input;
                m[(l < GROUP ? out : secondOut) + step / Integer.SIZE * GROUP + l % GROUP] = Lanes.raw(inputs);
                state = j + j + (get(cell, l / GROUP * Short.SIZE) >> j % Short.SIZE & 1);
            }
        }
    }
}
