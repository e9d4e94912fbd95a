package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import java.util.List;

/**
 * A<sup>H</sup> A + lambda I = L<sup>H</sup> D L in lanes, with L unit lower triangular, made once a draw. {@code
 * scaled} is D L without the regulariser, so its diagonal is each stream's energy after those before it are cancelled and
 * those after it suppressed. The normal equations lose digits on a bad draw; such lanes are flagged in {@code illConditioned}.
 */
public record LaneLdl(LaneBandMatrix scaled, LaneBandMatrix unit, int inverses, int illConditioned) {
    public static LaneLdl of(Circuit circuit, LaneMatrix a, float regulariser) {
        LaneBandMatrix gram = LaneBandMatrix.gram(circuit, a);
        return circuit.shared(LaneLdl.class, List.of(a, regulariser), () -> {
            int n = gram.size();
            LaneLdl factor = new LaneLdl(
                    LaneBandMatrix.reserve(circuit, n, gram.width()),
                    LaneBandMatrix.reserve(circuit, n, gram.width()),
                    circuit.reserveEntries(n),
                    circuit.reserveRows(1));
            circuit.beforeDraw(() -> factor.eliminate(circuit, gram, regulariser));
            return factor;
        });
    }

    private void eliminate(Circuit circuit, LaneBandMatrix gram, float regulariser) {
        circuit.clear(illConditioned, 1);
        int step = gram.rowStep();
        for (int k = gram.size() - 1; k >= 0; k--) {
            int first = gram.first(k);
            if (k == gram.size() - 1) {
                circuit.copy(scaled.entry(k, first), gram.entry(k, first), 2 * (k + 1 - first));
            } else if (gram.below(first) == gram.size() - 1 - first) {
                circuit.sums()
                        .dots(
                                Product.MINUS_A_CONJ_B,
                                scaled.entry(k, first),
                                gram.entry(k, first),
                                k + 1 - first,
                                scaled.entry(k + 1, first),
                                ENTRY,
                                step,
                                unit.entry(k + 1, k),
                                step,
                                gram.below(k));
            } else {
                for (int j = first; j <= k; j++) {
                    circuit.sums()
                            .dot(
                                    Product.MINUS_A_CONJ_B,
                                    scaled.entry(k, j),
                                    gram.entry(k, j),
                                    scaled.entry(k + 1, j),
                                    step,
                                    unit.entry(k + 1, k),
                                    step,
                                    j + gram.below(j) - k);
                }
            }
            circuit.rows().invertPivot(inverse(k), energy(k), regulariser, gram.entry(k, k), illConditioned);
            circuit.rows().scale(unit.entry(k, first), scaled.entry(k, first), 2 * (k - first), inverse(k));
        }
    }

    /** The row of D - lambda. */
    public int energy(int k) {
        return scaled.entry(k, k);
    }

    /** The row of 1 / D. */
    public int inverse(int k) {
        return inverses + k * ENTRY;
    }

    /** The row of 1 / (D - lambda). */
    public int unbiasing(int k) {
        return inverse(k) + ROW;
    }

    /**
     * The band of the inverse, and for each diagonal entry an entry with its part beyond 1 / D.
     */
    public record Inverse(LaneBandMatrix entries, int excess) {}

    /** By the recursion of Takahashi, Fagan and Chin (1973), which needs no entry outside the band. */
    public Inverse inverted(Circuit circuit) {
        return circuit.shared(Inverse.class, List.of(this), () -> {
            LaneBandMatrix p = LaneBandMatrix.reserve(circuit, unit.size(), unit.width());
            int excess = circuit.reserveEntries(unit.size());
            circuit.beforeDraw(() -> {
                for (int k = 0; k < p.size(); k++) {
                    int first = p.first(k);
                    circuit.sums()
                            .dots(
                                    Product.MINUS_CONJ_A_B,
                                    p.entry(k, first),
                                    ZERO,
                                    k - first,
                                    p.entry(first, first),
                                    p.rowStep(),
                                    ENTRY,
                                    unit.entry(k, first),
                                    ENTRY,
                                    k - first);
                    p.mirror(circuit, k);
                    circuit.sums()
                            .dot(
                                    Product.MINUS_A_CONJ_B,
                                    excess + k * ENTRY,
                                    ZERO,
                                    unit.entry(k, first),
                                    ENTRY,
                                    p.entry(k, first),
                                    ENTRY,
                                    k - first);
                    circuit.rows().mix(p.entry(k, k), 1, inverse(k), 1, excess + k * ENTRY, 1);
                }
            });
            return new Inverse(p, excess);
        });
    }
}
