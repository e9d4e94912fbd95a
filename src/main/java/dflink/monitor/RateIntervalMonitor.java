package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.stats.Interval;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Gives the interval of the mean rate, by the method of batch means. For k groups of trials, of which one has n trials
 * whose rates sum to S, a trial's variance is (the sum of S<sup>2</sup> / n, less the same of all trials together) / (k - 1).
 */
public final class RateIntervalMonitor implements Monitor {
    public static final String SECTION = "rate spread";

    /** In the first chunks each lane is a group. Later ones are one group each, which costs no further logarithm. */
    private static final int CHUNKS_BY_LANE = 8;

    private static final int GROUPS = 0;
    private static final int TRIALS = 1;
    private static final int SUM = 2;
    private static final int SQUARES = 3;
    static final int SUMS = 4;

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        Optional<RateSums> varying = RateSums.wireForChunk(circuit, link);
        // Without groups the rate is exact, or there is none.
        Section none = new Totals(SECTION, new double[SUMS]);
        return () -> varying.isPresent() ? new Totals(SECTION, groups(circuit, link, varying.get())) : none;
    }

    /** The sums over the groups of the chunk that has just ended. */
    static double[] groups(Circuit circuit, MonitorInput link, RateSums rates) {
        double uses = link.usesPerTime() * link.shape().draws();
        int batches = link.shape().batches();
        double[] sums = new double[SUMS];
        if (circuit.chunk() >= CHUNKS_BY_LANE) {
            addGroup(sums, rates.total() / uses, batches * LANES);
        } else {
            for (int lane = 0; lane < LANES; lane++) {
                addGroup(sums, rates.of(lane) / uses, batches);
            }
        }
        return sums;
    }

    private static void addGroup(double[] sums, double rates, int trials) {
        sums[GROUPS]++;
        sums[TRIALS] += trials;
        sums[SUM] += rates;
        sums[SQUARES] += rates * rates / trials;
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        double mean = RateMonitor.mean(tally);
        return Map.of("rate_low", Math.max(0, mean - halfWidth(tally)), "rate_high", mean + halfWidth(tally));
    }

    /** Of the 95 % interval. It is 0 on a fixed channel, and NaN for counts of a release that kept no spread. */
    public static double halfWidth(Tally tally) {
        return tally.totals(SECTION).map(RateIntervalMonitor::halfWidth).orElse(Double.NaN);
    }

    static double halfWidth(double[] sums) {
        if (sums[GROUPS] == 0) {
            return 0;
        }
        double scatter = Math.max(0, sums[SQUARES] - sums[SUM] * sums[SUM] / sums[TRIALS]);
        return Interval.student(sums[GROUPS] - 1) * Math.sqrt(scatter / (sums[GROUPS] - 1) / sums[TRIALS]);
    }

    static double mean(double[] sums) {
        return sums[SUM] / sums[TRIALS];
    }
}
