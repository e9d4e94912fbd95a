package dflink.lanes;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

/** {@link Selections} in plain Java. */
final class PlainSelections implements Selections {
    /** A magnitude's bits, halved, stay below this flag, so a taken candidate loses to any other, even to NaN. */
    static final int TAKEN = 1 << 30;

    private final float[] m;

    PlainSelections(float[] memory) {
        m = memory;
    }

    @Override
    public void pick(int out, int rows, int index, int in, int inNext, int candidates) {
        for (int r = 0; r < rows * ROW; r += ROW) {
            for (int l = 0; l < LANES; l++) {
                m[out + r + l] = m[in + r + l + Lanes.bits(m[index + l]) * inNext];
            }
        }
    }

    @Override
    public void takeExtreme(int out, boolean greatest, int in, int inNext, int candidates, int taken) {
        int flip = greatest ? TAKEN - 1 : 0;
        for (int l = 0; l < LANES; l++) {
            int best = Integer.MAX_VALUE;
            int index = 0;
            for (int c = 0; c < candidates; c++) {
                int key = ((Lanes.bits(m[in + c * inNext + l]) << 1 >>> 2) ^ flip) | Lanes.bits(m[taken + c * ROW + l]);
                index = key < best ? c : index;
                best = Math.min(best, key);
            }
            m[out + l] = Lanes.raw(index);
            m[taken + index * ROW + l] = Lanes.raw(TAKEN);
        }
    }

    @Override
    public void place(int out, int index, int in, int candidates) {
        for (int l = 0; l < LANES; l++) {
            m[out + Lanes.bits(m[index + l]) * ROW + l] = m[in + l];
        }
    }
}
