package dflink.engine;

import dflink.campaign.Task;
import dflink.stats.Tally;
import java.util.List;

/** Where chunks run: on this machine's threads, or on a cluster. */
public interface Workers extends AutoCloseable {
    /** Runs jobs, one at a time. */
    @FunctionalInterface
    interface Runner {
        /** Returns, for each task, the tally of each chunk. The tasks share their draws. */
        List<List<Tally>> run(List<Task> tasks, long firstChunk, int chunks);
    }

    /** How many jobs should be under way at once, if each needs this much memory. It is asked throughout a run. */
    int parallelism(long bytes);

    /** How long a job should take, so that handing it out costs little. */
    double jobSeconds();

    Runner runner();

    /** Tells how long the run is likely to go on. */
    default void expect(double secondsLeft) {}

    @Override
    default void close() {}
}
