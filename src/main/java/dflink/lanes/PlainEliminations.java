package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Eliminations} in plain Java. */
final class PlainEliminations implements Eliminations {
    private final float[] m;

    PlainEliminations(float[] memory) {
        m = memory;
    }

    /** The sum of the products of real numbers. Adding to -0 changes nothing, not even the sign of a zero. */
    private float sum(int a, int aStep, int b, int bStep, int terms) {
        float sum = -0f;
        for (int t = 0; t < terms; t++) {
            sum = Math.fma(m[a + t * aStep], m[b + t * bStep], sum);
        }
        return sum;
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
            m[pivot + l] = m[start + l]
                    - sum(a + l, step, b + l, step, terms)
                    - sum(a + ROW + l, step, b + ROW + l, step, terms);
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
            for (int l = 0, i = entry; l < LANES; l++, i++) {
                float re = m[start + i]
                        - sum(a + i, step, b + l, step, terms)
                        - sum(a + ROW + i, step, b + ROW + l, step, terms);
                float im = m[start + ROW + i]
                        + sum(a + i, step, b + ROW + l, step, terms)
                        - sum(a + ROW + i, step, b + l, step, terms);
                m[scaled + i] = re;
                m[scaled + ROW + i] = im;
                m[unit + i] = re * m[inverse + l];
                m[unit + ROW + i] = im * m[inverse + l];
            }
        }
    }

    @Override
    public void substitute(
            int out, int start, float amplitude, int a, int aStep, int b, int terms, int shifted, float shift, int x) {
        for (int l = 0; l < LANES; l++) {
            float re = m[start + l] * amplitude
                    - sum(a + l, aStep, b + l, ENTRY, terms)
                    - sum(a + ROW + l, aStep, b + ROW + l, ENTRY, terms);
            float im = m[start + ROW + l] * amplitude
                    - sum(a + l, aStep, b + ROW + l, ENTRY, terms)
                    + sum(a + ROW + l, aStep, b + l, ENTRY, terms);
            m[out + l] = re;
            m[out + ROW + l] = im;
            m[shifted + l] = Math.fma(m[x + l], -shift, re);
            m[shifted + ROW + l] = Math.fma(m[x + ROW + l], -shift, im);
        }
    }
}
