package dflink.theory.loading;

import dflink.linalg.Columns;
import dflink.linalg.Matrix;
import dflink.linalg.Svd;
import dflink.theory.spectrum.Series;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The unit vector that maximises the worst user's gain. The problem is NP-hard (Sidiropoulos, Davidson and Luo 2006),
 * so this climbs from several starts by successive convex approximation: with each user's combiner held, the shortest
 * beam that gives all of them unit gain is a quadratic programme.
 */
public final class MaxMinBeam {
    private static final int PHASES = 4;
    private static final int MAX_ROUNDS = 200;

    private MaxMinBeam() {}

    public static Matrix of(List<Matrix> users) {
        List<Matrix> favourites =
                users.stream().map(h -> Svd.of(h).v().selectColumns(0)).toList();
        if (users.size() == 1) {
            return favourites.get(0);
        }
        Matrix best = favourites.get(0);
        for (int start = 0; start < PHASES * users.size(); start++) {
            Matrix beam = new Matrix(best.rows(), 1);
            for (int k = 0; k < users.size(); k++) {
                Complex weight = Series.rootOfUnity((long) start * (2 * k + 1) * (k + 1) + k, 4 * PHASES + 1)
                        .multiply(k == start / PHASES ? 1 : 0.6);
                Columns.addMultiple(beam, 0, weight.getReal(), weight.getImaginary(), favourites.get(k), 0);
            }
            beam = climb(users, beam.times(1 / Math.sqrt(beam.energy())));
            best = worst(users, beam) > worst(users, best) ? beam : best;
        }
        return best;
    }

    private static double worst(List<Matrix> users, Matrix beam) {
        return users.stream().mapToDouble(h -> h.times(beam).energy()).min().orElseThrow();
    }

    private static Matrix climb(List<Matrix> users, Matrix start) {
        Matrix beam = start;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Matrix next = shortest(users, beam);
            if (!(worst(users, next) > worst(users, beam) * (1 + 1e-10))) {
                break;
            }
            beam = next;
        }
        return beam;
    }

    /** Hildreth's (1957) dual coordinate ascent. */
    private static Matrix shortest(List<Matrix> users, Matrix beam) {
        Matrix normals = new Matrix(beam.rows(), users.size());
        for (int k = 0; k < users.size(); k++) {
            Matrix heard = users.get(k).times(beam);
            normals.put(0, k, users.get(k).adjoint().times(heard).times(1 / Math.sqrt(heard.energy())));
        }
        double[] multipliers = new double[users.size()];
        Matrix next = new Matrix(beam.rows(), 1);
        double moved = 1;
        for (int sweep = 0; sweep < MAX_ROUNDS && moved > 1e-11; sweep++) {
            moved = 0;
            for (int k = 0; k < multipliers.length; k++) {
                double change = Math.max(
                        -multipliers[k], (1 - Columns.inner(normals, k, next, 0).getReal()) / normals.columnEnergy(k));
                multipliers[k] += change;
                Columns.addMultiple(next, 0, change, 0, normals, k);
                moved += Math.abs(change) * normals.columnEnergy(k);
            }
        }
        return next.times(1 / Math.sqrt(next.energy()));
    }
}
