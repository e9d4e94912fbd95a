package dflink.lanes;

import static dflink.lanes.Lanes.LANES;

/** {@link Rotations} in plain Java. */
final class PlainRotations implements Rotations {
    @Override
    public void step(double[] work, int size, int column) {
        int part = (size + 1) * LANES;
        int runs = size - column;
        for (int l = 0; l < LANES; l++) {
            double target = work[TARGETS * part + column * LANES + l];
            int above = 0;
            for (int i = 1; i < runs; i++) {
                above += work[i * LANES + l] >= target ? 1 : 0;
            }
            int at = above * LANES + l;
            double high = work[at];
            double low = work[at + LANES];
            boolean pairs = above + 1 < runs && high > target;
            double span = 1 / ((high - low) * (high + low));
            double cos = pairs ? Math.sqrt((target - low) * (target + low) * span) : 1;
            double sin = pairs ? Math.sqrt((high - target) * (high + target) * span) : 0;
            double first = work[STARTS * part + at];
            double second = work[STARTS * part + at + LANES];
            double end = pairs ? work[STARTS * part + at + 2 * LANES] : second;
            for (int i = 0, row = l; i < size; i++, row += LANES) {
                boolean inside = i >= first && i < end;
                double open = work[OPEN * part + row];
                work[COLUMN * part + row] =
                        inside ? work[AMPLITUDES * part + row] * (open * (i < second ? cos : sin)) : 0;
                work[OPEN * part + row] = inside ? open * (i < second ? -sin : cos) : open;
            }
            work[at] = high * low * (1 / target);
            for (int row = pairs ? at + LANES : at; row < runs * LANES; row += LANES) {
                work[row] = work[row + LANES];
                work[STARTS * part + row] = work[STARTS * part + row + LANES];
            }
        }
    }
}
