package dflink.engine;

import dflink.campaign.StopRule;
import dflink.stats.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Estimates the work that a run has left. A point's counts say how many chunks it still needs, and its latest chunks what
 * one costs, so the slow ones from before the kernels were compiled are soon forgotten.
 */
final class TimeLeft {
    /** The most by which one SNR is taken to lower the error rate, and by how much if nothing is known. */
    private static final double MAX_FALL = 30;

    private static final double USUAL_FALL = 3;

    private final Function<RunningPoint, SharedDraws> groupOf;
    private final Map<SharedDraws, List<Double>> chunksLeft = new HashMap<>();

    /** Of the points whose whole time is known or estimated: their number, and what they have taken so far. */
    private int known;

    private double spent;
    private int unknown;

    /** The seconds of the points that wait for others. */
    private double later;

    private TimeLeft(Function<RunningPoint, SharedDraws> groupOf) {
        this.groupOf = groupOf;
    }

    /** In seconds of one thread, for points in the campaign's order. It is NaN until some chunk has been timed. */
    static double of(List<RunningPoint> points, Function<RunningPoint, SharedDraws> groupOf) {
        TimeLeft estimate = new TimeLeft(groupOf);
        double berBefore = Double.NaN;
        for (RunningPoint point : points) {
            if (point.isRunnable()) {
                estimate.add(point, berBefore);
            } else if (point.isOver() && point.hasRow()) {
                estimate.known++;
                estimate.spent += point.state().tally().seconds();
                berBefore = point.state().tally().bits().rate();
            }
        }
        double left = estimate.chunksLeft.entrySet().stream()
                        .mapToDouble(own -> own.getKey().secondsFor(own.getValue()))
                        .sum()
                + estimate.later;
        // Points that have not begun are taken to be like the others.
        return estimate.unknown == 0 ? left : left + (estimate.spent + left) / estimate.known * estimate.unknown;
    }

    private void add(RunningPoint point, double berBefore) {
        Tally tally = point.state().tally();
        SharedDraws group = groupOf.apply(point);
        if (tally.chunks() == 0 || !group.isTimed()) {
            unknown++;
            return;
        }
        double chunks = tally.chunks()
                / point.checked
                        .task()
                        .stop()
                        .progress(tally, point.checked.shape().weighted());
        known++;
        spent += tally.seconds();
        List<Double> ofGroup = chunksLeft.computeIfAbsent(group, same -> new ArrayList<>());
        ofGroup.add(chunks - tally.chunks());
        addWaiting(point, chunks, berBefore, group);
    }

    /** On a curve that ends at {@code min_ber}, each SNR waits for the one before, and is taken to lower the rate as that did. */
    private void addWaiting(RunningPoint point, double chunks, double berBefore, SharedDraws group) {
        Tally tally = point.state().tally();
        StopRule stop = point.checked.task().stop();
        double ber = tally.bits().rate();
        double fall = berBefore > ber ? Math.min(MAX_FALL, berBefore / ber) : USUAL_FALL;
        double maxChunks = (double) stop.maxBits() / tally.counts().bits() * tally.chunks();
        Optional<RunningPoint> next = point.nextOfCurve();
        for (;
                next.isPresent() && ber >= stop.minBer() && ber * stop.maxBits() >= 1;
                next = next.get().nextOfCurve()) {
            ber /= fall;
            chunks = Math.min(maxChunks, point.checked.shape().weighted() ? chunks : chunks * fall);
            later += group.secondsFor(List.of(chunks));
        }
    }
}
