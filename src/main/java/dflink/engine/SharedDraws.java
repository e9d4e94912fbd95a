package dflink.engine;

import dflink.lanes.Span;
import dflink.monitor.TrialShape;
import dflink.stats.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Points that meet the same draws, and so run in one circuit. */
final class SharedDraws {
    private static final int MAX_POINTS = 64;
    private static final long MAX_BYTES = 32 << 20;

    /** Enough to keep a job's tallies small. */
    private static final int MAX_CHUNKS = 1 << 15;

    private final List<RunningPoint> points = new ArrayList<>();
    private final Optional<Span> span;
    private long bytes;
    private double chunkSeconds = Double.POSITIVE_INFINITY;
    private int running;

    /** Some chunks of some of a group's points. */
    record Job(SharedDraws group, List<RunningPoint> points, long firstChunk, int chunks) {}

    private SharedDraws(Optional<Span> span) {
        this.span = span;
    }

    static List<SharedDraws> of(List<RunningPoint> points) {
        List<SharedDraws> groups = new ArrayList<>();
        Map<List<Object>, SharedDraws> open = new HashMap<>();
        for (RunningPoint point : points) {
            TrialShape shape = point.checked.shape();

            Optional<Span> span = point.curve().link().span(shape);
            // Points of importance sampling share nothing.
            List<Object> key = List.of(
                    point.curve().drawsKey(),
                    shape.draws(),
                    shape.steps(),
                    shape.batches(),
                    span,
                    point.curve().importance()
                            ? point
                            : point.curve().link().looksAhead() ? point.curve().label() : "");
            SharedDraws group = open.get(key);
            if (group == null || group.points.size() == MAX_POINTS || group.bytes + point.checked.bytes() > MAX_BYTES) {
                group = new SharedDraws(span);
                groups.add(group);
                open.put(key, group);
            }
            group.points.add(point);
            group.bytes += point.checked.bytes();
        }
        return groups;
    }

    long bytes() {
        return bytes;
    }

    boolean isIdle() {
        return running == 0;
    }

    List<RunningPoint> points() {
        return points;
    }

    boolean isRunnable() {
        return points.stream().anyMatch(RunningPoint::isRunnable);
    }

    /** The points that are furthest behind run until they have caught up with the next. */
    Optional<Job> claim(double jobSeconds) {
        List<RunningPoint> wanting = points.stream()
                .filter(point -> point.wanted() > 0 && !(span.isPresent() && point.isFarAhead()))
                .toList();
        if (wanting.isEmpty()) {
            return Optional.empty();
        }
        long first = wanting.stream().mapToLong(RunningPoint::claimed).min().orElseThrow();
        List<RunningPoint> members =
                wanting.stream().filter(point -> point.claimed() == first).toList();
        long affordable =
                (long) Math.min((double) MAX_CHUNKS / members.size(), jobSeconds / (chunkSeconds * members.size()));
        long wanted = wanting.stream()
                .mapToLong(point -> point.claimed() == first ? point.wanted() : point.claimed() - first)
                .min()
                .orElseThrow();
        // A plug-in is called for a whole span, so a job that ended within one would leave its rest to be done again.
        long end = first + Math.max(1, Math.min(affordable, wanted));
        int chunks =
                (int) (end - first + Math.floorMod(-end, span.map(Span::chunks).orElse(1)));
        members.forEach(point -> point.claim(chunks));
        running++;
        return Optional.of(new Job(this, members, first, chunks));
    }

    void finish(Job job, List<List<Tally>> tallies) {
        running--;
        chunkSeconds =
                tallies.get(0).stream().mapToDouble(Tally::seconds).average().orElseThrow();
        for (int i = 0; i < tallies.size(); i++) {
            job.points.get(i).accept(job.firstChunk, tallies.get(i));
        }
    }
}
