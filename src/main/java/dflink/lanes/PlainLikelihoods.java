package dflink.lanes;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Likelihoods} in plain Java. */
final class PlainLikelihoods implements Likelihoods {
    private final float[] m;

    PlainLikelihoods(float[] memory) {
        m = memory;
    }

    @Override
    public void observe(int out, int error, float scale, int levels, int shift, int top, int sinr, float factor) {
        for (int l = 0; l < LANES; l++) {
            float steps = m[error + l] * scale;
            float weight = Math.abs(m[sinr + l]) * factor;
            boolean informative = Math.abs(steps) < MAX_ERROR && weight > 0;
            m[out + l] = informative ? steps + ((Lanes.bits(m[levels + l]) >>> shift) & top) : 0;
            m[out + ROW + l] = informative ? Math.min(weight, MAX_WEIGHT) : 0;
        }
    }

    @Override
    public void binary(
            int out, int next, int axes, int error, float scale, int levels, int shift, int sinr, float factor) {
        for (int axis = 0; axis < axes; axis++) {
            binaryAxis(
                    out + axis * GROUP,
                    next,
                    error + axis * ROW,
                    scale,
                    levels,
                    shift + axis * Short.SIZE,
                    sinr,
                    factor);
        }
    }

    private void binaryAxis(int out, int next, int error, float scale, int levels, int shift, int sinr, float factor) {
        for (int l = 0; l < LANES; l++) {
            float steps = m[error + l] * scale;
            float weight = Math.abs(m[sinr + l]) * factor;
            float level = (Lanes.bits(m[levels + l]) >>> shift) & 1;
            float llr = Math.fma(steps, -2f, 1 - 2 * level) * Math.min(weight, MAX_WEIGHT);
            m[out + l / GROUP * next + l % GROUP] = Math.abs(steps) < MAX_ERROR && weight > 0 ? llr : 0;
        }
    }

    @Override
    public void ratio(int out, int next, int zero, int one) {
        for (int l = 0; l < LANES; l++) {
            m[out + l / GROUP * next + l % GROUP] = m[zero + l] - m[one + l];
        }
    }

    @Override
    public void metrics(int out, int observation, int top, int reach, int image) {
        for (int l = 0; l < LANES; l++) {
            float y = m[observation + l];
            int nearest = Math.min(Math.max(Lanes.bits(y + Lanes.MAGIC) - Lanes.MAGIC_BITS, -reach), top + reach);
            float twice = (y - nearest) * 2;
            for (int i = 0; i <= top; i++) {
                float distance = image * (top + 1) + i - (nearest & top);
                m[out + (i ^ (i >> 1)) * ROW + l] = (twice - distance) * distance * m[observation + ROW + l];
            }
        }
    }

    @Override
    public void larger(int out, int a, int b, int rows) {
        for (int i = 0; i < rows * ROW; i++) {
            m[out + i] = m[a + i] < m[b + i] ? m[b + i] : m[a + i];
        }
    }

    @Override
    public void logSum(int out, int a, int b, int rows) {
        for (int i = 0; i < rows * ROW; i++) {
            float excess = Exponentials.log(Exponentials.decay(m[a + i] - m[b + i]) + 1);
            m[out + i] = (m[a + i] < m[b + i] ? m[b + i] : m[a + i]) + excess;
        }
    }
}
