package dflink.linalg;

import org.hipparchus.complex.Complex;

/** Operations on single columns, in place. */
public final class Columns {
    private Columns() {}

    /** a<sub>i</sub><sup>H</sup> b<sub>j</sub>. */
    public static Complex inner(Matrix a, int i, Matrix b, int j) {
        double[] aRe = a.re[i];
        double[] aIm = a.im[i];
        double[] bRe = b.re[j];
        double[] bIm = b.im[j];
        double re = 0;
        double im = 0;
        for (int r = 0; r < aRe.length; r++) {
            re += aRe[r] * bRe[r] + aIm[r] * bIm[r];
            im += aRe[r] * bIm[r] - aIm[r] * bRe[r];
        }
        return new Complex(re, im);
    }

    /** a<sub>i</sub> += (re + j im) b<sub>j</sub>. */
    public static void addMultiple(Matrix a, int i, double re, double im, Matrix b, int j) {
        if (re != 0) {
            addMultiple(a.re[i], re, b.re[j]);
            addMultiple(a.im[i], re, b.im[j]);
        }
        if (im != 0) {
            addMultiple(a.re[i], -im, b.im[j]);
            addMultiple(a.im[i], im, b.re[j]);
        }
    }

    private static void addMultiple(double[] to, double factor, double[] from) {
        for (int r = 0; r < to.length; r++) {
            to[r] += factor * from[r];
        }
    }

    public static void scale(Matrix a, int column, double factor) {
        for (int r = 0; r < a.rows(); r++) {
            a.re[column][r] *= factor;
            a.im[column][r] *= factor;
        }
    }

    /** Multiplies a column by a complex number. */
    public static void multiply(Matrix a, int column, double re, double im) {
        for (int r = 0; r < a.rows(); r++) {
            a.set(r, column, a.re(r, column) * re - a.im(r, column) * im, a.re(r, column) * im + a.im(r, column) * re);
        }
    }

    /**
     * The real rotation (a<sub>i</sub>, a<sub>j</sub>) := (c a<sub>i</sub> + s a<sub>j</sub>, c a<sub>j</sub> - s
     * a<sub>i</sub>).
     */
    public static void rotate(Matrix a, int i, int j, double c, double s) {
        rotate(a.re[i], a.re[j], c, s);
        rotate(a.im[i], a.im[j], c, s);
    }

    private static void rotate(double[] first, double[] second, double c, double s) {
        for (int r = 0; r < first.length; r++) {
            double x = first[r];
            double y = second[r];
            first[r] = c * x + s * y;
            second[r] = c * y - s * x;
        }
    }

    /** Removes from a<sub>i</sub> its part along the unit vector q<sub>j</sub>, and returns that part's weight. */
    public static Complex removePart(Matrix a, int i, Matrix q, int j) {
        Complex weight = inner(q, j, a, i);
        addMultiple(a, i, -weight.getReal(), -weight.getImaginary(), q, j);
        return weight;
    }

    /** Makes a column a unit vector orthogonal to the orthonormal ones before it, which must not span the space. */
    static void complete(Matrix q, int column) {
        int emptiest = 0;
        double min = Double.POSITIVE_INFINITY;
        for (int r = 0; r < q.rows(); r++) {
            double filled = 0;
            for (int j = 0; j < column; j++) {
                filled += q.energy(r, j);
            }
            q.set(r, column, 0, 0);
            if (filled < min) {
                min = filled;
                emptiest = r;
            }
        }
        q.set(emptiest, column, 1, 0);
        for (int j = 0; j < 2 * column; j++) {
            removePart(q, column, q, j % column);
        }
        scale(q, column, 1 / Math.sqrt(q.columnEnergy(column)));
    }
}
