package dflink.lanes;

import static dflink.lanes.Eliminations.ILL_CONDITIONED_PIVOT;
import static dflink.lanes.Eliminations.ROUNDED_PIVOT;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link Blocks} on the Vector API, written out. */
final class VectorBlocks implements Blocks {
    private final float[] m;

    VectorBlocks(float[] memory) {
        m = memory;
    }

    /** Three columns at a time are held, as a, b and c. */
    @Override
    public void gram(int out, int step, int a, int next) {
        float[] m = this.m;
        int column0 = a & OFFSET;
        int column1 = (column0 + next) & OFFSET;
        int column2 = (column1 + next) & OFFSET;
        int column3 = (column2 + next) & OFFSET;
        int row0 = out & OFFSET;
        int row1 = (row0 + step) & OFFSET;
        int row2 = (row1 + step) & OFFSET;
        int row3 = (row2 + step) & OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector zero = FloatVector.zero(FLOATS);
            FloatVector aRe0 = fromArray(FLOATS, m, column3 + l);
            FloatVector aIm0 = fromArray(FLOATS, m, column3 + l + ROW);
            FloatVector aRe1 = fromArray(FLOATS, m, column3 + l + 2 * ROW);
            FloatVector aIm1 = fromArray(FLOATS, m, column3 + l + 3 * ROW);
            FloatVector aRe2 = fromArray(FLOATS, m, column3 + l + 4 * ROW);
            FloatVector aIm2 = fromArray(FLOATS, m, column3 + l + 5 * ROW);
            FloatVector aRe3 = fromArray(FLOATS, m, column3 + l + 6 * ROW);
            FloatVector aIm3 = fromArray(FLOATS, m, column3 + l + 7 * ROW);
            aRe3.fma(aRe3, aRe2.fma(aRe2, aRe1.fma(aRe1, aRe0.mul(aRe0))))
                    .add(aIm3.fma(aIm3, aIm2.fma(aIm2, aIm1.fma(aIm1, aIm0.mul(aIm0)))))
                    .intoArray(m, row3 + l + 6 * ROW);
            zero.intoArray(m, row3 + l + 7 * ROW);
            FloatVector bRe0 = fromArray(FLOATS, m, column2 + l);
            FloatVector bIm0 = fromArray(FLOATS, m, column2 + l + ROW);
            FloatVector bRe1 = fromArray(FLOATS, m, column2 + l + 2 * ROW);
            FloatVector bIm1 = fromArray(FLOATS, m, column2 + l + 3 * ROW);
            FloatVector bRe2 = fromArray(FLOATS, m, column2 + l + 4 * ROW);
            FloatVector bIm2 = fromArray(FLOATS, m, column2 + l + 5 * ROW);
            FloatVector bRe3 = fromArray(FLOATS, m, column2 + l + 6 * ROW);
            FloatVector bIm3 = fromArray(FLOATS, m, column2 + l + 7 * ROW);
            bRe3.fma(bRe3, bRe2.fma(bRe2, bRe1.fma(bRe1, bRe0.mul(bRe0))))
                    .add(bIm3.fma(bIm3, bIm2.fma(bIm2, bIm1.fma(bIm1, bIm0.mul(bIm0)))))
                    .intoArray(m, row2 + l + 4 * ROW);
            zero.intoArray(m, row2 + l + 5 * ROW);
            bRe3.fma(aRe3, bRe2.fma(aRe2, bRe1.fma(aRe1, bRe0.mul(aRe0))))
                    .add(bIm3.fma(aIm3, bIm2.fma(aIm2, bIm1.fma(aIm1, bIm0.mul(aIm0)))))
                    .intoArray(m, row3 + l + 4 * ROW);
            bIm3.fma(aRe3, bIm2.fma(aRe2, bIm1.fma(aRe1, bIm0.mul(aRe0))))
                    .sub(bRe3.fma(aIm3, bRe2.fma(aIm2, bRe1.fma(aIm1, bRe0.mul(aIm0)))))
                    .intoArray(m, row3 + l + 5 * ROW);
            FloatVector cRe0 = fromArray(FLOATS, m, column1 + l);
            FloatVector cIm0 = fromArray(FLOATS, m, column1 + l + ROW);
            FloatVector cRe1 = fromArray(FLOATS, m, column1 + l + 2 * ROW);
            FloatVector cIm1 = fromArray(FLOATS, m, column1 + l + 3 * ROW);
            FloatVector cRe2 = fromArray(FLOATS, m, column1 + l + 4 * ROW);
            FloatVector cIm2 = fromArray(FLOATS, m, column1 + l + 5 * ROW);
            FloatVector cRe3 = fromArray(FLOATS, m, column1 + l + 6 * ROW);
            FloatVector cIm3 = fromArray(FLOATS, m, column1 + l + 7 * ROW);
            cRe3.fma(cRe3, cRe2.fma(cRe2, cRe1.fma(cRe1, cRe0.mul(cRe0))))
                    .add(cIm3.fma(cIm3, cIm2.fma(cIm2, cIm1.fma(cIm1, cIm0.mul(cIm0)))))
                    .intoArray(m, row1 + l + 2 * ROW);
            zero.intoArray(m, row1 + l + 3 * ROW);
            cRe3.fma(aRe3, cRe2.fma(aRe2, cRe1.fma(aRe1, cRe0.mul(aRe0))))
                    .add(cIm3.fma(aIm3, cIm2.fma(aIm2, cIm1.fma(aIm1, cIm0.mul(aIm0)))))
                    .intoArray(m, row3 + l + 2 * ROW);
            cIm3.fma(aRe3, cIm2.fma(aRe2, cIm1.fma(aRe1, cIm0.mul(aRe0))))
                    .sub(cRe3.fma(aIm3, cRe2.fma(aIm2, cRe1.fma(aIm1, cRe0.mul(aIm0)))))
                    .intoArray(m, row3 + l + 3 * ROW);
            cRe3.fma(bRe3, cRe2.fma(bRe2, cRe1.fma(bRe1, cRe0.mul(bRe0))))
                    .add(cIm3.fma(bIm3, cIm2.fma(bIm2, cIm1.fma(bIm1, cIm0.mul(bIm0)))))
                    .intoArray(m, row2 + l + 2 * ROW);
            cIm3.fma(bRe3, cIm2.fma(bRe2, cIm1.fma(bRe1, cIm0.mul(bRe0))))
                    .sub(cRe3.fma(bIm3, cRe2.fma(bIm2, cRe1.fma(bIm1, cRe0.mul(bIm0)))))
                    .intoArray(m, row2 + l + 3 * ROW);
            cRe0 = fromArray(FLOATS, m, column0 + l);
            cIm0 = fromArray(FLOATS, m, column0 + l + ROW);
            cRe1 = fromArray(FLOATS, m, column0 + l + 2 * ROW);
            cIm1 = fromArray(FLOATS, m, column0 + l + 3 * ROW);
            cRe2 = fromArray(FLOATS, m, column0 + l + 4 * ROW);
            cIm2 = fromArray(FLOATS, m, column0 + l + 5 * ROW);
            cRe3 = fromArray(FLOATS, m, column0 + l + 6 * ROW);
            cIm3 = fromArray(FLOATS, m, column0 + l + 7 * ROW);
            cRe3.fma(cRe3, cRe2.fma(cRe2, cRe1.fma(cRe1, cRe0.mul(cRe0))))
                    .add(cIm3.fma(cIm3, cIm2.fma(cIm2, cIm1.fma(cIm1, cIm0.mul(cIm0)))))
                    .intoArray(m, row0 + l);
            zero.intoArray(m, row0 + l + ROW);
            cRe3.fma(aRe3, cRe2.fma(aRe2, cRe1.fma(aRe1, cRe0.mul(aRe0))))
                    .add(cIm3.fma(aIm3, cIm2.fma(aIm2, cIm1.fma(aIm1, cIm0.mul(aIm0)))))
                    .intoArray(m, row3 + l);
            cIm3.fma(aRe3, cIm2.fma(aRe2, cIm1.fma(aRe1, cIm0.mul(aRe0))))
                    .sub(cRe3.fma(aIm3, cRe2.fma(aIm2, cRe1.fma(aIm1, cRe0.mul(aIm0)))))
                    .intoArray(m, row3 + l + ROW);
            cRe3.fma(bRe3, cRe2.fma(bRe2, cRe1.fma(bRe1, cRe0.mul(bRe0))))
                    .add(cIm3.fma(bIm3, cIm2.fma(bIm2, cIm1.fma(bIm1, cIm0.mul(bIm0)))))
                    .intoArray(m, row2 + l);
            cIm3.fma(bRe3, cIm2.fma(bRe2, cIm1.fma(bRe1, cIm0.mul(bRe0))))
                    .sub(cRe3.fma(bIm3, cRe2.fma(bIm2, cRe1.fma(bIm1, cRe0.mul(bIm0)))))
                    .intoArray(m, row2 + l + ROW);
            aRe0 = fromArray(FLOATS, m, column1 + l);
            aIm0 = fromArray(FLOATS, m, column1 + l + ROW);
            aRe1 = fromArray(FLOATS, m, column1 + l + 2 * ROW);
            aIm1 = fromArray(FLOATS, m, column1 + l + 3 * ROW);
            aRe2 = fromArray(FLOATS, m, column1 + l + 4 * ROW);
            aIm2 = fromArray(FLOATS, m, column1 + l + 5 * ROW);
            aRe3 = fromArray(FLOATS, m, column1 + l + 6 * ROW);
            aIm3 = fromArray(FLOATS, m, column1 + l + 7 * ROW);
            cRe3.fma(aRe3, cRe2.fma(aRe2, cRe1.fma(aRe1, cRe0.mul(aRe0))))
                    .add(cIm3.fma(aIm3, cIm2.fma(aIm2, cIm1.fma(aIm1, cIm0.mul(aIm0)))))
                    .intoArray(m, row1 + l);
            cIm3.fma(aRe3, cIm2.fma(aRe2, cIm1.fma(aRe1, cIm0.mul(aRe0))))
                    .sub(cRe3.fma(aIm3, cRe2.fma(aIm2, cRe1.fma(aIm1, cRe0.mul(aIm0)))))
                    .intoArray(m, row1 + l + ROW);
        }
    }

    /** The entry in row k and column j is sRe<i>kj</i> and sIm<i>kj</i> in D L, and starts with u in L. */
    @Override
    public void factor(int scaled, int unit, int given, int step, int inverses, float shift, int illConditioned) {
        float[] m = this.m;
        inverses &= OFFSET;
        illConditioned &= OFFSET;
        int given0 = given & OFFSET;
        int given1 = (given0 + step) & OFFSET;
        int given2 = (given1 + step) & OFFSET;
        int given3 = (given2 + step) & OFFSET;
        int scaled0 = scaled & OFFSET;
        int scaled1 = (scaled0 + step) & OFFSET;
        int scaled2 = (scaled1 + step) & OFFSET;
        int scaled3 = (scaled2 + step) & OFFSET;
        int unit1 = (unit + step) & OFFSET;
        int unit2 = (unit1 + step) & OFFSET;
        int unit3 = (unit2 + step) & OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector one = broadcast(FLOATS, 1f);
            FloatVector flag = fromArray(FLOATS, m, illConditioned + l);

            FloatVector energy = fromArray(FLOATS, m, given3 + l + 6 * ROW);
            FloatVector pivot = energy;
            pivot.intoArray(m, scaled3 + l + 6 * ROW);
            FloatVector plain = pivot.add(Rows.TINY);
            FloatVector shifted = plain.add(shift);
            FloatVector inverse = one.div(shifted);
            inverse.intoArray(m, inverses + l + 6 * ROW);
            one.div(plain).intoArray(m, inverses + l + 7 * ROW);
            flag = one.blend(
                    flag,
                    energy.mul(ILL_CONDITIONED_PIVOT)
                            .lt(shifted)
                            .and(energy.mul(ROUNDED_PIVOT).lt(plain)));
            FloatVector sRe30 = fromArray(FLOATS, m, given3 + l);
            FloatVector sIm30 = fromArray(FLOATS, m, given3 + l + ROW);
            FloatVector uRe30 = sRe30.mul(inverse);
            sRe30.intoArray(m, scaled3 + l);
            uRe30.intoArray(m, unit3 + l);
            FloatVector uIm30 = sIm30.mul(inverse);
            sIm30.intoArray(m, scaled3 + l + ROW);
            uIm30.intoArray(m, unit3 + l + ROW);
            FloatVector sRe31 = fromArray(FLOATS, m, given3 + l + 2 * ROW);
            FloatVector sIm31 = fromArray(FLOATS, m, given3 + l + 3 * ROW);
            FloatVector uRe31 = sRe31.mul(inverse);
            sRe31.intoArray(m, scaled3 + l + 2 * ROW);
            uRe31.intoArray(m, unit3 + l + 2 * ROW);
            FloatVector uIm31 = sIm31.mul(inverse);
            sIm31.intoArray(m, scaled3 + l + 3 * ROW);
            uIm31.intoArray(m, unit3 + l + 3 * ROW);
            FloatVector sRe32 = fromArray(FLOATS, m, given3 + l + 4 * ROW);
            FloatVector sIm32 = fromArray(FLOATS, m, given3 + l + 5 * ROW);
            FloatVector uRe32 = sRe32.mul(inverse);
            sRe32.intoArray(m, scaled3 + l + 4 * ROW);
            uRe32.intoArray(m, unit3 + l + 4 * ROW);
            FloatVector uIm32 = sIm32.mul(inverse);
            sIm32.intoArray(m, scaled3 + l + 5 * ROW);
            uIm32.intoArray(m, unit3 + l + 5 * ROW);

            energy = fromArray(FLOATS, m, given2 + l + 4 * ROW);
            pivot = energy.sub(sRe32.mul(uRe32)).sub(sIm32.mul(uIm32));
            pivot.intoArray(m, scaled2 + l + 4 * ROW);
            plain = pivot.add(Rows.TINY);
            shifted = plain.add(shift);
            inverse = one.div(shifted);
            inverse.intoArray(m, inverses + l + 4 * ROW);
            one.div(plain).intoArray(m, inverses + l + 5 * ROW);
            flag = one.blend(
                    flag,
                    energy.mul(ILL_CONDITIONED_PIVOT)
                            .lt(shifted)
                            .and(energy.mul(ROUNDED_PIVOT).lt(plain)));
            FloatVector sRe20 =
                    fromArray(FLOATS, m, given2 + l).sub(sRe30.mul(uRe32)).sub(sIm30.mul(uIm32));
            FloatVector sIm20 =
                    fromArray(FLOATS, m, given2 + l + ROW).add(sRe30.mul(uIm32)).sub(sIm30.mul(uRe32));
            FloatVector uRe20 = sRe20.mul(inverse);
            sRe20.intoArray(m, scaled2 + l);
            uRe20.intoArray(m, unit2 + l);
            FloatVector uIm20 = sIm20.mul(inverse);
            sIm20.intoArray(m, scaled2 + l + ROW);
            uIm20.intoArray(m, unit2 + l + ROW);
            FloatVector sRe21 = fromArray(FLOATS, m, given2 + l + 2 * ROW)
                    .sub(sRe31.mul(uRe32))
                    .sub(sIm31.mul(uIm32));
            FloatVector sIm21 = fromArray(FLOATS, m, given2 + l + 3 * ROW)
                    .add(sRe31.mul(uIm32))
                    .sub(sIm31.mul(uRe32));
            FloatVector uRe21 = sRe21.mul(inverse);
            sRe21.intoArray(m, scaled2 + l + 2 * ROW);
            uRe21.intoArray(m, unit2 + l + 2 * ROW);
            FloatVector uIm21 = sIm21.mul(inverse);
            sIm21.intoArray(m, scaled2 + l + 3 * ROW);
            uIm21.intoArray(m, unit2 + l + 3 * ROW);

            energy = fromArray(FLOATS, m, given1 + l + 2 * ROW);
            pivot = energy.sub(sRe31.fma(uRe31, sRe21.mul(uRe21))).sub(sIm31.fma(uIm31, sIm21.mul(uIm21)));
            pivot.intoArray(m, scaled1 + l + 2 * ROW);
            plain = pivot.add(Rows.TINY);
            shifted = plain.add(shift);
            inverse = one.div(shifted);
            inverse.intoArray(m, inverses + l + 2 * ROW);
            one.div(plain).intoArray(m, inverses + l + 3 * ROW);
            flag = one.blend(
                    flag,
                    energy.mul(ILL_CONDITIONED_PIVOT)
                            .lt(shifted)
                            .and(energy.mul(ROUNDED_PIVOT).lt(plain)));
            FloatVector sRe10 = fromArray(FLOATS, m, given1 + l)
                    .sub(sRe30.fma(uRe31, sRe20.mul(uRe21)))
                    .sub(sIm30.fma(uIm31, sIm20.mul(uIm21)));
            FloatVector sIm10 = fromArray(FLOATS, m, given1 + l + ROW)
                    .add(sRe30.fma(uIm31, sRe20.mul(uIm21)))
                    .sub(sIm30.fma(uRe31, sIm20.mul(uRe21)));
            FloatVector uRe10 = sRe10.mul(inverse);
            sRe10.intoArray(m, scaled1 + l);
            uRe10.intoArray(m, unit1 + l);
            FloatVector uIm10 = sIm10.mul(inverse);
            sIm10.intoArray(m, scaled1 + l + ROW);
            uIm10.intoArray(m, unit1 + l + ROW);

            energy = fromArray(FLOATS, m, given0 + l);
            pivot = energy.sub(sRe30.fma(uRe30, sRe20.fma(uRe20, sRe10.mul(uRe10))))
                    .sub(sIm30.fma(uIm30, sIm20.fma(uIm20, sIm10.mul(uIm10))));
            pivot.intoArray(m, scaled0 + l);
            plain = pivot.add(Rows.TINY);
            shifted = plain.add(shift);
            inverse = one.div(shifted);
            inverse.intoArray(m, inverses + l);
            one.div(plain).intoArray(m, inverses + l + ROW);
            flag = one.blend(
                    flag,
                    energy.mul(ILL_CONDITIONED_PIVOT)
                            .lt(shifted)
                            .and(energy.mul(ROUNDED_PIVOT).lt(plain)));
            flag.intoArray(m, illConditioned + l);
        }
    }

    /** The unknown k is bRe<i>k</i> and bIm<i>k</i>, and its weight in the row at hand starts with a. */
    @Override
    public void solve(int out, int start, float amplitude, int unit, int step, int shifted, float shift, int x) {
        float[] m = this.m;
        out &= OFFSET;
        start &= OFFSET;
        shifted &= OFFSET;
        x &= OFFSET;
        int unit1 = (unit + step) & OFFSET;
        int unit2 = (unit1 + step) & OFFSET;
        int unit3 = (unit2 + step) & OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector minus = broadcast(FLOATS, -shift);

            FloatVector re = fromArray(FLOATS, m, start + l + 6 * ROW).mul(amplitude);
            FloatVector im = fromArray(FLOATS, m, start + l + 7 * ROW).mul(amplitude);
            re.intoArray(m, out + l + 6 * ROW);
            FloatVector bRe3 = fromArray(FLOATS, m, x + l + 6 * ROW).fma(minus, re);
            bRe3.intoArray(m, shifted + l + 6 * ROW);
            im.intoArray(m, out + l + 7 * ROW);
            FloatVector bIm3 = fromArray(FLOATS, m, x + l + 7 * ROW).fma(minus, im);
            bIm3.intoArray(m, shifted + l + 7 * ROW);

            FloatVector aRe3 = fromArray(FLOATS, m, unit3 + l + 4 * ROW);
            FloatVector aIm3 = fromArray(FLOATS, m, unit3 + l + 5 * ROW);
            re = fromArray(FLOATS, m, start + l + 4 * ROW)
                    .mul(amplitude)
                    .sub(aRe3.mul(bRe3))
                    .sub(aIm3.mul(bIm3));
            im = fromArray(FLOATS, m, start + l + 5 * ROW)
                    .mul(amplitude)
                    .sub(aRe3.mul(bIm3))
                    .add(aIm3.mul(bRe3));
            re.intoArray(m, out + l + 4 * ROW);
            FloatVector bRe2 = fromArray(FLOATS, m, x + l + 4 * ROW).fma(minus, re);
            bRe2.intoArray(m, shifted + l + 4 * ROW);
            im.intoArray(m, out + l + 5 * ROW);
            FloatVector bIm2 = fromArray(FLOATS, m, x + l + 5 * ROW).fma(minus, im);
            bIm2.intoArray(m, shifted + l + 5 * ROW);

            FloatVector aRe2 = fromArray(FLOATS, m, unit2 + l + 2 * ROW);
            FloatVector aIm2 = fromArray(FLOATS, m, unit2 + l + 3 * ROW);
            aRe3 = fromArray(FLOATS, m, unit3 + l + 2 * ROW);
            aIm3 = fromArray(FLOATS, m, unit3 + l + 3 * ROW);
            re = fromArray(FLOATS, m, start + l + 2 * ROW)
                    .mul(amplitude)
                    .sub(aRe3.fma(bRe3, aRe2.mul(bRe2)))
                    .sub(aIm3.fma(bIm3, aIm2.mul(bIm2)));
            im = fromArray(FLOATS, m, start + l + 3 * ROW)
                    .mul(amplitude)
                    .sub(aRe3.fma(bIm3, aRe2.mul(bIm2)))
                    .add(aIm3.fma(bRe3, aIm2.mul(bRe2)));
            re.intoArray(m, out + l + 2 * ROW);
            FloatVector bRe1 = fromArray(FLOATS, m, x + l + 2 * ROW).fma(minus, re);
            bRe1.intoArray(m, shifted + l + 2 * ROW);
            im.intoArray(m, out + l + 3 * ROW);
            FloatVector bIm1 = fromArray(FLOATS, m, x + l + 3 * ROW).fma(minus, im);
            bIm1.intoArray(m, shifted + l + 3 * ROW);

            FloatVector aRe1 = fromArray(FLOATS, m, unit1 + l);
            FloatVector aIm1 = fromArray(FLOATS, m, unit1 + l + ROW);
            aRe2 = fromArray(FLOATS, m, unit2 + l);
            aIm2 = fromArray(FLOATS, m, unit2 + l + ROW);
            aRe3 = fromArray(FLOATS, m, unit3 + l);
            aIm3 = fromArray(FLOATS, m, unit3 + l + ROW);
            re = fromArray(FLOATS, m, start + l)
                    .mul(amplitude)
                    .sub(aRe3.fma(bRe3, aRe2.fma(bRe2, aRe1.mul(bRe1))))
                    .sub(aIm3.fma(bIm3, aIm2.fma(bIm2, aIm1.mul(bIm1))));
            im = fromArray(FLOATS, m, start + l + ROW)
                    .mul(amplitude)
                    .sub(aRe3.fma(bIm3, aRe2.fma(bIm2, aRe1.mul(bIm1))))
                    .add(aIm3.fma(bRe3, aIm2.fma(bRe2, aIm1.mul(bRe1))));
            re.intoArray(m, out + l);
            FloatVector bRe0 = fromArray(FLOATS, m, x + l).fma(minus, re);
            bRe0.intoArray(m, shifted + l);
            im.intoArray(m, out + l + ROW);
            FloatVector bIm0 = fromArray(FLOATS, m, x + l + ROW).fma(minus, im);
            bIm0.intoArray(m, shifted + l + ROW);
        }
    }
}
