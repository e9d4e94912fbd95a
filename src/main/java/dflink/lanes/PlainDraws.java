package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Draws} in plain Java. */
final class PlainDraws implements Draws {
    private final float[] m;

    PlainDraws(float[] memory) {
        m = memory;
    }

    int next(int state, int lane) {
        int at = state + lane;
        int s0 = Lanes.bits(m[at]);
        int s1 = Lanes.bits(m[at + ROW]);
        int s2 = Lanes.bits(m[at + 2 * ROW]) ^ s0;
        int s3 = Lanes.bits(m[at + 3 * ROW]);
        int word = Integer.rotateLeft(s0 + s3, 7) + s0;
        s3 ^= s1;
        m[at] = Lanes.raw(s0 ^ s3);
        m[at + ROW] = Lanes.raw(s1 ^ s2);
        m[at + 2 * ROW] = Lanes.raw(s2 ^ (s1 << 9));
        m[at + 3 * ROW] = Lanes.raw(Integer.rotateLeft(s3, 11));
        return word;
    }

    @Override
    public void uniforms(int state, int out, int rows) {
        for (int i = 0; i < rows * ROW; i++) {
            m[out + i] = ((next(state, i % LANES) >> 8) | 1) * 0x1p-23f;
        }
    }

    @Override
    public void gaussians(int state, int out, int entries) {
        for (int at = out; at < out + entries * ENTRY; at += ENTRY) {
            for (int l = 0; l < LANES; l++) {
                int first = next(state, l);
                int second = next(state, l);
                float radius = BoxMuller.radius(first, second);
                m[at + l] = BoxMuller.cosine(second) * radius;
                m[at + ROW + l] = BoxMuller.sine(second) * radius;
            }
        }
    }

    @Override
    public void symbols(int state, int values, int levels, int entries, int grid, int gridNext) {
        for (int e = 0; e < entries; e++) {
            for (int l = 0; l < LANES; l++) {
                setPoint(next(state, l), values + e * ENTRY, levels + e * ENTRY, grid + e * gridNext, l);
            }
        }
    }

    @Override
    public void point(int words, int shift, int value, int level, int grid) {
        for (int l = 0; l < LANES; l++) {
            setPoint(Lanes.bits(m[words + l]) >>> shift, value, level, grid, l);
        }
    }

    private void setPoint(int word, int value, int level, int grid, int lane) {
        for (int i = lane; i < ENTRY; i += ROW, word >>>= 16) {
            int top = Lanes.bits(m[grid + Decisions.GRID_TOP + i]);
            int own = word & top;
            m[level + i] = Lanes.raw(own | Lanes.MAGIC_BITS);
            m[value + i] = (own + own - top) * (m[grid + Decisions.GRID_STEP + lane] * 0.5f);
        }
    }
}
