package dflink.campaign;

import dflink.monitor.CodewordMonitor;
import dflink.monitor.ErrorMonitor;
import dflink.monitor.OutageMonitor;
import dflink.monitor.Replicas;
import dflink.monitor.TrialShape;
import dflink.monitor.UserMonitor;
import dflink.stats.Evidence;
import dflink.stats.Tally;
import java.util.Comparator;
import java.util.Optional;

/** The estimate that a stop rule or a target applies to. */
public enum Watch {
    BER("BER"),
    BLER("BLER"),
    FER("FER"),
    /** The BER of the user who has the highest. */
    WORST_USER("worst user's BER"),
    OUTAGE("outage probability"),
    RATE("rate");

    private final String words;

    Watch(String words) {
        this.words = words;
    }

    /** Its name in a sentence. */
    public String words() {
        return words;
    }

    /** Whether it needs decisions, and not only each draw's SINRs. */
    public boolean detects() {
        return this != OUTAGE && this != RATE;
    }

    /** What a tally of at least one trial says of it. The mean rate is no error rate, and has none. */
    public Optional<Evidence> evidence(Tally tally, boolean weighted) {
        return switch (this) {
            case BER -> Optional.of(ErrorMonitor.ofBits(tally, weighted));
            case BLER -> Optional.of(weighted ? Replicas.evidence(tally) : CodewordMonitor.evidence(tally));
            case FER -> ErrorMonitor.ofTrials(tally, weighted);
            case WORST_USER ->
                UserMonitor.evidence(tally, weighted).stream()
                        .filter(user -> user.sums().sent() > 0)
                        .max(Comparator.comparingDouble(user -> user.sums().rate()))
                        .or(() -> BER.evidence(tally, weighted));
            case OUTAGE -> Optional.of(OutageMonitor.evidence(tally));
            case RATE -> Optional.empty();
        };
    }

    /** Whether a stored tally has its sums, which one of an earlier release may lack. */
    boolean isKeptIn(Tally tally, TrialShape shape) {
        return switch (this) {
            case FER ->
                !shape.weighted() || tally.totals(ErrorMonitor.WEIGHTED_TRIALS).isPresent();
            case WORST_USER ->
                shape.users() == 1 || tally.totals(UserMonitor.SECTION).isPresent();
            default -> true;
        };
    }
}
