package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;

import java.util.Arrays;

/** {@link FloatButterflies} in plain Java. */
final class PlainButterflies implements FloatButterflies {
    private final float[] m;

    PlainButterflies(float[] memory) {
        m = memory;
    }

    @Override
    public void costs(int out, int llrs, int[] sources, int first, int outputs, int steps) {
        for (int step = 0; step < steps; step++) {
            for (int l = 0; l < GROUP; l++) {
                int table = out + (step << outputs) * GROUP + l;
                m[table] = 0;
                for (int bit = 0; bit < outputs; bit++) {
                    int cell = sources[first + step * outputs + bit];
                    int llr = cell < 0 ? 0 : Lanes.bits(m[llrs + cell * GROUP + l]);
                    for (int at = table; at < table + (GROUP << bit); at += GROUP) {
                        m[at + (GROUP << bit)] = m[at] + Lanes.raw(Math.max(llr, 0));
                        m[at] += Lanes.raw(Math.max(llr ^ Lanes.SIGN, 0));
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
        Arrays.fill(m, lowChoices, lowChoices + GROUP, 0f);
        Arrays.fill(m, highChoices, highChoices + GROUP, 0f);
        for (int j = 0; j < straight.length; j++) {
            int along = costs + Byte.toUnsignedInt(straight[j]);
            int across = costs + Byte.toUnsignedInt(crossed[j]);
            select(low + j * GROUP, metrics + 2 * j * GROUP, along, across, lowChoices, 1 << j);
            select(high + j * GROUP, metrics + 2 * j * GROUP, across, along, highChoices, 1 << j);
        }
    }

    private void select(int out, int from, int evenCost, int oddCost, int choices, int bit) {
        for (int l = 0; l < GROUP; l++) {
            int even = Lanes.bits(m[from + l] + m[evenCost + l]);
            int odd = Lanes.bits(m[from + GROUP + l] + m[oddCost + l]);
            m[out + l] = Lanes.raw(Math.min(even, odd));
            m[choices + l] = Lanes.raw(Lanes.bits(m[choices + l]) | ((odd - even) >> 31 & bit));
        }
    }

    @Override
    public void rebase(int metrics, int states) {
        for (int first = metrics; first < metrics + GROUP; first++) {
            float best = m[first];
            for (int s = 1; s < states; s++) {
                best = Math.min(best, m[first + s * GROUP]);
            }
            for (int s = 0; s < states; s++) {
                m[first + s * GROUP] -= best;
            }
        }
    }

    @Override
    public void retrace(int out, int choices, int states, int steps) {
        int newest = Integer.numberOfTrailingZeros(states) - 1;
        int cells = Butterflies.choiceCells(states, Integer.SIZE);
        for (int l = 0; l < GROUP; l++) {
            int state = 0;
            int inputs = 0;
            for (int step = steps - 1; step >= 0; step--) {
                int input = state >> newest;
                int j = state & (states / 2 - 1);
                int word = Lanes.bits(m[choices + (step * cells + j / Integer.SIZE * 2 + input) * GROUP + l]);
                inputs = inputs + inputs + input;
                m[out + step / Integer.SIZE * GROUP + l] = Lanes.raw(inputs);
                state = j + j + ((word >>> (j % Integer.SIZE)) & 1);
            }
        }
    }
}
