package dflink.speed;

import com.sun.management.ThreadMXBean;
import dflink.campaign.Task;
import dflink.engine.Benchmark;
import dflink.engine.Chunks;
import dflink.engine.Worker;
import dflink.lanes.Kernel;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Fails if a link allocates once it is compiled. A kernel whose vectors the compiler has left boxed gives the right counts,
 * several times more slowly, so no other test sees it. It shows as bytes that the plain kernel does not take for the same chunk.
 */
public final class AllocationCheck {
    /** A chunk's tally, and any draws that are decided in double precision. */
    private static final long MAX_BYTES_PER_CHUNK = 64 << 10;

    /** One boxed vector in one call on a row takes more than this. */
    private static final long MAX_EXTRA_BYTES = 512;

    /** Only a link that fails waits so long. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Links that reach the kernels which the workloads do not. */
    private static final Map<String, String> OTHERS = Map.of(
            "8x8", "snr_db: 20, channel: {type: rayleigh, tx: 8, rx: 8}",
            "ucd", "snr_db: 20, channel: {type: rayleigh, tx: 4, rx: 4}, transmitter: ucd",
            "complex taps", "snr_db: 10, channel: {type: isi, taps: [1, 0.5j]}, receiver: ml",
            "wide checks", "ebn0_db: 3.6, channel: awgn, code: {type: wifi-ldpc, n: 648, rate: 5/6}",
            "flooding", "ebn0_db: 3, channel: awgn, code: {type: wifi-ldpc, n: 648, schedule: flooding}",
            "sum-product", "ebn0_db: 3, channel: awgn, code: {type: wifi-ldpc, n: 648, decoder: sum-product}",
            "short words", "ebn0_db: 3, channel: awgn, code: {type: convolutional, k: 40}");

    private AllocationCheck() {}

    public static void main(String[] args) {
        Map<String, String> links = new LinkedHashMap<>();
        Benchmark.WORKLOADS.forEach((name, yaml) -> links.put(name, yaml.substring(1, yaml.length() - 1)));
        OTHERS.keySet().stream().sorted().forEach(name -> links.put(name, OTHERS.get(name)));
        System.out.println("Java " + Runtime.version().feature() + ", kernel "
                + Kernel.fastest().name());
        boolean sound = !Kernel.fastest().equals(Kernel.PLAIN);
        for (Map.Entry<String, String> link : links.entrySet()) {
            sound &= check(link.getKey(), Chunks.tasks(link.getValue()).get(0));
        }
        System.exit(sound ? 0 : 1);
    }

    private static boolean check(String name, Task task) {
        Worker plain = new Worker(() -> Kernel.PLAIN);
        bytesOfChunk(plain, task);
        long limit = Math.min(MAX_BYTES_PER_CHUNK, bytesOfChunk(plain, task) + MAX_EXTRA_BYTES);
        Worker vector = new Worker(Kernel::fastest);
        long end = System.nanoTime() + PATIENCE.toNanos();
        long bytes = Long.MAX_VALUE;
        while (bytes > limit && end - System.nanoTime() > 0) {
            bytes = bytesOfChunk(vector, task);
        }
        System.out.printf(
                "%-14s %9d bytes a chunk, of at most %d%s%n", name, bytes, limit, bytes > limit ? ": FAILED" : "");
        return bytes <= limit;
    }

    private static long bytesOfChunk(Worker worker, Task task) {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long before = threads.getCurrentThreadAllocatedBytes();
        worker.run(List.of(task), 0, 1);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
