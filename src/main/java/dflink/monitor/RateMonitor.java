package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Gives the mean, per channel use, of the rate that ideal codes would carry; see {@link RateSums}. */
public final class RateMonitor implements Monitor {
    public static final String SECTION = "rate";

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        TrialShape shape = link.shape();
        boolean needed =
                !shape.measures().detects() || shape.measures().outageRate().isPresent();
        if (needed && !RateSums.vary(link) && Double.isNaN(link.fixedRate().orElse(Double.NaN))) {
            throw new Refusal(
                    shape.measures().outageRate().isPresent() ? "outage_rate" : "stop.watch",
                    "this link has no rate, since its receiver gives no SINRs or does not know the channel; remove this, or use a linear, decision-feedback or ml receiver without csi_error, and with pilots lmmse on fading without antenna correlation");
        }
        DoubleSupplier sum = RateSums.wireForChunk(circuit, link)
                .<DoubleSupplier>map(sums -> sums::total)
                .orElse(() -> link.fixedRate().orElse(Double.NaN) * (shape.batches() * shape.draws() * LANES));
        return () -> new Totals(SECTION, sum.getAsDouble() / link.usesPerTime() / shape.draws());
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        return Map.of("rate", mean(tally));
    }

    /** NaN if the link has no rate. */
    public static double mean(Tally tally) {
        return tally.totals(SECTION)
                .map(sum -> sum[0] / tally.counts().trials())
                .orElse(Double.NaN);
    }
}
