package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.signal.Complexes;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;

/** Takes the error e of each estimate, and gives the error vector magnitude: the root of the mean of |e|<sup>2</sup>. */
public final class EvmMonitor implements Monitor {
    @Override
    public boolean needsEstimates() {
        return true;
    }

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        double[] sums = new double[2];
        circuit.beforeChunk(() -> Arrays.fill(sums, 0));
        link.decisions().wireListener((first, times, position) -> {
            for (int time = first; time < first + times; time++) {
                Complexes e = link.decisions().estimateErrors(time);
                for (int k = 0; k < e.size(); k++) {
                    for (int lane = 0; lane < LANES; lane++) {
                        if (link.bits().of(k, lane) > 0) {
                            sums[0] += e.re(k, lane) * e.re(k, lane) + e.im(k, lane) * e.im(k, lane);
                            sums[1]++;
                        }
                    }
                }
            }
        });
        return () -> new Totals("evm", sums.clone());
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        return Map.of(
                "evm",
                tally.totals("evm").map(sums -> Math.sqrt(sums[0] / sums[1])).orElse(Double.NaN));
    }
}
