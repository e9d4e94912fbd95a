package dflink.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The steps of one {@link Pass} of a circuit, by the place in its loops where they run. */
@SuppressWarnings("ArrayRecordComponent")
record Schedule(
        Runnable[] beforeChunk,
        Runnable[] beforeTrial,
        Runnable[] beforeDraw,
        Runnable[] eachStep,
        Runnable[] afterDraw,
        Runnable[] afterTrial,
        Runnable[] singleStepTrial) {
    /** The steps while they are being wired. */
    static final class Builder {
        final List<Runnable> beforeChunk = new ArrayList<>();
        final List<Runnable> beforeTrial = new ArrayList<>();
        final List<Runnable> beforeDraw = new ArrayList<>();
        final List<Runnable> eachStep = new ArrayList<>();
        final List<Runnable> afterDraw = new ArrayList<>();
        final List<Runnable> afterTrial = new ArrayList<>();

        /** The schedule in which each step of a trial is what {@code change} makes of it. */
        Schedule build(UnaryOperator<Runnable> change) {
            List<Runnable[]> ofTrial = Stream.of(beforeTrial, beforeDraw, eachStep, afterDraw, afterTrial)
                    .map(steps -> joined(steps.stream().map(change)))
                    .toList();
            return new Schedule(
                    beforeChunk.toArray(new Runnable[0]),
                    ofTrial.get(0),
                    ofTrial.get(1),
                    ofTrial.get(2),
                    ofTrial.get(3),
                    ofTrial.get(4),
                    joined(ofTrial.stream().flatMap(Arrays::stream)));
        }
    }

    /** The same steps, with neighbouring replays as one. */
    private static Runnable[] joined(Stream<Runnable> steps) {
        List<Runnable> joined = new ArrayList<>();
        List<Replay> replays = new ArrayList<>();
        steps.forEachOrdered(step -> {
            if (step instanceof Replay replay) {
                replays.add(replay);
            } else {
                join(replays, joined);
                joined.add(step);
            }
        });
        join(replays, joined);
        return joined.toArray(new Runnable[0]);
    }

    private static void join(List<Replay> replays, List<Runnable> to) {
        if (!replays.isEmpty()) {
            to.add(Replay.of(replays));
            replays.clear();
        }
    }

    static void run(Runnable[] steps) {
        for (int i = 0; i != steps.length; i++) {
            // A call that may go to many classes costs as much as a small kernel.
            if (steps[i] instanceof Replay replay) {
                replay.run();
            } else {
                steps[i].run();
            }
        }
    }
}
