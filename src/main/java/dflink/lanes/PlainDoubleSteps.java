package dflink.lanes;

import static dflink.lanes.Lanes.BOTH_HALVES;
import static dflink.lanes.Lanes.GROUP;

import java.util.Arrays;

/** {@link DoubleSteps} in plain Java. */
final class PlainDoubleSteps implements DoubleSteps {
    private static final int SIGNS = 0x8000_8000;

    private final float[] m;
    private final int[] between = new int[4 * GROUP];

    PlainDoubleSteps(float[] memory) {
        m = memory;
    }

    /** Adds the two halves of two numbers, each apart from the other. */
    private static int sum(int a, int b) {
        return ((a & ~SIGNS) + (b & ~SIGNS)) ^ ((a ^ b) & SIGNS);
    }

    private static int negative(int a) {
        return sum(~a, BOTH_HALVES);
    }

    @Override
    public void gains(int out, int llrs, int[] sources, int first, int steps) {
        for (int i = first, table = out; i < first + 2 * steps; i += 2, table += GAINS * GROUP) {
            for (int l = 0; l < GROUP; l++) {
                int a = i >= sources.length || sources[i] < 0 ? 0 : Lanes.bits(m[llrs + sources[i] * GROUP + l]);
                int b = i >= sources.length || sources[i + 1] < 0
                        ? 0
                        : Lanes.bits(m[llrs + sources[i + 1] * GROUP + l]);
                m[table + l] = Lanes.raw(negative(sum(a, b)));
                m[table + GROUP + l] = Lanes.raw(sum(a, negative(b)));
                m[table + 2 * GROUP + l] = Lanes.raw(sum(b, negative(a)));
                m[table + 3 * GROUP + l] = Lanes.raw(sum(a, b));
            }
        }
    }

    @Override
    public void advance(int out, int metrics, int gains, byte[] straight, int choices, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            advanceOnce(
                    turn % 2 == 0 ? out : metrics,
                    turn % 2 == 0 ? metrics : out,
                    gains + 2 * turn * GAINS * GROUP,
                    straight,
                    choices + turn * 4 * straight.length / Short.SIZE * GROUP);
        }
    }

    private void advanceOnce(int out, int metrics, int gains, byte[] straight, int choices) {
        int half = straight.length;
        int cells = 2 * half / Short.SIZE * GROUP;
        Arrays.fill(m, choices, choices + 2 * cells, 0f);
        for (int j = 0; j < half / 2; j++) {
            for (int i = 0; i < 2; i++) {
                int k = 2 * j + i;
                int gain = gains + Byte.toUnsignedInt(straight[k]);
                int chosen = choices + k / Short.SIZE * 2 * GROUP;
                for (int l = 0, from = metrics + 2 * k * GROUP; l < GROUP; l++) {
                    int even = Lanes.bits(m[from + l]);
                    int odd = Lanes.bits(m[from + GROUP + l]);
                    int own = Lanes.bits(m[gain + l]);
                    between[i * GROUP + l] = select(even, odd, own, chosen + l, k);
                    between[(2 + i) * GROUP + l] = select(even, odd, negative(own), chosen + GROUP + l, k);
                }
            }
            for (int i = 0; i < 2; i++) {
                int k = j + i * half / 2;
                int gain = gains + GAINS * GROUP + Byte.toUnsignedInt(straight[k]);
                int chosen = choices + cells + k / Short.SIZE * 2 * GROUP;
                for (int l = 0; l < GROUP; l++) {
                    int even = between[2 * i * GROUP + l];
                    int odd = between[(2 * i + 1) * GROUP + l];
                    int own = Lanes.bits(m[gain + l]);
                    m[out + k * GROUP + l] = Lanes.raw(select(even, odd, own, chosen + l, k));
                    m[out + (half + k) * GROUP + l] =
                            Lanes.raw(select(even, odd, negative(own), chosen + GROUP + l, k));
                }
            }
        }
    }

    /** Gives the less of even + gain and odd - gain in each half, and notes the choice of this butterfly. */
    private int select(int even, int odd, int gain, int choices, int butterfly) {
        int a = sum(even, gain);
        int b = sum(odd, negative(gain));
        int oddWins = ((short) b - (short) a) >>> 31 | ((b >> Short.SIZE) - (a >> Short.SIZE)) >>> 31 << Short.SIZE;
        m[choices] = Lanes.raw(Lanes.bits(m[choices]) | oddWins << (butterfly % Short.SIZE));
        return a ^ ((a ^ b) & (oddWins * 0xFFFF));
    }
}
