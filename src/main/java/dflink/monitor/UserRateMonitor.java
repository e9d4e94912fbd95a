package dflink.monitor;

import dflink.lanes.Circuit;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Gives each user of a broadcast channel the mean of its log2(1 + SINR), with an interval as {@link RateIntervalMonitor} finds it. */
public final class UserRateMonitor implements Monitor {
    private static final String SECTION = "user rates";

    @Override
    public boolean appliesTo(TrialShape shape) {
        return shape.measures().userRates();
    }

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        List<RateSums> users = IntStream.range(0, link.shape().streams())
                .mapToObj(user -> RateSums.wireStream(circuit, link, user))
                .toList();
        return () -> new Totals(
                SECTION,
                users.stream()
                        .flatMapToDouble(own -> Arrays.stream(RateIntervalMonitor.groups(circuit, link, own)))
                        .toArray());
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        double[] all = tally.totals(SECTION).orElseThrow();
        // On a fixed channel the sum of the rates is exact, and so is each of them.
        double varies = RateIntervalMonitor.halfWidth(tally) == 0 ? 0 : 1;
        DoubleFunction<List<Double>> shifted = halfWidths -> IntStream.range(0, all.length / RateIntervalMonitor.SUMS)
                .mapToObj(user ->
                        Arrays.copyOfRange(all, user * RateIntervalMonitor.SUMS, (user + 1) * RateIntervalMonitor.SUMS))
                .map(own ->
                        Math.max(0, RateIntervalMonitor.mean(own) + halfWidths * RateIntervalMonitor.halfWidth(own)))
                .toList();
        return Map.of(
                "user_rate",
                shifted.apply(0),
                "user_rate_low",
                shifted.apply(-varies),
                "user_rate_high",
                shifted.apply(varies));
    }
}
