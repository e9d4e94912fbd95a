package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import java.util.Arrays;

/** {@link Spectra} in plain Java. */
final class PlainSpectra implements Spectra {
    private final float[] m;
    private final Sums sums;

    PlainSpectra(float[] memory) {
        m = memory;
        sums = new PlainSums(memory);
    }

    @Override
    public void orthogonalise(int a, int b, int measured, int length, int normA, int normB, int skew) {
        sums.dot(Product.CONJ_A_B, LaneMemory.SCRATCH, ZERO, a, ENTRY, b, ENTRY, measured);
        for (int l = 0; l < LANES; l++) {
            float re = m[LaneMemory.SCRATCH + l];
            float im = m[LaneMemory.SCRATCH + ROW + l];
            float na = m[normA + l];
            float nb = m[normB + l];
            float square = Math.fma(re, re, im * im);
            float half = (nb - na) * 0.5f;
            float reach = Math.abs(half) + (float) Math.sqrt(Math.fma(half, half, square)) + Rows.TINY;
            float ratio = (half < 0 ? -1f : 1f) / reach;
            float shift = ratio * square;
            float cos = 1f / (float) Math.sqrt(Math.fma(shift, ratio, 1f));
            float sinRe = re * ratio * cos;
            float sinIm = im * ratio * cos;
            m[skew + l] += square / (Math.abs(na * nb) + Rows.TINY);
            m[normA + l] = na - shift;
            m[normB + l] = nb + shift;
            for (int i = l; i < length * ENTRY; i += ENTRY) {
                float aRe = m[a + i];
                float aIm = m[a + i + ROW];
                float bRe = m[b + i];
                float bIm = m[b + i + ROW];
                m[a + i] = Math.fma(bIm, -sinIm, Math.fma(bRe, -sinRe, aRe * cos));
                m[a + i + ROW] = Math.fma(bRe, sinIm, Math.fma(bIm, -sinRe, aIm * cos));
                m[b + i] = Math.fma(aIm, -sinIm, Math.fma(aRe, sinRe, bRe * cos));
                m[b + i + ROW] = Math.fma(aRe, sinIm, Math.fma(aIm, sinRe, bIm * cos));
            }
        }
    }

    @Override
    public void bisect(int out, int squares, int size, int smaller) {
        Arrays.fill(m, out, out + ROW, Lanes.raw(FIRST_BIT));
        for (int bit = FIRST_BIT; bit >= LAST_BIT; bit >>= 1) {
            for (int l = 0; l < LANES; l++) {
                float shift = m[out + l];
                float carry = shift;
                int below = 0;
                int at = squares + l;
                for (int i = 1; i < size; i++, at += 2 * ENTRY) {
                    float pivot = m[at] - carry;
                    below += Lanes.bits(pivot) >>> 31;
                    carry = Math.fma(carry / (pivot == 0 ? m[at] * MIN_PIVOT : pivot), m[at + ENTRY], shift);
                }
                below += Lanes.bits(m[at] - carry) >>> 31;
                m[out + l] = Lanes.raw(Lanes.bits(shift) + (below <= smaller ? bit / 2 : -bit / 2));
            }
        }
    }
}
