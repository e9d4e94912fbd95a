package dflink.engine;

import dflink.campaign.Curve;
import dflink.campaign.StopRule;
import dflink.link.ImportanceScope;
import dflink.stats.Tally;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The reasons to distrust a point, each with a remedy that fits why the point ended. */
final class Warnings {
    private static final int FEW_TRIALS_IN_ERROR = 20;

    private Warnings() {}

    static List<String> of(Run.State state) {
        Tally tally = state.tally();
        if (tally.counts().trials() == 0) {
            return List.of("the run ended before this point started; run again to go on");
        }
        Curve curve = state.checked().task().curve();
        return Stream.of(
                        tooFewErrors(state, curve),
                        underflow(tally, curve),
                        reusedDraws(tally, curve, state.checked().shape().draws()),
                        state.checked().diagnosis().explain(tally))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> tooFewErrors(Run.State state, Curve curve) {
        if (curve.importance()) {
            double size = state.tally().bits().effectiveErrors();
            return size < StopRule.MIN_EFFECTIVE_TRIALS
                    ? Optional.of("the effective sample size is only " + (long) size + "; " + runLonger(state, curve))
                    : Optional.empty();
        }
        long failed = state.tally().counts().trialErrors();
        return failed < FEW_TRIALS_IN_ERROR
                ? Optional.of("too few trials in error (" + failed + "); " + runLonger(state, curve))
                : Optional.empty();
    }

    private static String runLonger(Run.State state, Curve curve) {
        return switch (state.reason().orElse("")) {
            case StopRule.MAX_BITS_REACHED ->
                (curve.settings().getAsJsonObject("stop").has("bits") ? "raise bits" : "raise max_bits")
                        + (!curve.importance() && ImportanceScope.gains(curve.link())
                                ? ", or try method: importance"
                                : "");
            case StopRule.ERRORS_REACHED, StopRule.PRECISION_REACHED -> "raise min_errors";
            default -> "the point was interrupted, so run again to go on";
        };
    }

    private static Optional<String> underflow(Tally tally, Curve curve) {
        return curve.importance() && tally.bits().errors() > 0 && tally.bits().rate() < Double.MIN_NORMAL
                ? Optional.of("the BER is below 2.2e-308, the least number that a result holds; lower the SNR")
                : Optional.empty();
    }

    /** Once trials outnumber the set, the interval goes on shrinking, and what the set says of other channels does not. */
    private static Optional<String> reusedDraws(Tally tally, Curve curve, int drawsPerTrial) {
        return curve.link().channel().givenDraws().stream()
                .filter(count -> tally.counts().trials() * drawsPerTrial > count)
                .mapToObj(count -> "the " + count + " draws are reused: the interval is for this set, and leaves out "
                        + "its own sampling error; give more draws")
                .findFirst();
    }
}
