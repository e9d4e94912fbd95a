package dflink.engine;

import com.google.gson.JsonObject;
import com.sun.management.OperatingSystemMXBean;
import dflink.campaign.Task;
import dflink.config.Json;
import dflink.config.Numbers;
import dflink.lanes.Kernel;
import dflink.stats.Tally;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times one point on the ordinary engine, after the JVM has compiled it. */
public final class Benchmark {
    private static final int QUIET_TICKS = 6;
    private static final int MAX_WARM_UP_TICKS = 40;
    private static final int TICK_MILLIS = 250;

    /** A timing in which the compilers took more than this share is still warm-up, and is made again. */
    private static final double MAX_COMPILING_SHARE = 0.01;

    private static final double MAX_REPEATED_SECONDS = 6;

    /** The links that are timed. The peers are compared on those that they have. */
    public static final Map<String, String> WORKLOADS = workloads();

    private Benchmark() {}

    private static Map<String, String> workloads() {
        String mimo = "{snr_db: 20, modulation: 16qam, channel: {type: rayleigh, tx: 4, rx: 4}, receiver: ";
        String isi = "{channel: {type: isi, taps: proakis-b}, ";
        Map<String, String> all = new LinkedHashMap<>();
        all.put("awgn", "{snr_db: 14, modulation: 16qam, channel: awgn, receiver: zf}");
        all.put("mimo-lmmse", mimo + "mmse}");
        all.put("mimo-dfe", mimo + "mmse-dfe}");
        all.put("mimo-vblast", mimo + "{type: mmse-dfe, order: vblast}}");
        all.put("mimo-ml", mimo + "ml}");
        all.put("isi-dfe", isi + "snr_db: 14, receiver: {type: mmse-dfe, feedforward_taps: 15, feedback_taps: 2}}");
        all.put("isi-mlse", isi + "snr_db: 10, receiver: ml}");
        all.put(
                "svd-8x8",
                "{snr_db: 20, modulation: 16qam, channel: {type: rayleigh, tx: 8, rx: 8}, transmitter: {type: svd, streams: 6}}");
        all.put(
                "ofdm-dfe",
                "{snr_db: 20, modulation: 16qam, channel: {type: tdl, profile: tdl-c300, sample_rate: 15.36e6, tx: 4, rx: 4}, transmitter: {type: ofdm, size: 1024}}");
        all.put(
                "downlink-rzf",
                "{snr_db: 20, modulation: 16qam, channel: {type: broadcast, tx: 4, users: 4}, transmitter: rzf}");
        all.put("ldpc-awgn", "{ebn0_db: 2, channel: awgn, receiver: zf, code: {type: wifi-ldpc, n: 1944}}");
        all.put("conv-awgn", "{ebn0_db: 3, channel: awgn, receiver: zf, code: {type: convolutional, k: 1024}}");
        all.put(
                "mimo-coded",
                "{snr_db: 13.5, modulation: 16qam, channel: {type: rayleigh, tx: 4, rx: 4}, code: {type: wifi-ldpc, n: 648}, receiver: {type: mmse-dfe, feedback: decoded}}");
        return Collections.unmodifiableMap(all);
    }

    private record Reading(Tally tally, long cpuNanos, long nanos, long compilingMillis) {
        static Reading of(Run run) {
            long cpu = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                    .getProcessCpuTime();
            return new Reading(
                    run.states().get(0).tally(),
                    cpu,
                    System.nanoTime(),
                    ManagementFactory.getCompilationMXBean().getTotalCompilationTime());
        }

        double weightedErrors() {
            return tally.bits().rate() * tally.bits().sent();
        }
    }

    /** The CPU time is the whole process's, so it includes garbage collection and merging. */
    public static JsonObject measure(String name, Task task, double seconds, int threads, boolean scalar)
            throws InterruptedException {
        Workers workers = new Threads(threads, scalar);
        workers.expect(Double.POSITIVE_INFINITY);
        try (Run run = new Run(List.of(task.endless().check()), same -> Tally.EMPTY, workers)) {
            run.employWorkers();
            // The first reading loads the CPU clock, and the compiling which that sets off belongs to the warm-up.
            Reading.of(run);
            long compiled = 0;
            for (int tick = 0, quiet = 0; quiet < QUIET_TICKS && tick < MAX_WARM_UP_TICKS; tick++) {
                run.await(TICK_MILLIS);
                long now = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
                quiet = now - compiled < 10 ? quiet + 1 : 0;
                compiled = now;
            }
            Reading start = afterNextChunk(run);
            Reading first;
            Reading last = start;
            do {
                first = last;
                run.await((long) (1000 * seconds));
                last = afterNextChunk(run);
            } while ((last.compilingMillis - first.compilingMillis) * 1e6
                            > MAX_COMPILING_SHARE * (last.nanos - first.nanos)
                    && (last.nanos - start.nanos) * 1e-9 < MAX_REPEATED_SECONDS);
            long bits = last.tally.counts().bits() - first.tally.counts().bits();
            double cpuSeconds = Math.max(1e-3, (last.cpuNanos - first.cpuNanos) * 1e-9);
            JsonObject line = new JsonObject();
            line.addProperty("peer", "dflink");
            line.addProperty("workload", name);
            line.addProperty("bits", bits);
            line.addProperty(
                    "bit_errors",
                    last.tally.counts().bitErrors() - first.tally.counts().bitErrors());
            // It is null where nothing is detected.
            line.add(
                    "ber",
                    Json.number((last.weightedErrors() - first.weightedErrors())
                            / (last.tally.bits().sent() - first.tally.bits().sent())));
            line.addProperty("cpu_seconds", Math.rint(1e3 * cpuSeconds) / 1e3);
            line.addProperty("mbit_per_cpu_second", Double.valueOf(Numbers.rounded(bits / cpuSeconds / 1e6, 5)));
            line.addProperty(
                    "mbit_per_second", Double.valueOf(Numbers.rounded(1e3 * bits / (last.nanos - first.nanos), 5)));
            line.addProperty("threads", threads);
            line.addProperty("kernel", (scalar ? Kernel.PLAIN : Kernel.fastest()).name());
            line.addProperty("java", Runtime.version().feature());
            return line;
        }
    }

    /** Readings are taken as work lands, so that none is half counted. */
    private static Reading afterNextChunk(Run run) throws InterruptedException {
        long before = run.states().get(0).tally().chunks();
        while (run.states().get(0).tally().chunks() == before) {
            run.await(1);
            run.requireSound();
        }
        return Reading.of(run);
    }
}
