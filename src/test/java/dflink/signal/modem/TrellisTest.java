package dflink.signal.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.lanes.Circuit;
import dflink.lanes.Lanes;
import dflink.signal.Reals;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrellisTest {
    private static double cost(double[] taps, double[] received, int bits, int path) {
        double sum = 0;
        for (int t = 0; t < received.length; t++) {
            double miss = received[t]
                    - output(taps, bits, (path << (bits * (taps.length - 1))) >> (bits * (received.length - 1 - t)));
            sum += miss * miss;
        }
        return sum;
    }

    /** The newest input is in the low bits. */
    private static double output(double[] taps, int bits, int inputs) {
        return IntStream.range(0, taps.length)
                .mapToDouble(i -> taps[i] * ((inputs >> (bits * i)) & ((1 << bits) - 1)))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 9", "2, 1, 5", "1, 6, 8", "2, 3, 4"})
    void findsThePathOfExhaustiveSearch(int bits, int memory, int block) {
        Random random = new Random(9);
        int times = block + memory;
        double[] taps =
                DoubleStream.generate(random::nextGaussian).limit(memory + 1).toArray();
        Circuit circuit = new Circuit(1);
        Reals expected = Reals.reserve(circuit, 1 << (bits * taps.length));
        Trellis trellis = new Trellis(circuit, bits, memory, expected, times);
        Reals row = Reals.reserve(circuit, 1);
        Reals inputs = Reals.reserve(circuit, times);
        circuit.close(new float[0]);
        for (int branch = 0; branch < 1 << (bits * taps.length); branch++) {
            expected.at(branch).fill((float) output(taps, bits, branch));
        }
        double[][] received = Stream.generate(() -> DoubleStream.generate(() -> 2 * random.nextGaussian())
                        .limit(times)
                        .toArray())
                .limit(Lanes.LANES)
                .toArray(double[][]::new);
        trellis.start(new int[Lanes.LANES]);
        for (int t = 0; t < times; t++) {
            for (int lane = 0; lane < Lanes.LANES; lane++) {
                row.set(0, lane, received[lane][t]);
            }
            trellis.advance(t, row);
            trellis.rebase();
        }
        trellis.end(new int[Lanes.LANES]);
        trellis.retrace(0, times, inputs, 0);
        for (int lane = 0; lane < Lanes.LANES; lane++) {
            double[] own = received[lane];
            int path = 0;
            for (int t = 0; t < block; t++) {
                path = (path << bits) | inputs.getInt(t, lane);
            }
            assertThat(cost(taps, own, bits, path))
                    .isCloseTo(
                            IntStream.range(0, 1 << (bits * block))
                                    .mapToDouble(other -> cost(taps, own, bits, other))
                                    .min()
                                    .orElseThrow(),
                            withinPercentage(1e-3));
        }
    }
}
