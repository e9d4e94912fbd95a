package dflink.monitor;

import dflink.lanes.Circuit;
import dflink.stats.Section;
import dflink.stats.Tally;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Takes a link's decisions and SINRs, and gives one named section of each chunk's tally. From that section, summed over
 * all chunks, it gives result columns. One instance serves all links and threads, so it keeps no state of its own.
 */
public interface Monitor {

    default boolean appliesTo(TrialShape shape) {
        return true;
    }

    /** Whether it reads {@link DecisionBuffer#estimateErrors}. Keeping those slows a link down. */
    default boolean needsEstimates() {
        return false;
    }

    /** Whether it reads which points were sent and decided, as well as the estimates. */
    default boolean needsPoints() {
        return false;
    }

    /** Adds its steps after the receiver's. What it returns is called after each chunk, for that chunk's section. */
    Supplier<Section> wire(Circuit circuit, MonitorInput link);

    /** Its columns for a tally of at least one trial. A column that is left out, or NaN, is null in the result file. */
    Map<String, Object> columns(Tally tally, TrialShape shape);
}
