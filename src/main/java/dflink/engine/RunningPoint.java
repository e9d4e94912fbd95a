package dflink.engine;

import dflink.campaign.Curve;
import dflink.campaign.Task;
import dflink.stats.Tally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A point under way. Its tallies are merged in chunk order, and the stop rule is asked after each. */
final class RunningPoint {
    final Task.Checked checked;
    private final Map<Long, List<Tally>> early = new HashMap<>();

    /** The point that waits for this one, on a curve that may end early. */
    private Optional<RunningPoint> next = Optional.empty();

    private boolean waiting;
    private boolean skipped;
    private Tally tally;
    private Optional<String> reason;

    private long claimed;
    private Run.State state;

    RunningPoint(Task.Checked checked, Tally stored) {
        this.checked = checked;
        tally = stored;
        claimed = stored.chunks();
        reason = ask();
        state = new Run.State(checked, tally, reason);
    }

    /** Makes this point wait until the one at the SNR before it has shown whether the curve goes on. */
    void follow(RunningPoint before) {
        before.next = Optional.of(this);
        waiting = true;
    }

    /**
     * If this point has finished, lets its curve go on or ends it. Each point is passed once in a run.
     *
     * @return the point that may now start
     */
    Optional<RunningPoint> passOn() {
        RunningPoint last = this;
        while (last.isOver() && last.next.isPresent()) {
            RunningPoint following = last.next.get();
            last.next = Optional.empty();
            following.waiting = false;
            following.skipped = last.skipped || curve().stop().endsCurve(last.tally, curve().importance());
            last = following;
        }
        return Optional.of(last).filter(point -> !point.equals(this) && point.isRunnable());
    }

    Curve curve() {
        return checked.task().curve();
    }

    private Optional<String> ask() {
        return curve().stop().reason(tally, curve().importance());
    }

    /** The same object until the point changes. */
    Run.State state() {
        return state;
    }

    boolean isSkipped() {
        return skipped;
    }

    boolean isOver() {
        return reason.isPresent() || skipped;
    }

    boolean isRunnable() {
        return !waiting && !isOver();
    }

    /** The first chunk that nobody has been given. */
    long claimed() {
        return claimed;
    }

    /** How many more chunks are worth handing out now: at most as many as are done, and none past max_bits. */
    long wanted() {
        if (!isRunnable()) {
            return 0;
        }
        if (tally.counts().bits() == 0) {
            return 1;
        }
        double needed =
                Math.ceil((double) curve().stop().maxBits() / tally.counts().bits() * tally.chunks() * (1 - 1e-12));
        return Math.min(tally.chunks(), Math.max(claimed == tally.chunks() ? 1 : 0, (long) needed - claimed));
    }

    void claim(int chunks) {
        claimed += chunks;
    }

    void accept(long firstChunk, List<Tally> tallies) {
        early.put(firstChunk, tallies);
        for (List<Tally> next = early.remove(tally.chunks());
                next != null && reason.isEmpty();
                next = early.remove(tally.chunks())) {
            for (int i = 0; i < next.size() && reason.isEmpty(); i++) {
                tally = tally.plus(next.get(i));
                reason = ask();
            }
        }
        if (tally.chunks() > state.tally().chunks()) {
            state = new Run.State(checked, tally, reason);
        }
        if (reason.isPresent()) {
            early.clear();
        }
    }
}
