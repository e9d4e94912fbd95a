package dflink.engine.spark;

import dflink.campaign.CampaignText;
import dflink.config.PartFailure;
import dflink.config.Setting;
import dflink.data.StoredFiles;
import dflink.engine.TallyCodec;
import dflink.engine.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Runs each job as one Spark task. Spark repeats a task whose worker died, which gives the same tallies. */
public final class SparkWorkers implements Workers {
    private static final int PATIENCE_SECONDS = 120;
    private static final String JOB_GROUP = "dflink";

    /** What Spark itself takes of an executor's heap, and how many times its size a data file takes, sent and read. */
    private static final long SPARK_BYTES = 150 << 20;

    private static final int COPIES_OF_DATA = 4;

    private final long executorBytes;
    private final long dataBytes;
    private volatile long jobBytes;
    private final JavaSparkContext context;
    private final Broadcast<Shipment> shipment;

    public SparkWorkers(CampaignText source, String master, boolean scalar) throws InterruptedException {
        SparkConf conf = new SparkConf()
                .setAppName("dflink " + source.name())
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.task.maxFailures", "8");
        conf = master.isEmpty() ? conf.setIfMissing("spark.master", "local[*]") : conf.setMaster(master);
        String url = conf.get("spark.master");
        if (url.matches("local.*|spark://(127\\.0\\.0\\.1|localhost):.*")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        if (!url.startsWith("local")) {
            conf.setIfMissing("spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkWorkers.class)));
            conf.setIfMissing(
                    "spark.executor.extraJavaOptions",
                    "-XX:PerMethodTrapLimit=100000 -XX:PerMethodRecompilationCutoff=100000"
                            + " -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0");
        }
        ArrayList<byte[]> files = StoredFiles.filesOf(source.root()).stream()
                .map(data -> data.source().bytes())
                .collect(Collectors.toCollection(ArrayList::new));
        dataBytes =
                COPIES_OF_DATA * files.stream().mapToLong(file -> file.length).sum();
        executorBytes =
                url.startsWith("local") ? Long.MAX_VALUE : conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
        // Under dynamic allocation no executor comes until a task waits.
        boolean waits = !url.startsWith("local") && !conf.getBoolean("spark.dynamicAllocation.enabled", false);
        context = new JavaSparkContext(conf);
        for (int tenths = 0; waits && context.statusTracker().getExecutorInfos().length < 2; tenths++) {
            if (tenths > 10 * PATIENCE_SECONDS || context.sc().isStopped()) {
                context.stop();
                throw new IllegalStateException("no worker of " + url + " offered an executor");
            }
            Thread.sleep(100);
        }
        shipment = context.broadcast(new Shipment(
                UUID.randomUUID().toString(),
                source.root().toJson().toString(),
                files,
                new ArrayList<>(source.plugins().origins()),
                scalar));
    }

    /**
     * Two jobs for each core that the cluster has now hide the time that it takes to hand one out. They also keep tasks
     * waiting, which is what makes dynamic allocation add executors.
     */
    @Override
    public int parallelism(long bytes) {
        long needed = SPARK_BYTES + dataBytes + bytes;
        if (needed > executorBytes) {
            throw Setting.SPARK.bad("an executor needs " + (needed >> 20) + " MB for this campaign, and has "
                    + (executorBytes >> 20) + " MB; raise spark.executor.memory");
        }
        jobBytes = bytes;
        return context.sc().isStopped() ? 0 : 2 * context.defaultParallelism();
    }

    @Override
    public double jobSeconds() {
        return 1;
    }

    @Override
    public Runner runner() {
        return (tasks, firstChunk, chunks) -> {
            Shipment.Outcome outcome = submit(new Shipment.Order(
                    shipment,
                    tasks.stream().map(Shipment.Which::of).toArray(Shipment.Which[]::new),
                    firstChunk,
                    chunks,
                    dataBytes,
                    jobBytes));
            if (!outcome.failure().isEmpty()) {
                throw new PartFailure(outcome.failure());
            }
            return Arrays.stream(outcome.tallies()).map(TallyCodec::fromBytes).toList();
        };
    }

    private Shipment.Outcome submit(Shipment.Order order) {
        try {
            context.setJobGroup(JOB_GROUP, "chunks", true);
            return context.parallelize(List.of(0), 1).map(order).collect().get(0);
        } catch (Exception e) {
            // Scala throws checked exceptions that it does not declare.
            throw new UncheckedIOException(
                    "Spark failed ("
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("") + "); run again to go on",
                    new IOException(e));
        }
    }

    @Override
    public void close() {
        if (!context.sc().isStopped()) {
            // This interrupts the tasks under way, which stopping alone would leave running.
            context.cancelJobGroup(JOB_GROUP);
        }
        context.stop();
    }
}
