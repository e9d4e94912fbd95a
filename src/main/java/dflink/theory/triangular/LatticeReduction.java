package dflink.theory.triangular;

import dflink.linalg.Columns;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;

/**
 * Complex LLL reduction (Gan, Ling and Mow 2009): {@code basis = A transform}, with nearly orthogonal columns and a
 * transform of Gaussian integers whose inverse is one too.
 */
public record LatticeReduction(Matrix basis, Matrix transform) {
    private static final double LOVASZ = 0.75;

    /** For a matrix of full column rank. */
    public static LatticeReduction of(Matrix a) {
        int n = a.columns();
        int[] order = Qr.shortestFirst(a);
        Matrix transform = Matrix.identity(n).selectColumns(order);
        Matrix r = Qr.of(a.selectColumns(order)).r();
        for (int k = 1; k < n; ) {
            for (int j = k - 1; j >= 0; j--) {
                double re = -Math.rint(r.re(j, k) / r.re(j, j));
                double im = -Math.rint(r.im(j, k) / r.re(j, j));
                Columns.addMultiple(r, k, re, im, r, j);
                Columns.addMultiple(transform, k, re, im, transform, j);
            }
            if (LOVASZ * r.energy(k - 1, k - 1) > r.energy(k, k) + r.energy(k - 1, k)) {
                Columns.rotate(r, k - 1, k, 0, 1);
                Columns.rotate(transform, k - 1, k, 0, 1);
                r.put(k - 1, k - 1, Qr.of(r.block(k - 1, 2, k - 1, n - k + 1)).r());
                k = Math.max(1, k - 1);
            } else {
                k++;
            }
        }
        return new LatticeReduction(a.times(transform), transform);
    }
}
