package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;
import static dflink.lanes.Simd.FLOATS;
import static dflink.lanes.Simd.OFFSET;
import static dflink.lanes.Simd.WIDTH;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** {@link Spectra} on the Vector API. */
final class VectorSpectra implements Spectra {
    // The rows of a bisection: the negative pivots so far, and what a pivot hands to the next.
    private static final int BELOW = LaneMemory.SCRATCH;
    private static final int CARRY = BELOW + ROW;

    private final float[] m;
    private final Sums sums;

    VectorSpectra(float[] memory) {
        m = memory;
        sums = new VectorSums(memory);
    }

    @Override
    public void orthogonalise(int a, int b, int measured, int length, int normA, int normB, int skew) {
        sums.dot(Product.CONJ_A_B, LaneMemory.SCRATCH, ZERO, a, ENTRY, b, ENTRY, measured);
        chooseRotation(normA, normB, skew);
        rotate(a, b, length);
    }

    /** Turns the inner product in the scratch entry into the rotation's sine, and puts its cosine after it. */
    private void chooseRotation(int normA, int normB, int skew) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector one = broadcast(FLOATS, 1f);
            FloatVector re = fromArray(FLOATS, m, LaneMemory.SCRATCH + l);
            FloatVector im = fromArray(FLOATS, m, LaneMemory.SCRATCH + ROW + l);
            FloatVector na = fromArray(FLOATS, m, normA + l);
            FloatVector nb = fromArray(FLOATS, m, normB + l);
            FloatVector square = re.fma(re, im.mul(im));
            FloatVector half = nb.sub(na).mul(0.5f);
            FloatVector reach = half.abs().add(half.fma(half, square).sqrt()).add(Rows.TINY);
            FloatVector ratio = one.blend(-1f, half.lt(0f)).div(reach);
            FloatVector shift = ratio.mul(square);
            FloatVector cos = one.div(shift.fma(ratio, one).sqrt());
            re.mul(ratio).mul(cos).intoArray(m, LaneMemory.SCRATCH + l);
            im.mul(ratio).mul(cos).intoArray(m, LaneMemory.SCRATCH + ROW + l);
            cos.intoArray(m, LaneMemory.SCRATCH + ENTRY + l);
            fromArray(FLOATS, m, skew + l)
                    .add(square.div(na.mul(nb).abs().add(Rows.TINY)))
                    .intoArray(m, skew + l);
            na.sub(shift).intoArray(m, normA + l);
            nb.add(shift).intoArray(m, normB + l);
        }
    }

    private void rotate(int a, int b, int length) {
        float[] m = this.m;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector sinRe = fromArray(FLOATS, m, LaneMemory.SCRATCH + l);
            FloatVector sinIm = fromArray(FLOATS, m, LaneMemory.SCRATCH + ROW + l);
            FloatVector cos = fromArray(FLOATS, m, LaneMemory.SCRATCH + ENTRY + l);
            FloatVector minusRe = sinRe.neg();
            FloatVector minusIm = sinIm.neg();
            for (int at = l; at != l + length * ENTRY; at += ENTRY) {
                int i = (a + at) & OFFSET;
                int j = (b + at) & OFFSET;
                FloatVector aRe = fromArray(FLOATS, m, i);
                FloatVector aIm = fromArray(FLOATS, m, i + ROW);
                FloatVector bRe = fromArray(FLOATS, m, j);
                FloatVector bIm = fromArray(FLOATS, m, j + ROW);
                bIm.fma(minusIm, bRe.fma(minusRe, aRe.mul(cos))).intoArray(m, i);
                bRe.fma(sinIm, bIm.fma(minusRe, aIm.mul(cos))).intoArray(m, i + ROW);
                aIm.fma(minusIm, aRe.fma(sinRe, bRe.mul(cos))).intoArray(m, j);
                aRe.fma(sinIm, aIm.fma(sinRe, bIm.mul(cos))).intoArray(m, j + ROW);
            }
        }
    }

    @Override
    public void bisect(int out, int squares, int size, int smaller) {
        Arrays.fill(m, out, out + ROW, Lanes.raw(FIRST_BIT));
        Arrays.fill(m, BELOW, BELOW + ROW, 0f);
        for (int bit = FIRST_BIT; bit >= LAST_BIT; bit >>= 1) {
            for (int i = 0; i < size - 1; i++) {
                eliminate(out, i == 0 ? out : CARRY, squares + 2 * i * ENTRY);
            }
            moveShift(out, size == 1 ? out : CARRY, squares + 2 * (size - 1) * ENTRY, smaller, bit / 2);
        }
    }

    /** One pivot of all lanes, so that their divisions overlap. */
    private void eliminate(int shift, int carried, int square) {
        float[] m = this.m;
        shift &= OFFSET;
        carried &= OFFSET;
        square &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            FloatVector diagonal = fromArray(FLOATS, m, square + l);
            FloatVector carry = fromArray(FLOATS, m, carried + l);
            FloatVector pivot = diagonal.sub(carry);
            pivot.reinterpretAsInts()
                    .lanewise(LSHR, 31)
                    .add(fromArray(FLOATS, m, BELOW + l).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(m, BELOW + l);
            carry.div(pivot.blend(diagonal.mul(MIN_PIVOT), pivot.eq(0f)))
                    .fma(fromArray(FLOATS, m, square + l + ENTRY), fromArray(FLOATS, m, shift + l))
                    .intoArray(m, CARRY + l);
        }
    }

    /** Counts the last pivot, and moves the shift's bits by {@code step} toward the value. */
    private void moveShift(int shift, int carried, int square, int smaller, int step) {
        float[] m = this.m;
        shift &= OFFSET;
        carried &= OFFSET;
        square &= OFFSET;
        for (int l = 0; l < LANES; l += WIDTH) {
            IntVector below = fromArray(FLOATS, m, square + l)
                    .sub(fromArray(FLOATS, m, carried + l))
                    .reinterpretAsInts()
                    .lanewise(LSHR, 31)
                    .add(fromArray(FLOATS, m, BELOW + l).reinterpretAsInts());
            IntVector bits = fromArray(FLOATS, m, shift + l).reinterpretAsInts();
            bits.sub(step)
                    .blend(bits.add(step), below.lt(smaller + 1))
                    .reinterpretAsFloats()
                    .intoArray(m, shift + l);
            FloatVector.zero(FLOATS).intoArray(m, BELOW + l);
        }
    }
}
