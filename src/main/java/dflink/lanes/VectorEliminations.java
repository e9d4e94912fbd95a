package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** {@link Eliminations} on the Vector API. */
final class VectorEliminations implements Eliminations {
    private final float[] m;

    VectorEliminations(float[] memory) {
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
        float[] m = this.m;
        pivot &= OFFSET;
        start &= OFFSET;
        inverses &= OFFSET;
        energy &= OFFSET;
        illConditioned &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector reRe = broadcast(FLOATS, -0f);
            FloatVector imIm = reRe;
            for (int t = 0; t < Sums.PIECE; t++) {
                if (t == terms) {
                    break;
                }
                int i = (a + t * step) & OFFSET;
                int j = (b + t * step) & OFFSET;
                FloatVector aRe = fromArray(FLOATS, m, i + l);
                FloatVector aIm = fromArray(FLOATS, m, i + l + ROW);
                FloatVector bRe = fromArray(FLOATS, m, j + l);
                FloatVector bIm = fromArray(FLOATS, m, j + l + ROW);
                reRe = aRe.fma(bRe, reRe);
                imIm = aIm.fma(bIm, imIm);
            }

            FloatVector own = fromArray(FLOATS, m, start + l).sub(reRe).sub(imIm);
            own.intoArray(m, pivot + l);
            FloatVector one = broadcast(FLOATS, 1f);
            FloatVector plain = own.add(Rows.TINY);
            FloatVector shifted = plain.add(shift);
            one.div(shifted).intoArray(m, inverses + l);
            one.div(plain).intoArray(m, inverses + l + ROW);
            FloatVector column = fromArray(FLOATS, m, energy + l);
            VectorMask<Float> sound = column.mul(ILL_CONDITIONED_PIVOT)
                    .lt(shifted)
                    .and(column.mul(ROUNDED_PIVOT).lt(plain));
            one.blend(fromArray(FLOATS, m, illConditioned + l), sound).intoArray(m, illConditioned + l);
        }
    }

    @Override
    public void eliminate(
            int scaled, int start, int a, int b, int step, int terms, int entries, int unit, int inverse) {
        float[] m = this.m;
        inverse &= OFFSET;
        for (int entry = 0; entry != entries * ENTRY; entry += ENTRY) {
            int from = (start + entry) & OFFSET;
            int toScaled = (scaled + entry) & OFFSET;
            int toUnit = (unit + entry) & OFFSET;
            for (int l = 0; l < LANES; l += WIDTH) {
                FloatVector reRe = broadcast(FLOATS, -0f);
                FloatVector imIm = reRe;
                FloatVector reIm = reRe;
                FloatVector imRe = reRe;
                for (int t = 0; t < Sums.PIECE; t++) {
                    if (t == terms) {
                        break;
                    }
                    int i = (a + entry + t * step) & OFFSET;
                    int j = (b + t * step) & OFFSET;
                    FloatVector aRe = fromArray(FLOATS, m, i + l);
                    FloatVector aIm = fromArray(FLOATS, m, i + l + ROW);
                    FloatVector bRe = fromArray(FLOATS, m, j + l);
                    FloatVector bIm = fromArray(FLOATS, m, j + l + ROW);
                    reRe = aRe.fma(bRe, reRe);
                    imIm = aIm.fma(bIm, imIm);
                    reIm = aRe.fma(bIm, reIm);
                    imRe = aIm.fma(bRe, imRe);
                }

                FloatVector re = fromArray(FLOATS, m, from + l).sub(reRe).sub(imIm);
                FloatVector im = fromArray(FLOATS, m, from + l + ROW).add(reIm).sub(imRe);
                FloatVector by = fromArray(FLOATS, m, inverse + l);
                re.intoArray(m, toScaled + l);
                im.intoArray(m, toScaled + l + ROW);
                re.mul(by).intoArray(m, toUnit + l);
                im.mul(by).intoArray(m, toUnit + l + ROW);
            }
        }
    }

    @Override
    public void substitute(
            int out, int start, float amplitude, int a, int aStep, int b, int terms, int shifted, float shift, int x) {
        float[] m = this.m;
        out &= OFFSET;
        start &= OFFSET;
        shifted &= OFFSET;
        x &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector reRe = broadcast(FLOATS, -0f);
            FloatVector imIm = reRe;
            FloatVector reIm = reRe;
            FloatVector imRe = reRe;
            for (int t = 0; t < Sums.PIECE; t++) {
                if (t == terms) {
                    break;
                }
                int i = (a + t * aStep) & OFFSET;
                int j = (b + t * ENTRY) & OFFSET;
                FloatVector aRe = fromArray(FLOATS, m, i + l);
                FloatVector aIm = fromArray(FLOATS, m, i + l + ROW);
                FloatVector bRe = fromArray(FLOATS, m, j + l);
                FloatVector bIm = fromArray(FLOATS, m, j + l + ROW);
                reRe = aRe.fma(bRe, reRe);
                imIm = aIm.fma(bIm, imIm);
                reIm = aRe.fma(bIm, reIm);
                imRe = aIm.fma(bRe, imRe);
            }

            FloatVector re =
                    fromArray(FLOATS, m, start + l).mul(amplitude).sub(reRe).sub(imIm);
            FloatVector im = fromArray(FLOATS, m, start + l + ROW)
                    .mul(amplitude)
                    .sub(reIm)
                    .add(imRe);
            re.intoArray(m, out + l);
            im.intoArray(m, out + l + ROW);
            fromArray(FLOATS, m, x + l).fma(broadcast(FLOATS, -shift), re).intoArray(m, shifted + l);
            fromArray(FLOATS, m, x + l + ROW).fma(broadcast(FLOATS, -shift), im).intoArray(m, shifted + l + ROW);
        }
    }
}
