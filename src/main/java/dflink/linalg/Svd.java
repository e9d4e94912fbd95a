package dflink.linalg;

import dflink.lanes.Cancellation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** A = U diag(values) V<sup>H</sup> in economy size, values falling, by one-sided Jacobi rotations (Hestenes 1958). */
@SuppressWarnings("ArrayRecordComponent")
public record Svd(Matrix u, double[] values, Matrix v) {
    /** A matrix whose condition number is above the inverse of this counts as singular. */
    public static final double SINGULAR = 1e-12;

    private static final int MAX_SWEEPS = 60;
    private static final double ORTHOGONAL = 1e-15;

    public static Svd of(Matrix a) {
        if (a.rows() < a.columns()) {
            Svd tall = of(a.adjoint());
            return new Svd(tall.v, tall.values, tall.u);
        }
        Matrix b = a.copy();
        Matrix v = Matrix.identity(a.columns());
        int sweeps = 0;
        while (sweeps < MAX_SWEEPS && sweep(b, v)) {
            sweeps++;
        }
        double[] energies =
                IntStream.range(0, b.columns()).mapToDouble(b::columnEnergy).toArray();
        int[] order = Ranks.descending(energies);
        Qr normalised = Qr.of(b.selectColumns(order));
        double[] values =
                Arrays.stream(order).mapToDouble(j -> Math.sqrt(energies[j])).toArray();
        return new Svd(normalised.q(), values, v.selectColumns(order));
    }

    private static boolean sweep(Matrix b, Matrix v) {
        double[] energy =
                IntStream.range(0, b.columns()).mapToDouble(b::columnEnergy).toArray();
        double tolerance = ORTHOGONAL * Math.sqrt(b.rows());
        double vanished = 1e-60 * b.energy();
        boolean rotated = false;
        for (int i = 0; i < energy.length; i++) {
            Cancellation.check();
            for (int j = i + 1; j < energy.length; j++) {
                Complex inner = Columns.inner(b, i, b, j);
                double size = inner.norm();
                if (Math.min(energy[i], energy[j]) <= vanished
                        || size <= tolerance * Math.sqrt(energy[i]) * Math.sqrt(energy[j])) {
                    continue;
                }
                double cross = inner.getReal();
                if (inner.getImaginary() != 0) {
                    Columns.multiply(b, j, cross / size, -inner.getImaginary() / size);
                    Columns.multiply(v, j, cross / size, -inner.getImaginary() / size);
                    cross = size;
                }
                double half = (energy[i] - energy[j]) / 2;
                double tangent = cross / (half + Math.copySign(FastMath.hypot(half, cross), half));
                double cosine = 1 / Math.sqrt(1 + tangent * tangent);
                Columns.rotate(b, i, j, cosine, cosine * tangent);
                Columns.rotate(v, i, j, cosine, cosine * tangent);
                energy[i] = updated(energy[i], tangent * cross, b, i);
                energy[j] = updated(energy[j], -tangent * cross, b, j);
                rotated = true;
            }
        }
        return rotated;
    }

    /** A column's energy after a rotation, measured again where the update would cancel. */
    private static double updated(double energy, double change, Matrix b, int column) {
        return energy + change > 0.01 * energy ? energy + change : b.columnEnergy(column);
    }

    public int rank() {
        return (int) Arrays.stream(values).filter(s -> s > SINGULAR * values[0]).count();
    }

    /** The eigenvalues of A<sup>H</sup> A. */
    public double[] gains() {
        return Arrays.stream(values).map(s -> s * s).toArray();
    }

    /** Which of some modes, given by their energy gains in any order, are not in the null space. */
    public static int[] passing(double[] gains) {
        double min = SINGULAR * SINGULAR * Arrays.stream(gains).max().orElseThrow();
        return IntStream.range(0, gains.length).filter(i -> gains[i] > min).toArray();
    }
}
