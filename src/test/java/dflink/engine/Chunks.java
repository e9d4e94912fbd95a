package dflink.engine;

import dflink.campaign.CampaignText;
import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.config.BadInputException;
import dflink.lanes.Kernel;
import dflink.stats.ErrorSums;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs a campaign's first chunks on a chosen kernel. */
public final class Chunks {
    private Chunks() {}

    public static List<Task> tasks(String keys) {
        return Plan.of(CampaignText.parse("{" + keys + "}", Path.of(""))).tasks();
    }

    public static Tally first(Task task, Kernel kernel) {
        return new Worker(() -> kernel).run(List.of(task), 0, 1).get(0).get(0);
    }

    public static Tally untilTrials(Task task, long trials) {
        return untilTrials(task, trials, Kernel.PLAIN);
    }

    public static Tally untilTrials(Task task, long trials, Kernel kernel) {
        Worker worker = new Worker(() -> kernel);
        Tally sum = Tally.EMPTY;
        while (sum.counts().trials() < trials) {
            sum = sum.plus(worker.run(List.of(task), sum.chunks(), 1).get(0).get(0));
        }
        return sum;
    }

    /** What a result file's tallies unpack to, for one point. */
    public static byte[] unpackedTallies() {
        return TallyCodec.toBytes(List.of(new Tally(1, 0, List.of(ErrorSums.NONE, new Totals("rate", 1)))));
    }

    /** Reads such bytes as a resumed run does, as today's encoding and as the first release's. */
    public static void readTallies(byte[] unpacked) {
        byte[] packed = TallyCodec.join(List.of(new Deflated(unpacked)));
        int damaged = 0;
        for (int start = 0; start < 2; start++) {
            try {
                TallyCodec.unpack(Arrays.copyOfRange(packed, start, packed.length));
            } catch (IOException e) {
                damaged++;
            }
        }
        if (damaged == 2) {
            throw new BadInputException("damaged");
        }
    }
}
