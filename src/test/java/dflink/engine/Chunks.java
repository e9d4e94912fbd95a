package dflink.engine;

import dflink.campaign.CampaignText;
import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.config.BadInputException;
import dflink.lanes.Kernel;
import dflink.stats.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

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
        Worker worker = new Worker(() -> Kernel.PLAIN);
        Tally sum = Tally.EMPTY;
        while (sum.counts().trials() < trials) {
            sum = sum.plus(worker.run(List.of(task), sum.chunks(), 1).get(0).get(0));
        }
        return sum;
    }

    /** What a result file's tallies unpack to, for one point. */
    public static byte[] unpackedTallies() {
        byte[] packed = TallyCodec.join(List.of(TallyCodec.pack(Map.of("key/1", Tally.EMPTY))));
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads such bytes as a resumed run does. */
    public static void readTallies(byte[] unpacked) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try {
            try (OutputStream out = new DeflaterOutputStream(packed)) {
                out.write(unpacked);
            }
            TallyCodec.unpack(packed.toByteArray());
        } catch (IOException e) {
            throw new BadInputException("damaged");
        }
    }
}
