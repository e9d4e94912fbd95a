package dflink.theory;

import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Triangular;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The joint triangular forms of Khina et al. (2015) that need only one channel use. */
public final class JointForms {
    private static final double SAME = 1e-9;

    private JointForms() {}

    /** Without the matrices that are done once the others are: repeats, and for constant diagonals isotropic ones. */
    public static List<Matrix> essential(List<Matrix> matrices, boolean proportional) {
        List<Matrix> kept = new ArrayList<>();
        for (Matrix a : matrices) {
            if ((proportional || !TwoByTwo.isIsotropic(a))
                    && kept.stream()
                            .noneMatch(
                                    other -> unitGram(other).minus(unitGram(a)).energy() < SAME * SAME)) {
                kept.add(a);
            }
        }
        return kept.isEmpty() ? matrices.subList(0, 1) : kept;
    }

    private static Matrix unitGram(Matrix a) {
        return a.gram().times(1 / a.energy());
    }

    /** The right factor that makes the diagonals constant, or {@code proportional}, if one is known. */
    public static Optional<Matrix> exact(List<Matrix> all, boolean proportional) {
        List<Matrix> matrices = essential(all, proportional);
        int n = matrices.get(0).columns();
        int steps = matrices.size() - (proportional ? 1 : 0);
        if (steps <= 1 || n == 1) {
            return Optional.of(SpaceTime.of(matrices, 1, proportional).v());
        }
        if (n == 2 && steps == 2 && !proportional) {
            return TwoByTwo.factor(matrices.get(0), matrices.get(1), false);
        }
        if (n == 2 && steps == 2) {
            // Lemma 1: a 3-JET is a 2-GMD of the quotients by the third matrix.
            Matrix inverse = Triangular.inverse(Qr.of(matrices.get(2)).r());
            return TwoByTwo.factor(
                            matrices.get(0).times(inverse), matrices.get(1).times(inverse), false)
                    .map(w -> Qr.of(inverse.times(w)).q());
        }
        // The Fourier matrix serves up to three arbitrarily permuted parallel channels (Section V-F).
        Matrix fourier = Matrix.of(n, n, (i, j) -> Series.turn((long) i * j, n).divide(Math.sqrt(n)));
        return Optional.of(fourier)
                .filter(v -> proportional
                        && areProportional(
                                Triangularisation.through(matrices, v).diagonals()));
    }

    private static boolean areProportional(List<double[]> diagonals) {
        double[] first = diagonals.get(0);
        return diagonals.stream()
                .allMatch(d -> IntStream.range(0, d.length)
                        .allMatch(i -> Math.abs(d[i] * first[0] / (d[0] * first[i]) - 1) < 1e-6));
    }
}
