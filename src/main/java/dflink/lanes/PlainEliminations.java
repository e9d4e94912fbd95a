package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Eliminations} in plain Java. Sums start from -0, which changes nothing, not even the sign of a zero. */
final class PlainEliminations implements Eliminations {
    private final float[] m;

    PlainEliminations(float[] memory) {
        m = memory;
    }

    @Override
    public void pivot(
            int pivot,
            int start,
            int a,
            int b,
            int step,
            int terms,
            int inverses,
            float shift,
            int energy,
            int illConditioned) {
        for (int l = 0; l < LANES; l++) {
            float reRe = -0f;
            float imIm = -0f;
            for (int t = 0, i = a + l, j = b + l; t != terms; t++, i += step, j += step) {
                reRe = Math.fma(m[i], m[j], reRe);
                imIm = Math.fma(m[i + ROW], m[j + ROW], imIm);
            }
            m[pivot + l] = m[start + l] - reRe - imIm;
            float plain = m[pivot + l] + Rows.TINY;
            float shifted = plain + shift;
            m[inverses + l] = 1f / shifted;
            m[inverses + ROW + l] = 1f / plain;
            boolean sound = m[energy + l] * ILL_CONDITIONED_PIVOT < shifted && m[energy + l] * ROUNDED_PIVOT < plain;
            m[illConditioned + l] = sound ? m[illConditioned + l] : 1f;
        }
    }

    @Override
    public void eliminate(
            int scaled, int start, int a, int b, int step, int terms, int entries, int unit, int inverse) {
        for (int entry = 0; entry < entries * ENTRY; entry += ENTRY) {
            for (int l = 0, at = entry; l < LANES; l++, at++) {
                float reRe = -0f;
                float imIm = -0f;
                float reIm = -0f;
                float imRe = -0f;
                for (int t = 0, i = a + at, j = b + l; t != terms; t++, i += step, j += step) {
                    reRe = Math.fma(m[i], m[j], reRe);
                    imIm = Math.fma(m[i + ROW], m[j + ROW], imIm);
                    reIm = Math.fma(m[i], m[j + ROW], reIm);
                    imRe = Math.fma(m[i + ROW], m[j], imRe);
                }
                float re = m[start + at] - reRe - imIm;
                float im = m[start + ROW + at] + reIm - imRe;
                m[scaled + at] = re;
                m[scaled + ROW + at] = im;
                m[unit + at] = re * m[inverse + l];
                m[unit + ROW + at] = im * m[inverse + l];
            }
        }
    }

    @Override
    public void substitute(
            int out, int start, float amplitude, int a, int aStep, int b, int terms, int shifted, float shift, int x) {
        for (int l = 0; l < LANES; l++) {
            float reRe = -0f;
            float imIm = -0f;
            float reIm = -0f;
            float imRe = -0f;
            for (int t = 0, i = a + l, j = b + l; t != terms; t++, i += aStep, j += ENTRY) {
                reRe = Math.fma(m[i], m[j], reRe);
                imIm = Math.fma(m[i + ROW], m[j + ROW], imIm);
                reIm = Math.fma(m[i], m[j + ROW], reIm);
                imRe = Math.fma(m[i + ROW], m[j], imRe);
            }
            float re = m[start + l] * amplitude - reRe - imIm;
            float im = m[start + ROW + l] * amplitude - reIm + imRe;
            m[out + l] = re;
            m[out + ROW + l] = im;
            m[shifted + l] = Math.fma(m[x + l], -shift, re);
            m[shifted + ROW + l] = Math.fma(m[x + ROW + l], -shift, im);
        }
    }
}
