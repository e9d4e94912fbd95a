package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.WIDTH;

import jdk.incubator.vector.FloatVector;

/** {@link Sums} on the Vector API. Each loop keeps eight sums in flight, to hide the latency of a multiply-add. */
final class VectorSums implements Sums {
    private final float[] m;

    VectorSums(float[] memory) {
        m = memory;
    }

    @Override
    public void dots(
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
        int startNext = start == ZERO ? 0 : ENTRY;
        for (int o = 0; o < outputs; o++) {
            dot(product, out + o * ENTRY, start + o * startNext, a + o * aNext, aStep, b, bStep, terms);
        }
    }

    @Override
    public void dot(Product product, int out, int start, int a, int aStep, int b, int bStep, int terms) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += 2 * WIDTH) {
            FloatVector reRe = FloatVector.zero(FLOATS);
            FloatVector imIm = reRe;
            FloatVector reIm = reRe;
            FloatVector imRe = reRe;
            FloatVector reRe2 = reRe;
            FloatVector imIm2 = reRe;
            FloatVector reIm2 = reRe;
            FloatVector imRe2 = reRe;
            for (int i = a + l, j = b + l, end = i + terms * aStep; i != end; i += aStep, j += bStep) {
                FloatVector aRe = FloatVector.fromArray(FLOATS, m, i);
                FloatVector aIm = FloatVector.fromArray(FLOATS, m, i + ROW);
                FloatVector bRe = FloatVector.fromArray(FLOATS, m, j);
                FloatVector bIm = FloatVector.fromArray(FLOATS, m, j + ROW);
                reRe = aRe.fma(bRe, reRe);
                imIm = aIm.fma(bIm, imIm);
                reIm = aRe.fma(bIm, reIm);
                imRe = aIm.fma(bRe, imRe);
                aRe = FloatVector.fromArray(FLOATS, m, i + WIDTH);
                aIm = FloatVector.fromArray(FLOATS, m, i + WIDTH + ROW);
                bRe = FloatVector.fromArray(FLOATS, m, j + WIDTH);
                bIm = FloatVector.fromArray(FLOATS, m, j + WIDTH + ROW);
                reRe2 = aRe.fma(bRe, reRe2);
                imIm2 = aIm.fma(bIm, imIm2);
                reIm2 = aRe.fma(bIm, reIm2);
                imRe2 = aIm.fma(bRe, imRe2);
            }
            FloatVector first = FloatVector.broadcast(FLOATS, product.reRe);
            FloatVector second = FloatVector.broadcast(FLOATS, product.imIm);
            int from = start + l;
            int to = out + l;
            imIm.fma(second, reRe.fma(first, FloatVector.fromArray(FLOATS, m, from)))
                    .intoArray(m, to);
            imIm2.fma(second, reRe2.fma(first, FloatVector.fromArray(FLOATS, m, from + WIDTH)))
                    .intoArray(m, to + WIDTH);
            first = FloatVector.broadcast(FLOATS, product.reIm);
            second = FloatVector.broadcast(FLOATS, product.imRe);
            imRe.fma(second, reIm.fma(first, FloatVector.fromArray(FLOATS, m, from + ROW)))
                    .intoArray(m, to + ROW);
            imRe2.fma(second, reIm2.fma(first, FloatVector.fromArray(FLOATS, m, from + ROW + WIDTH)))
                    .intoArray(m, to + ROW + WIDTH);
        }
    }

    @Override
    public void energy(int out, int in, int entries) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector sumRe = FloatVector.zero(FLOATS);
            FloatVector sumIm = sumRe;
            for (int i = in + l, end = i + entries * ENTRY; i != end; i += ENTRY) {
                FloatVector re = FloatVector.fromArray(FLOATS, m, i);
                FloatVector im = FloatVector.fromArray(FLOATS, m, i + ROW);
                sumRe = re.fma(re, sumRe);
                sumIm = im.fma(im, sumIm);
            }
            sumRe.add(sumIm).intoArray(m, out + l);
            FloatVector.zero(FLOATS).intoArray(m, out + l + ROW);
        }
    }

    @Override
    public void filter(int out, int start, float[] taps, int in, int inStep) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += 2 * WIDTH) {
            FloatVector reRe = FloatVector.fromArray(FLOATS, m, start + l);
            FloatVector reIm = FloatVector.fromArray(FLOATS, m, start + l + ROW);
            FloatVector reRe2 = FloatVector.fromArray(FLOATS, m, start + l + WIDTH);
            FloatVector reIm2 = FloatVector.fromArray(FLOATS, m, start + l + WIDTH + ROW);
            FloatVector imIm = FloatVector.zero(FLOATS);
            FloatVector imRe = imIm;
            FloatVector imIm2 = imIm;
            FloatVector imRe2 = imIm;
            for (int t = 0, i = in + l, end = i + taps.length / 2 * inStep; i != end; t += 2, i += inStep) {
                FloatVector tapRe = FloatVector.broadcast(FLOATS, taps[t]);
                FloatVector tapIm = FloatVector.broadcast(FLOATS, taps[t + 1]);
                FloatVector re = FloatVector.fromArray(FLOATS, m, i);
                FloatVector im = FloatVector.fromArray(FLOATS, m, i + ROW);
                reRe = re.fma(tapRe, reRe);
                reIm = im.fma(tapRe, reIm);
                imRe = re.fma(tapIm, imRe);
                imIm = im.fma(tapIm, imIm);
                re = FloatVector.fromArray(FLOATS, m, i + WIDTH);
                im = FloatVector.fromArray(FLOATS, m, i + WIDTH + ROW);
                reRe2 = re.fma(tapRe, reRe2);
                reIm2 = im.fma(tapRe, reIm2);
                imRe2 = re.fma(tapIm, imRe2);
                imIm2 = im.fma(tapIm, imIm2);
            }
            reRe.sub(imIm).intoArray(m, out + l);
            reIm.add(imRe).intoArray(m, out + l + ROW);
            reRe2.sub(imIm2).intoArray(m, out + l + WIDTH);
            reIm2.add(imRe2).intoArray(m, out + l + WIDTH + ROW);
        }
    }

    @Override
    public void filterReal(int out, int start, float[] taps, int in, int inStep) {
        float[] m = this.m;
        for (int l = 0; l < ENTRY; l += 8 * WIDTH) {
            FloatVector s0 = FloatVector.fromArray(FLOATS, m, start + l);
            FloatVector s1 = FloatVector.fromArray(FLOATS, m, start + l + WIDTH);
            FloatVector s2 = FloatVector.fromArray(FLOATS, m, start + l + 2 * WIDTH);
            FloatVector s3 = FloatVector.fromArray(FLOATS, m, start + l + 3 * WIDTH);
            FloatVector s4 = FloatVector.fromArray(FLOATS, m, start + l + 4 * WIDTH);
            FloatVector s5 = FloatVector.fromArray(FLOATS, m, start + l + 5 * WIDTH);
            FloatVector s6 = FloatVector.fromArray(FLOATS, m, start + l + 6 * WIDTH);
            FloatVector s7 = FloatVector.fromArray(FLOATS, m, start + l + 7 * WIDTH);
            for (int t = 0, i = in + l, end = i + taps.length * inStep; i != end; t++, i += inStep) {
                FloatVector tap = FloatVector.broadcast(FLOATS, taps[t]);
                s0 = FloatVector.fromArray(FLOATS, m, i).fma(tap, s0);
                s1 = FloatVector.fromArray(FLOATS, m, i + WIDTH).fma(tap, s1);
                s2 = FloatVector.fromArray(FLOATS, m, i + 2 * WIDTH).fma(tap, s2);
                s3 = FloatVector.fromArray(FLOATS, m, i + 3 * WIDTH).fma(tap, s3);
                s4 = FloatVector.fromArray(FLOATS, m, i + 4 * WIDTH).fma(tap, s4);
                s5 = FloatVector.fromArray(FLOATS, m, i + 5 * WIDTH).fma(tap, s5);
                s6 = FloatVector.fromArray(FLOATS, m, i + 6 * WIDTH).fma(tap, s6);
                s7 = FloatVector.fromArray(FLOATS, m, i + 7 * WIDTH).fma(tap, s7);
            }
            s0.intoArray(m, out + l);
            s1.intoArray(m, out + l + WIDTH);
            s2.intoArray(m, out + l + 2 * WIDTH);
            s3.intoArray(m, out + l + 3 * WIDTH);
            s4.intoArray(m, out + l + 4 * WIDTH);
            s5.intoArray(m, out + l + 5 * WIDTH);
            s6.intoArray(m, out + l + 6 * WIDTH);
            s7.intoArray(m, out + l + 7 * WIDTH);
        }
    }

    @Override
    public void orthogonalise(int a, int b, int measured, int length, int normA, int normB, int skew) {
        dot(Product.CONJ_A_B, Circuit.SCRATCH, ZERO, a, ENTRY, b, ENTRY, measured);
        chooseRotation(normA, normB, skew);
        rotate(a, b, length);
    }

    /** Turns the inner product in the scratch entry into the rotation's sine, and puts its cosine after it. */
    private void chooseRotation(int normA, int normB, int skew) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector one = FloatVector.broadcast(FLOATS, 1f);
            FloatVector re = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + l);
            FloatVector im = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + ROW + l);
            FloatVector na = FloatVector.fromArray(FLOATS, m, normA + l);
            FloatVector nb = FloatVector.fromArray(FLOATS, m, normB + l);
            FloatVector square = re.fma(re, im.mul(im));
            FloatVector half = nb.sub(na).mul(0.5f);
            FloatVector reach = half.abs().add(half.fma(half, square).sqrt()).add(Rows.TINY);
            FloatVector ratio = one.blend(-1f, half.lt(0f)).div(reach);
            FloatVector shift = ratio.mul(square);
            FloatVector cos = one.div(shift.fma(ratio, one).sqrt());
            re.mul(ratio).mul(cos).intoArray(m, Circuit.SCRATCH + l);
            im.mul(ratio).mul(cos).intoArray(m, Circuit.SCRATCH + ROW + l);
            cos.intoArray(m, Circuit.SCRATCH + ENTRY + l);
            FloatVector.fromArray(FLOATS, m, skew + l)
                    .add(square.div(na.mul(nb).abs().add(Rows.TINY)))
                    .intoArray(m, skew + l);
            na.sub(shift).intoArray(m, normA + l);
            nb.add(shift).intoArray(m, normB + l);
        }
    }

    private void rotate(int a, int b, int length) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector sinRe = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + l);
            FloatVector sinIm = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + ROW + l);
            FloatVector cos = FloatVector.fromArray(FLOATS, m, Circuit.SCRATCH + ENTRY + l);
            FloatVector minusRe = sinRe.neg();
            FloatVector minusIm = sinIm.neg();
            for (int i = a + l, j = b + l, end = i + length * ENTRY; i != end; i += ENTRY, j += ENTRY) {
                FloatVector aRe = FloatVector.fromArray(FLOATS, m, i);
                FloatVector aIm = FloatVector.fromArray(FLOATS, m, i + ROW);
                FloatVector bRe = FloatVector.fromArray(FLOATS, m, j);
                FloatVector bIm = FloatVector.fromArray(FLOATS, m, j + ROW);
                bIm.fma(minusIm, bRe.fma(minusRe, aRe.mul(cos))).intoArray(m, i);
                bRe.fma(sinIm, bIm.fma(minusRe, aIm.mul(cos))).intoArray(m, i + ROW);
                aIm.fma(minusIm, aRe.fma(sinRe, bRe.mul(cos))).intoArray(m, j);
                aRe.fma(sinIm, aIm.fma(sinRe, bIm.mul(cos))).intoArray(m, j + ROW);
            }
        }
    }
}
