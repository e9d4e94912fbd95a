package dflink.theory.triangular;

import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Svd;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/**
 * Joint triangularisation of K matrices over N channel uses (Khina et al. 2015, Theorem 4 and Remark 19). Each step
 * equalises one more diagonal. Before it, streams are regrouped so that the diagonal blocks of all matrices are
 * diagonal, and those of the matrices already done are multiples of I, which any rotation leaves alone. The regrouping
 * drops a few streams at the edges.
 */
public final class SpaceTime {
    private SpaceTime() {}

    /** The fewest uses that {@code steps} equalising steps need: n<sup>steps - 1</sup>. */
    public static double minUses(int n, int steps) {
        return FastMath.pow(n, Math.max(0, steps - 1));
    }

    public static int streams(int n, int steps, int uses) {
        return n * (uses - (int) minUses(n, steps) + 1);
    }

    /** Constant diagonals, or with {@code proportional} diagonals in proportion, for matrices of full column rank. */
    public static Triangularisation of(List<Matrix> matrices, int uses, boolean proportional) {
        if (proportional && matrices.size() == 1) {
            // Every form of one matrix is a JET, and the GMD has the strongest weakest stream.
            return of(matrices, uses, false);
        }
        int n = matrices.get(0).columns();
        int steps = matrices.size() - (proportional ? 1 : 0);
        List<Qr> factors = matrices.stream().map(Qr::of).toList();
        Triangularisation now = new Triangularisation(
                factors.stream().map(qr -> qr.q().repeated(uses)).toList(),
                factors.stream().map(qr -> qr.r().repeated(uses)).toList(),
                Matrix.identity(n * uses));
        for (int step = 0; step < steps; step++) {
            if (step > 0) {
                int stride = (int) minUses(n, steps - step);
                int groups = uses - (int) minUses(n, steps) + stride;
                now = keep(
                        now,
                        IntStream.range(0, groups * n)
                                .map(i -> (i / n + i % n * stride) * n + n - 1 - i % n)
                                .toArray());
            }
            Matrix block = now.t().get(step).block(0, n, 0, n);
            now = rotate(
                    now,
                    proportional
                            ? JetRotation.factor(block, now.t().get(step + 1).block(0, n, 0, n))
                            : Triangularisation.gmd(Svd.of(block), n).v());
        }
        return now;
    }

    private static Triangularisation keep(Triangularisation all, int[] kept) {
        return new Triangularisation(
                all.u().stream().map(u -> u.selectColumns(kept)).toList(),
                all.t().stream()
                        .map(t -> t.selectColumns(kept).selectRows(kept))
                        .toList(),
                all.v().selectColumns(kept));
    }

    private static Triangularisation rotate(Triangularisation before, Matrix factor) {
        int n = factor.rows();
        int blocks = before.v().columns() / n;
        Matrix right = factor.repeated(blocks);
        List<Matrix> u = new ArrayList<>();
        List<Matrix> t = new ArrayList<>();
        for (int k = 0; k < before.t().size(); k++) {
            Matrix left =
                    Qr.of(before.t().get(k).block(0, n, 0, n).times(factor)).q().repeated(blocks);
            Matrix full = before.t().get(k).times(right).adjoint().times(left).adjoint();
            u.add(before.u().get(k).times(left));
            t.add(Matrix.of(
                    full.rows(),
                    full.rows(),
                    (i, j) -> i < j ? full.get(i, j) : new Complex(i == j ? full.re(i, j) : 0)));
        }
        return new Triangularisation(u, t, before.v().times(right));
    }
}
