package dflink.link;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.receiver.Sinr;
import dflink.signal.Reals;
import dflink.theory.Noise;
import dflink.transmitter.BlockFormat;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** The rate that users' SINRs allow together. */
final class Rates {
    private Rates() {}

    /** Each stream's worst SINR where the users share the streams; else the SINRs of the user with the least rate. */
    static double[] limiting(List<double[]> users, boolean shared, Noise noise) {
        if (!shared) {
            return users.stream().min(Comparator.comparingDouble(noise::rate)).orElseThrow();
        }
        return IntStream.range(0, users.get(0).length)
                .mapToDouble(
                        k -> users.stream().mapToDouble(own -> own[k]).min().orElseThrow())
                .toArray();
    }

    /** Whether all users get the same streams. */
    static boolean areShared(BlockFormat format) {
        return format.branches().stream().allMatch(branch -> branch.user() == 0 || branch.firstStream() == 0);
    }

    /** Wires the sum, over a chunk's trials, of the bits that a step could carry. */
    static DoubleSupplier wire(Circuit circuit, BlockFormat format, List<Sinr> qualities, Noise noise) {
        if (format.branches().stream().anyMatch(branch -> branch.user() > 0) || noise.variance() > 100) {
            return byLane(circuit, format, qualities, noise);
        }
        Reals product = Reals.reserve(circuit, 2);
        Sinr[] all = qualities.toArray(new Sinr[0]);
        circuit.beforeChunk(() -> {
            product.at(0).fill(1);
            product.at(1).clear();
        });
        circuit.afterDraw(() -> {
            for (Sinr sinr : all) {
                product.multiplyOnePlus((float) sinr.factor(), sinr.values());
            }
        });
        return () -> {
            double mantissas = 1;
            long exponents = 0;
            for (int lane = 0; lane < LANES; lane++) {
                mantissas *= product.get(0, lane);
                exponents += product.getInt(1, lane);
            }
            return noise.bits(FastMath.log(mantissas) + exponents * FastMath.log(2));
        };
    }

    /** For several users, and for SINRs too small to survive being added to 1 in single precision. */
    private static DoubleSupplier byLane(Circuit circuit, BlockFormat format, List<Sinr> qualities, Noise noise) {
        boolean shared = areShared(format);
        double[] sum = new double[1];
        double[] worst = new double[format.streams()];
        int[] owners = new int[format.streams()];
        double[] nats = new double[shared ? 1 : format.branches().size()];
        format.branches()
                .forEach(branch -> Arrays.fill(
                        owners,
                        branch.firstStream(),
                        branch.firstStream() + branch.band().columns(),
                        shared ? 0 : branch.user()));
        circuit.beforeChunk(() -> sum[0] = 0);
        circuit.afterDraw(() -> {
            for (int lane = 0; lane < LANES; lane++) {
                Arrays.fill(worst, Double.POSITIVE_INFINITY);
                Arrays.fill(nats, 0);
                for (int b = 0; b < qualities.size(); b++) {
                    for (int k = 0, at = format.branches().get(b).firstStream();
                            k < qualities.get(b).values().size();
                            k++, at++) {
                        worst[at] = Math.min(worst[at], qualities.get(b).get(k, lane));
                    }
                }
                for (int k = 0; k < worst.length; k++) {
                    nats[owners[k]] += worst[k] > 1e-3 ? FastMath.log(1 + worst[k]) : FastMath.log1p(worst[k]);
                }
                double min = nats[0];
                for (double own : nats) {
                    min = Math.min(min, own);
                }
                sum[0] += noise.bits(min);
            }
        });
        return () -> sum[0];
    }
}
