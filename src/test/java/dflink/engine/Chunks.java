package dflink.engine;

import dflink.campaign.Plan;
import dflink.campaign.Source;
import dflink.campaign.Task;
import dflink.lanes.Kernel;
import dflink.stats.Tally;
import java.nio.file.Path;
import java.util.List;

/** Runs a campaign's first chunks on a chosen kernel. */
public final class Chunks {
    private Chunks() {}

    public static List<Task> tasks(String keys) {
        return Plan.of(Source.parse("{" + keys + "}", Path.of(""))).tasks();
    }

    public static Tally first(Task task, Kernel kernel) {
        return new Worker(() -> kernel).run(List.of(task), 0, 1).get(0).get(0);
    }

    public static Tally untilTrials(Task task, long trials) {
        Worker worker = new Worker(() -> Kernel.PLAIN);
        Tally sum = Tally.EMPTY;
        while (sum.counts().trials() < trials) {
            sum = sum.plus(worker.run(List.of(task), sum.chunks(), 1).get(0).get(0));
        }
        return sum;
    }
}
