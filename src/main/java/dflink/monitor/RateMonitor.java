package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.receiver.Sinr;
import dflink.signal.Reals;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import dflink.theory.Noise;
import dflink.transmitter.BlockFormat;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;

/**
 * Takes the SINRs of each draw, and gives the mean of the sum of log2(1 + SINR) per channel use: the rate that ideal codes
 * would carry. Users who share streams are held to each stream's worst SINR, and others to the worst user's rate.
 */
public final class RateMonitor implements Monitor {
    public static final String SECTION = "rate";

    /** In more noise than this, a SINR would not survive being added to 1 in single precision. */
    private static final double MAX_NOISE_IN_LANES = 100;

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        DoubleSupplier sum = wireSum(circuit, link);
        return () -> new Totals(
                SECTION, sum.getAsDouble() / link.format().uses() / link.shape().draws());
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        return Map.of(
                "rate",
                tally.totals(SECTION)
                        .map(sum -> sum[0] / tally.counts().trials())
                        .orElse(Double.NaN));
    }

    /** The sum, over a chunk's draws, of the bits that a step could carry. */
    private static DoubleSupplier wireSum(Circuit circuit, MonitorInput link) {
        Optional<double[]> designed = link.receivers().get(0).reception().rates();
        Sinr[] sinrs = link.receivers().stream()
                .flatMap(own -> own.reception().sinr().stream())
                .toArray(Sinr[]::new);
        if (link.fixedRate().isPresent() || (designed.isEmpty() && sinrs.length == 0)) {
            return () -> link.fixedRate().orElse(Double.NaN)
                    * (link.shape().batches() * link.shape().draws() * LANES);
        }
        boolean oneUser = link.receivers().stream().allMatch(own -> own.branch().user() == 0);
        if (designed.isEmpty() && oneUser && link.noise().variance() <= MAX_NOISE_IN_LANES) {
            return wireProduct(circuit, sinrs, link.noise());
        }
        IntToDoubleFunction rate = designed.isPresent() ? lane -> designed.get()[lane] : worstUser(link, sinrs);
        double[] sum = new double[1];
        circuit.beforeChunk(() -> sum[0] = 0);
        circuit.afterDraw(() -> {
            for (int lane = 0; lane < LANES; lane++) {
                sum[0] += rate.applyAsDouble(lane);
            }
        });
        return () -> sum[0];
    }

    /** Multiplies all 1 + SINR in lanes, so that a chunk needs one logarithm. */
    private static DoubleSupplier wireProduct(Circuit circuit, Sinr[] sinrs, Noise noise) {
        Reals product = Reals.reserve(circuit, 2);
        circuit.beforeChunk(() -> {
            product.at(0).fill(1);
            product.at(1).clear();
        });
        circuit.afterDraw(() -> {
            for (Sinr sinr : sinrs) {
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

    private static IntToDoubleFunction worstUser(MonitorInput link, Sinr[] sinrs) {
        BlockFormat format = link.format();
        boolean shared = format.sharesStreams();
        double[] worst = new double[format.streams()];
        int[] owners = new int[format.streams()];
        double[] nats = new double[shared ? 1 : sinrs.length];
        return lane -> {
            Arrays.fill(worst, Double.POSITIVE_INFINITY);
            Arrays.fill(nats, 0);
            for (int b = 0; b < sinrs.length; b++) {
                BlockFormat.Branch branch = format.branches().get(b);
                for (int k = 0, at = branch.firstStream(); k < sinrs[b].values().size(); k++, at++) {
                    worst[at] = Math.min(worst[at], sinrs[b].get(k, lane));
                    owners[at] = shared ? 0 : branch.user();
                }
            }
            for (int k = 0; k < worst.length; k++) {
                nats[owners[k]] += worst[k] > 1e-3 ? FastMath.log(1 + worst[k]) : FastMath.log1p(worst[k]);
            }
            double min = nats[0];
            for (double own : nats) {
                min = Math.min(min, own);
            }
            return link.noise().bits(min);
        };
    }
}
