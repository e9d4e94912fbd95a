package dflink.lanes;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

/** {@link Blocks} by the steps that they stand for. */
record PlainBlocks(Sums sums, Eliminations steps) implements Blocks {
    PlainBlocks(float[] memory) {
        this(new PlainSums(memory), new PlainEliminations(memory));
    }

    @Override
    public void gram(int out, int step, int a, int next) {
        for (int k = 0; k < SIZE; k++) {
            sums.dots(Product.A_CONJ_B, out + k * step, ZERO, k, a, next, ENTRY, a + k * next, ENTRY, SIZE);
            sums.energy(out + k * (step + ENTRY), a + k * next, SIZE);
        }
    }

    @Override
    public void factor(int scaled, int unit, int given, int step, int inverses, float shift, int illConditioned) {
        for (int k = SIZE - 1; k >= 0; k--) {
            int row = k * step;
            int diagonal = row + k * ENTRY;
            int under = unit + diagonal + step;
            int terms = SIZE - 1 - k;
            int inverse = inverses + k * ENTRY;
            steps.pivot(
                    scaled + diagonal,
                    given + diagonal,
                    scaled + diagonal + step,
                    under,
                    step,
                    terms,
                    inverse,
                    shift,
                    given + diagonal,
                    illConditioned);
            steps.eliminate(scaled + row, given + row, scaled + row + step, under, step, terms, k, unit + row, inverse);
        }
    }

    @Override
    public void solve(int out, int start, float amplitude, int unit, int step, int shifted, float shift, int x) {
        for (int k = SIZE - 1, at = k * ENTRY; k >= 0; k--, at -= ENTRY) {
            int under = unit + (k + 1) * step + at;
            steps.substitute(
                    out + at,
                    start + at,
                    amplitude,
                    under,
                    step,
                    shifted + at + ENTRY,
                    SIZE - 1 - k,
                    shifted + at,
                    shift,
                    x + at);
        }
    }
}
