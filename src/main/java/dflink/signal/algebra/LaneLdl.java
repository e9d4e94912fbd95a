package dflink.signal.algebra;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;
import static dflink.lanes.Product.MINUS_A_CONJ_B;
import static dflink.lanes.Product.MINUS_CONJ_A_B;

import dflink.lanes.Circuit;
import dflink.lanes.Sums;
import dflink.signal.Complexes;
import dflink.signal.Reals;
import java.util.List;

/**
 * A<sup>H</sup> A + lambda I = L<sup>H</sup> D L in lanes, for each draw, with L unit lower triangular. The normal
 * equations lose digits on a bad draw, so such lanes are flagged.
 *
 * @param scaled D L, less lambda on the diagonal
 * @param unit L
 * @param inverses 1 / D
 * @param unbiasing 1 / (D - lambda)
 */
public record LaneLdl(
        LaneBandMatrix scaled,
        LaneBandMatrix unit,
        Reals inverses,
        Reals unbiasing,
        Reals illConditioned,
        float lambda) {
    /** The band of the inverse P of the matrix, and by how much each diagonal entry exceeds 1 / D. */
    public record Inverse(LaneBandMatrix entries, Complexes excess) {}

    /**
     * What makes each linear MMSE estimate unbiased, whose gain is g = 1 - lambda P[k][k].
     *
     * @param unbiasing 1 / g
     * @param quality g / P[k][k], which is the SINR times the noise
     * @param bias 1 - g
     * @param faint flags the lanes in which a gain is too small to tell from rounding
     */
    public record LinearGains(Reals unbiasing, Reals quality, Complexes bias, Reals faint) {}

    public static LaneLdl wire(LaneMatrix a, float lambda) {
        Circuit circuit = a.circuit();
        LaneBandMatrix gram = LaneBandMatrix.wireGram(a);
        return circuit.shared(LaneLdl.class, List.of(a, lambda), () -> {
            int n = gram.size();
            Reals pairs = Reals.reserve(circuit, 2 * n);
            LaneLdl ldl = new LaneLdl(
                    LaneBandMatrix.reserve(circuit, n, gram.width()),
                    LaneBandMatrix.reserve(circuit, n, gram.width()),
                    pairs.every(2, 0, n),
                    pairs.every(2, 1, n),
                    Reals.reserve(circuit, 1),
                    lambda);
            circuit.beforeDraw(() -> ldl.eliminate(circuit, gram));
            return ldl;
        });
    }

    private void eliminate(Circuit circuit, LaneBandMatrix gram) {
        illConditioned.clear();
        Sums sums = circuit.sums();
        int step = gram.rowStep();
        for (int k = gram.size() - 1; k >= 0; k--) {
            int first = gram.first(k);
            int row = scaled.entry(k, first);
            int given = gram.entry(k, first);
            int under = unit.entry(k + 1, k);
            if (k == gram.size() - 1) {
                circuit.copy(row, given, 2 * (k + 1 - first));
            } else if (gram.below(first) == gram.size() - 1 - first) {
                sums.dots(
                        MINUS_A_CONJ_B, row, given, k + 1 - first, row + step, ENTRY, step, under, step, gram.below(k));
            } else {
                for (int j = first, at = row; j <= k; j++, at += ENTRY) {
                    sums.dot(MINUS_A_CONJ_B, at, gram.entry(k, j), at + step, step, under, step, j + gram.below(j) - k);
                }
            }
            circuit.rows()
                    .invertPivot(inverse(k), scaled.entry(k, k), lambda, gram.entry(k, k), illConditioned.offset());
            circuit.rows().scale(unit.entry(k, first), row, 2 * (k - first), inverse(k));
        }
    }

    private int inverse(int k) {
        return inverses.offset() + k * ENTRY;
    }

    /** D - lambda: each stream's energy once those before it are cancelled and those after it suppressed. */
    public Reals energies() {
        return scaled.diagonal().re();
    }

    /** By the recursion of Takahashi, Fagan and Chin (1973), which needs no entry outside the band. */
    public Inverse wireInverse() {
        Circuit circuit = unit.circuit();
        return circuit.shared(Inverse.class, List.of(this), () -> {
            LaneBandMatrix p = LaneBandMatrix.reserve(circuit, unit.size(), unit.width());
            Complexes excess = Complexes.reserve(circuit, unit.size());
            circuit.beforeDraw(() -> {
                Sums sums = circuit.sums();
                for (int k = 0, sum = excess.offset(); k < p.size(); k++, sum += ENTRY) {
                    int n = k - p.first(k);
                    int row = p.entry(k, k - n);
                    int left = unit.entry(k, k - n);
                    sums.dots(MINUS_CONJ_A_B, row, ZERO, n, p.entry(k - n, k - n), p.rowStep(), ENTRY, left, ENTRY, n);
                    p.mirror(k);
                    sums.dot(MINUS_A_CONJ_B, sum, ZERO, left, ENTRY, row, ENTRY, n);
                    circuit.rows().mix(p.entry(k, k), 1, inverse(k), 1, sum, 1);
                }
            });
            return new Inverse(p, excess);
        });
    }

    public LinearGains wireLinearGains() {
        Circuit circuit = unit.circuit();
        Inverse p = wireInverse();
        int n = unit.size();
        LinearGains gains = new LinearGains(
                Reals.reserve(circuit, n),
                Reals.reserve(circuit, n),
                Complexes.reserve(circuit, n),
                Reals.reserve(circuit, 1));
        circuit.beforeDraw(() -> {
            gains.faint.clear();
            for (int k = 0; k < n; k++) {
                int quality = gains.quality.offset() + k * ROW;
                if (lambda == 0) {
                    circuit.rows().divide(quality, ONE, p.entries.entry(k, k), 0);
                    continue;
                }
                circuit.rows()
                        .linearGain(
                                gains.unbiasing.offset() + k * ROW,
                                quality,
                                gains.bias.offset() + k * ENTRY,
                                scaled.entry(k, k),
                                inverse(k),
                                p.entries.entry(k, k),
                                p.excess.offset() + k * ENTRY,
                                lambda,
                                gains.faint.offset());
            }
        });
        return gains;
    }
}
