package dflink.engine;

import dflink.campaign.Curve;
import dflink.campaign.StopRule;
import dflink.campaign.Task;
import dflink.stats.Tally;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A point under way. Its tallies are merged in chunk order, and the stop rule is asked after each. */
final class Progressing {
    final Task.Checked checked;
    private final Map<Long, List<Tally>> early = new HashMap<>();

    /** The point before it on a curve that may end early. */
    private final Optional<Progressing> before;

    private Tally tally;
    private Optional<String> reason;
    private boolean endsCurve;
    private long claimed;

    Progressing(Task.Checked checked, Tally stored, Optional<Progressing> before) {
        this.checked = checked;
        this.before = before;
        tally = stored;
        claimed = stored.chunks();
        reason = ask();
    }

    Curve curve() {
        return checked.task().curve();
    }

    private Optional<String> ask() {
        StopRule stop = curve().stop();
        Optional<String> found = stop.reason(tally, curve().importance());
        endsCurve = found.isPresent()
                && stop.minBer() > 0
                && tally.interval(tally.bits(), curve().importance()).high() < stop.minBer();
        return found;
    }

    Tally tally() {
        return tally;
    }

    Optional<String> reason() {
        return reason;
    }

    private boolean anyBefore(Predicate<Progressing> test) {
        for (Progressing point = before.orElse(null); point != null; point = point.before.orElse(null)) {
            if (test.test(point)) {
                return true;
            }
        }
        return false;
    }

    boolean isSkipped() {
        return anyBefore(point -> point.endsCurve);
    }

    boolean isOver() {
        return reason.isPresent() || isSkipped();
    }

    /** The first chunk that nobody has been given. */
    long claimed() {
        return claimed;
    }

    /** How many more chunks are worth handing out now: at most as many as are done, and none past max_bits. */
    long wanted() {
        if (isOver() || anyBefore(point -> point.reason.isEmpty())) {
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
        if (reason.isPresent()) {
            early.clear();
        }
    }
}
