package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Rows} in plain Java. */
final class PlainRows implements Rows {
    static final int EXPONENT_BIAS = 127;

    private final float[] m;

    PlainRows(float[] memory) {
        m = memory;
    }

    @Override
    public void mix(int out, float fa, int a, float fb, int b, int rows) {
        for (int i = 0; i < rows * ROW; i++) {
            m[out + i] = Math.fma(m[b + i], fb, m[a + i] * fa);
        }
    }

    @Override
    public void scale(int out, int in, int rows, int by) {
        for (int r = 0; r < rows * ROW; r += ROW) {
            for (int l = 0; l < LANES; l++) {
                m[out + r + l] = m[in + r + l] * m[by + l];
            }
        }
    }

    @Override
    public void divide(int out, int a, int b, float shift) {
        for (int l = 0; l < LANES; l++) {
            m[out + l] = m[a + l] / (m[b + l] + shift);
        }
    }

    @Override
    public void sqrt(int out, int in) {
        for (int l = 0; l < LANES; l++) {
            m[out + l] = (float) Math.sqrt(m[in + l]);
        }
    }

    @Override
    public void conjugate(int out, int outStep, int in, int entries) {
        for (int e = 0; e < entries; e++) {
            for (int l = 0; l < LANES; l++) {
                m[out + e * outStep + l] = m[in + e * ENTRY + l];
                m[out + e * outStep + ROW + l] = -m[in + e * ENTRY + ROW + l];
            }
        }
    }

    @Override
    public void deflate(int pivots, int in, int entries, int inverse) {
        for (int e = 0; e < entries; e++) {
            for (int l = 0; l < LANES; l++) {
                float re = m[in + e * ENTRY + l];
                float im = m[in + e * ENTRY + ROW + l];
                m[pivots + e * ROW + l] -= Math.fma(re * m[inverse + l], re, im * m[inverse + l] * im);
            }
        }
    }

    @Override
    public void linearGain(
            int unbiasing,
            int quality,
            int bias,
            int energy,
            int inverse,
            int diagonal,
            int excess,
            float regulariser,
            int illConditioned) {
        for (int l = 0; l < LANES; l++) {
            float gain = Math.fma(m[excess + l], -regulariser, m[energy + l] * m[inverse + l]);
            m[unbiasing + l] = 1 / (gain + TINY);
            m[quality + l] = gain / m[diagonal + l];
            m[bias + l] = m[diagonal + l] * regulariser;
            m[illConditioned + l] = FAINT_GAIN < gain ? m[illConditioned + l] : 1;
        }
    }

    @Override
    public void multiplyOnePlus(int product, float factor, int in, int inNext, int rows) {
        for (int r = 0; r < rows; r++) {
            for (int l = 0; l < LANES; l++) {
                int bits = Lanes.bits(m[product + l] * Math.fma(Math.abs(m[in + r * inNext + l]), factor, 1f));
                m[product + l] = Lanes.raw((bits & Lanes.MANTISSA) | (EXPONENT_BIAS << 23));
                m[product + ROW + l] = Lanes.raw(Lanes.bits(m[product + ROW + l]) + (bits >>> 23) - EXPONENT_BIAS);
            }
        }
    }

    @Override
    public boolean anyAbove(int row, int threshold) {
        for (int l = 0; l < LANES; l++) {
            if (Lanes.bits(m[row + l]) > threshold) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean anyOutside(int in, int inNext, int rows, float min, float max) {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        for (int r = 0; r < rows; r++) {
            for (int l = 0; l < LANES; l++) {
                int magnitude = Lanes.bits(m[in + r * inNext + l]) & Integer.MAX_VALUE;
                lowest = Math.min(lowest, magnitude);
                highest = Math.max(highest, magnitude);
            }
        }
        return lowest < Lanes.bits(min) || highest > Lanes.bits(max);
    }
}
