package dflink.campaign;

import static java.util.Objects.requireNonNull;

import dflink.lanes.Cancellation;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Designs a campaign's links, or its points, on several threads, while the calling thread watches. */
public final class Designer {
    private static final long TICK_MILLIS = 100;

    /** The design of a large block takes about this much, so a small heap allows few at once. */
    private static final long BYTES_PER_THREAD = 192 << 20;

    private final int threads;
    private final Watcher watcher;

    /** Is told on the calling thread, ten times a second, how far the work is. It may throw to end the work. */
    @FunctionalInterface
    public interface Watcher {
        /** While the links are made, none is designed and {@code points} counts the curves. */
        void report(int designed, int points);
    }

    public Designer(int threads, Watcher watcher) {
        this.threads = (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD));
        this.watcher = watcher;
    }

    /** Uses every processor, and reports no progress. */
    public static Designer unwatched() {
        return new Designer(Runtime.getRuntime().availableProcessors(), (designed, points) -> {});
    }

    <R> List<R> curves(List<Supplier<R>> steps) {
        return map(steps, Supplier::get, done -> watcher.report(0, steps.size()));
    }

    /** Runs what is left to do between the design of these points and their simulation. */
    public void prepare(List<Runnable> steps, int points) {
        map(
                steps,
                step -> {
                    step.run();
                    return step;
                },
                done -> watcher.report(points, points));
    }

    /** The results are in the points' order, and so is the refusal that is thrown, whatever the threads. */
    public <T, R> List<R> points(List<T> points, Function<T, R> step) {
        return map(points, step, done -> watcher.report(done, points.size()));
    }

    private <T, R> List<R> map(List<T> items, Function<T, R> step, IntConsumer report) {
        Map<Integer, R> results = new ConcurrentHashMap<>();
        NavigableMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            // An index that was taken is always tried, so the first item that fails is among the failures.
            for (int i = 0; failures.isEmpty() && (i = next.getAndIncrement()) < items.size(); ) {
                try {
                    Cancellation.check();
                    results.put(i, requireNonNull(step.apply(items.get(i))));
                } catch (RuntimeException | Error e) {
                    failures.put(i, e);
                }
            }
        };
        List<Thread> workers = IntStream.range(0, Math.min(threads, items.size()))
                .mapToObj(i -> new Thread(work, "dflink-designer-" + i))
                .toList();
        workers.forEach(worker -> {
            worker.setDaemon(true);
            worker.start();
        });
        try {
            await(workers, () -> report.accept(results.size()), Long.MAX_VALUE);
        } finally {
            workers.forEach(Thread::interrupt);
            await(workers, () -> {}, 10);
        }
        if (!failures.isEmpty()) {
            Throwable first = failures.firstEntry().getValue();
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first;
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> requireNonNull(results.get(i)))
                .toList();
    }

    /** An interruption is left for the watcher to see. */
    private static void await(List<Thread> workers, Runnable tick, long maxTicks) {
        long ticks = 0;
        for (Thread worker : workers) {
            while (worker.isAlive() && ticks < maxTicks) {
                boolean interrupted = Thread.interrupted();
                try {
                    worker.join(TICK_MILLIS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
                if (worker.isAlive()) {
                    ticks++;
                    tick.run();
                }
            }
        }
    }
}
