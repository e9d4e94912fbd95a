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
}
