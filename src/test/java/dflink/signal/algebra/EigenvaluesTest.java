package dflink.signal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Matrices;
import dflink.lanes.Circuit;
import dflink.lanes.Kernel;
import dflink.lanes.Lanes;
import dflink.linalg.Matrix;
import dflink.linalg.Svd;
import dflink.signal.Reals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EigenvaluesTest {
    /** Random matrices, and those with repeated, zero and widely spread singular values. */
    private static Matrix matrix(Random random, int kind, int rows, int columns) {
        Matrix h = Matrices.random(random, rows, columns);
        return switch (kind) {
            case 0 -> Matrix.of(rows, columns, (i, j) -> new Complex(i == j ? 1 : 0));
            case 1 -> Matrix.of(rows, columns, (i, j) -> new Complex(i + j == rows - 1 ? 2 : 0));
            case 2 -> Matrix.of(rows, columns, (i, j) -> Complex.ONE);
            case 3 -> Matrix.of(rows, columns, (i, j) -> h.get(i, j < columns - 1 ? 0 : j));
            case 4 -> Matrix.of(rows, columns, (i, j) -> h.get(i, j).multiply(Math.pow(0.3, j)));
            case 5 -> Matrix.of(rows, columns, (i, j) -> i == 0 || j == 0 ? Complex.ZERO : h.get(i, j));
            default -> h;
        };
    }

    private static float[] inLanes(List<Matrix> matrices, int count, Kernel kernel) {
        Circuit circuit = new Circuit(1);
        LaneMatrix h = LaneMatrix.dense(
                circuit, matrices.get(0).rows(), matrices.get(0).columns());
        Reals values = Eigenvalues.wire(circuit, h, count);
        circuit.close(new float[0]);
        circuit.use(kernel);
        IntStream.range(0, Lanes.LANES).forEach(lane -> h.write(lane, matrices.get(lane)));
        circuit.runChunk(0, 1, 1, 1);
        return Arrays.copyOfRange(circuit.memory(), values.offset(), values.offset() + count * Lanes.ROW);
    }

    @ParameterizedTest
    @CsvSource({"3, 2", "4, 5", "7, 7", "8, 8", "7, 12", "20, 13"})
    void agreeWithTheSvdInDoublePrecisionOnBothKernels(int rows, int columns) {
        Random random = new Random(rows);
        List<Matrix> matrices = IntStream.range(0, Lanes.LANES)
                .mapToObj(lane -> matrix(random, lane % 8, rows, columns))
                .toList();
        int count = Math.min(rows, columns);
        float[] found = inLanes(matrices, count, Kernel.PLAIN);
        assertThat(inLanes(matrices, count, Kernel.fastest())).isEqualTo(found);
        for (int lane = 0; lane < Lanes.LANES; lane++) {
            double[] exact = Svd.of(matrices.get(lane)).values();
            for (int i = 0; i < count; i++) {
                double value = Math.sqrt(found[i * Lanes.ROW + lane]);
                // A value 120 dB below the largest counts as zero.
                boolean dropped = value == 0 && exact[i] < (0x1p-20 + 3e-7) * exact[0];
                assertThat(value)
                        .as("value %d of kind %d", i, lane % 8)
                        .isCloseTo(dropped ? 0 : exact[i], within(3e-6 * exact[i] + 3e-7 * exact[0]));
            }
        }
    }
}
