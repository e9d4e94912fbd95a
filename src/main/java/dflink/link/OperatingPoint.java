package dflink.link;

import com.google.gson.JsonObject;
import dflink.lanes.Circuit;
import dflink.monitor.TrialShape;
import dflink.receiver.Diagnosis;
import dflink.stats.Tally;
import dflink.theory.errors.ErrorRates;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A link at one SNR. It may be wired into the circuits of several threads. */
public interface OperatingPoint {
    /** Refuses a link that can be analysed but not run, such as zero forcing where that does not exist. */
    void requireRunnable();

    TrialShape layout();

    /** The exact error rates, where they are known. */
    Optional<ErrorRates> theory();

    /** The design and its SINRs, for a fixed channel. */
    JsonObject analyse();

    /** Adds the link to a circuit. After each chunk, the result gives that chunk's tally. */
    Supplier<Tally> wire(Circuit circuit);

    /** It must not hold on to the design, which is dropped when memory runs short. */
    default Diagnosis diagnosis() {
        return Diagnosis.FIXED_FILTERS;
    }

    /** What the link chose by itself, or does otherwise than its keys suggest, which the user should know. */
    List<String> notes();
}
