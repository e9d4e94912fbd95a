package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Sums} in plain Java. */
final class PlainSums implements Sums {
    private final float[] m;

    PlainSums(float[] memory) {
        m = memory;
    }

    @Override
    public void pieces(
            Product product,
            int out,
            int start,
            int outputs,
            int a,
            int aNext,
            int aStep,
            int b,
            int bStep,
            int terms) {
        for (int o = 0; o < outputs; o++) {
            int from = start == Lanes.ZERO ? start : start + o * ENTRY;
            piece(product, out + o * ENTRY, from, a + o * aNext, aStep, b, bStep, terms);
        }
    }

    private void piece(Product product, int out, int start, int a, int aStep, int b, int bStep, int terms) {
        for (int l = 0; l < LANES; l++) {
            // Adding to -0 changes nothing, not even the sign of a zero.
            float reRe = -0f;
            float imIm = -0f;
            float reIm = -0f;
            float imRe = -0f;
            for (int t = 0, i = a + l, j = b + l; t != terms; t++, i += aStep, j += bStep) {
                reRe = Math.fma(m[i], m[j], reRe);
                imIm = Math.fma(m[i + ROW], m[j + ROW], imIm);
                reIm = Math.fma(m[i], m[j + ROW], reIm);
                imRe = Math.fma(m[i + ROW], m[j], imRe);
            }
            m[out + l] = Math.fma(imIm, product.imIm, Math.fma(reRe, product.reRe, m[start + l]));
            m[out + ROW + l] = Math.fma(imRe, product.imRe, Math.fma(reIm, product.reIm, m[start + ROW + l]));
        }
    }

    @Override
    public void energy(int out, int in, int entries) {
        for (int l = 0; l < LANES; l++) {
            float re = 0;
            float im = 0;
            for (int i = in + l; i < in + entries * ENTRY; i += ENTRY) {
                re = Math.fma(m[i], m[i], re);
                im = Math.fma(m[i + ROW], m[i + ROW], im);
            }
            m[out + l] = re + im;
            m[out + ROW + l] = 0;
        }
    }

    @Override
    public void filter(int out, int start, float[] taps, int in, int inStep) {
        for (int l = 0; l < LANES; l++) {
            float reRe = m[start + l];
            float reIm = m[start + ROW + l];
            float imIm = 0;
            float imRe = 0;
            for (int t = 0, i = in + l; t < taps.length; t += 2, i += inStep) {
                reRe = Math.fma(m[i], taps[t], reRe);
                reIm = Math.fma(m[i + ROW], taps[t], reIm);
                imRe = Math.fma(m[i], taps[t + 1], imRe);
                imIm = Math.fma(m[i + ROW], taps[t + 1], imIm);
            }
            m[out + l] = reRe - imIm;
            m[out + ROW + l] = reIm + imRe;
        }
    }

    @Override
    public void filterReal(int out, int start, float[] taps, int in, int inStep) {
        for (int l = 0; l < ENTRY; l++) {
            float sum = m[start + l];
            for (int t = 0, i = in + l; t < taps.length; t++, i += inStep) {
                sum = Math.fma(m[i], taps[t], sum);
            }
            m[out + l] = sum;
        }
    }
}
