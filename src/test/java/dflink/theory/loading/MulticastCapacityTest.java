package dflink.theory.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Matrices;
import dflink.linalg.Matrix;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MulticastCapacityTest {
    private static double worst(List<Matrix> users, Matrix root) {
        return users.stream()
                .mapToDouble(h -> Matrices.information(h.times(root.times(1 / Math.sqrt(root.energy()))), 1))
                .min()
                .orElseThrow();
    }

    /** The problem is concave, so a better input would show in a small step. */
    @Test
    void noNearbyInputIsBetter() {
        Random random = new Random(7);
        for (int i = 0; i < 20; i++) {
            int n = 2 + i % 2;
            List<Matrix> users = Stream.generate(() ->
                            Matrices.random(random, 1 + random.nextInt(3), n).times(3))
                    .limit(1 + i % 3)
                    .toList();
            Matrix root = new Matrix(n, n);
            root.put(0, 0, MulticastCapacity.root(users));
            assertThat(root.energy()).isCloseTo(1, within(1e-9));
            double best = worst(users, root);
            for (int step = 0; step < 100; step++) {
                assertThat(worst(users, root.plus(Matrices.random(random, n, n).times(0.02))))
                        .isLessThan(best + 1e-6);
            }
        }
    }
}
