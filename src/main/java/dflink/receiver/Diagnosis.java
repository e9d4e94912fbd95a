package dflink.receiver;

import dflink.stats.Tally;
import java.util.Optional;

/** Takes a point's tally, and gives a warning if it shows that the receiver is not working as it should. */
@FunctionalInterface
public interface Diagnosis {
    /** For a receiver whose filters stand still, where errors that grow through a block can only be propagation. */
    Diagnosis FIXED_FILTERS = tally -> tally.errors().drifts()
            ? Optional.of(
                    "a block's second half errs more than its first, so its length hides error propagation; lengthen the block")
            : Optional.empty();

    /** The cause and the remedy, if something is wrong. */
    Optional<String> explain(Tally tally);
}
