package dflink.signal;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.theory.spectrum.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The unitary discrete Fourier transform in lanes, for any size, by the mixed-radix method of Cooley and Tukey. */
public final class LaneFft {
    private final Circuit circuit;
    private final List<Stage> stages = new ArrayList<>();
    private final int size;
    private final int spare;

    /** Joins {@code radix} transforms of {@code length / radix} points; output k has the weights {@code twiddles[k]}. */
    private record Stage(int radix, int length, List<float[]> twiddles) {}

    public LaneFft(Circuit circuit, int size, boolean inverse) {
        this.circuit = circuit;
        this.size = size;
        spare = circuit.reserveEntries(2 * size);
        for (int length = 1; length < size || stages.isEmpty(); ) {
            int left = size / length;
            int radix = left % 4 == 0
                    ? 4
                    : IntStream.rangeClosed(2, left)
                            .filter(r -> left % r == 0)
                            .findFirst()
                            .orElse(1);
            length *= radix;
            circuit.reserveOutside(8L * length * radix);
            Stage stage = new Stage(radix, length, new ArrayList<>());
            circuit.atSetUp(() -> IntStream.range(0, stage.length)
                    .forEach(k -> stage.twiddles.add(twiddles(stage, inverse ? k : -k))));
            stages.add(stage);
        }
    }

    private static float[] twiddles(Stage stage, long k) {
        float[] weights = new float[2 * stage.radix];
        for (int r = 0; r < stage.radix; r++) {
            Complex weight = Series.turn(k * r, stage.length).divide(Math.sqrt(stage.radix));
            weights[2 * r] = (float) weight.getReal();
            weights[2 * r + 1] = (float) weight.getImaginary();
        }
        return weights;
    }

    /** Transforms entries that are {@code step} apart, into others as far apart. Stockham's order needs no shuffle. */
    public void transform(int out, int in, int step) {
        int from = in;
        int fromStep = step;
        for (int s = 0; s < stages.size(); s++) {
            Stage stage = stages.get(s);
            boolean last = s == stages.size() - 1;
            int to = last ? out : spare + s % 2 * size * ENTRY;
            int toStep = last ? step : ENTRY;
            int count = size / stage.length;
            int part = stage.length / stage.radix;
            for (int k = 0; k < stage.length; k++) {
                for (int c = 0; c < count; c++) {
                    circuit.sums()
                            .filter(
                                    to + (k * count + c) * toStep,
                                    ZERO,
                                    stage.twiddles.get(k),
                                    from + (k % part * count * stage.radix + c) * fromStep,
                                    count * fromStep);
                }
            }
            from = to;
            fromStep = toStep;
        }
    }
}
