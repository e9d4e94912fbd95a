package dflink.engine;

import dflink.campaign.Curve;
import dflink.campaign.Task;
import dflink.stats.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Points being simulated by background threads. */
public final class Run implements AutoCloseable {
    /** How long a worker may take to drop its chunk. Only a plug-in or a very large search comes near it. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final List<RunningPoint> points = new ArrayList<>();
    private final Map<RunningPoint, SharedDraws> groups = new HashMap<>();
    /** The groups that have work now. Those whose points all wait for others join later. */
    private final Set<SharedDraws> open = new LinkedHashSet<>();

    private final Workers workers;
    private final List<Thread> threads = new ArrayList<>();

    /** The memory that the largest job needs. */
    private final long groupBytes;

    private long startNanos = System.nanoTime();
    private boolean stopped;
    private @Nullable Throwable failure;

    /** A point's counts so far, and why it ended if it has. */
    public record State(Task.Checked checked, Tally tally, Optional<String> reason) {}

    /** How far a run has come. The time left is NaN until something is known. */
    public record Status(int finished, int points, double fraction, double secondsLeft) {}

    /** {@code stored} gives the tally that a point goes on from. */
    public Run(List<Task.Checked> checked, Function<Task, Tally> stored, Workers workers) {
        this.workers = workers;
        List<RunningPoint> firsts = new ArrayList<>();
        for (Task.Checked own : checked) {
            Curve curve = own.task().curve();
            RunningPoint point = new RunningPoint(own, stored.apply(own.task()));
            if (curve.stop().minBer() > 0
                    && !points.isEmpty()
                    && points.get(points.size() - 1).curve().label().equals(curve.label())) {
                point.follow(points.get(points.size() - 1));
            } else {
                firsts.add(point);
            }
            points.add(point);
        }
        firsts.forEach(RunningPoint::passOn);
        List<SharedDraws> all =
                SharedDraws.of(points.stream().filter(point -> !point.isOver()).toList());
        all.forEach(group -> group.points().forEach(point -> groups.put(point, group)));
        all.stream().filter(SharedDraws::isRunnable).forEach(open::add);
        groupBytes = all.stream().mapToLong(SharedDraws::bytes).max().orElse(0);
    }

    /** Starts as many threads as the workers can keep busy. Called again, it adds those for a cluster that has grown. */
    public synchronized void employWorkers() {
        if (threads.isEmpty()) {
            startNanos = System.nanoTime();
        }
        int count = stopped || open.isEmpty() ? 0 : workers.parallelism(groupBytes);
        while (threads.size() < count) {
            Thread thread = new Thread(this::work, "dflink-worker-" + threads.size());
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
        }
    }

    private void work() {
        try {
            Workers.Runner runner = workers.runner();
            for (Optional<SharedDraws.Job> job = next(); job.isPresent(); job = next()) {
                SharedDraws.Job own = job.get();
                finish(
                        own,
                        runner.run(
                                own.points().stream()
                                        .map(point -> point.checked.task())
                                        .toList(),
                                own.firstChunk(),
                                own.chunks()));
            }
        } catch (RuntimeException | Error | InterruptedException e) {
            fail(e);
        }
    }

    /** A group that nobody works on comes first, since work past a stop is then least likely. */
    private synchronized Optional<SharedDraws.Job> next() throws InterruptedException {
        while (!stopped && !open.isEmpty()) {
            for (boolean idleOnly : new boolean[] {true, false}) {
                for (Iterator<SharedDraws> candidates = open.iterator(); candidates.hasNext(); ) {
                    SharedDraws group = candidates.next();
                    Optional<SharedDraws.Job> job =
                            idleOnly && !group.isIdle() ? Optional.empty() : group.claim(workers.jobSeconds());
                    if (job.isPresent()) {
                        return job;
                    }
                    if (!group.isRunnable()) {
                        candidates.remove();
                    }
                }
            }
            if (open.isEmpty()) {
                notifyAll();
            } else {
                wait();
            }
        }
        return Optional.empty();
    }

    private synchronized void finish(SharedDraws.Job job, List<List<Tally>> tallies) {
        if (!stopped) {
            job.group().finish(job, tallies);
            job.points().forEach(point -> point.passOn().map(groups::get).ifPresent(open::add));
            notifyAll();
        }
    }

    private synchronized void fail(Throwable cause) {
        failure = stopped ? failure : cause;
        stop();
    }

    /** Waits at most this long. Returns whether the run is over. */
    public synchronized boolean await(long millis) throws InterruptedException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (!stopped && !open.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return stopped || open.isEmpty();
    }

    /** Throws what ended the run early, if anything did. */
    public synchronized void requireSound() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
        }
    }

    public synchronized List<State> states() {
        return points.stream()
                .filter(point -> !point.isSkipped())
                .map(RunningPoint::state)
                .toList();
    }

    /** Tells the workers how long the run is likely to last, by which they choose their kernel. */
    public void adviseWorkers(Status status) {
        double left = Double.isNaN(status.secondsLeft) ? 0 : status.secondsLeft;
        workers.expect(Math.max(left, (System.nanoTime() - startNanos) * 1e-9));
    }

    /** Points not yet begun are taken to be like the others. */
    public Status status() {
        List<State> states = states();
        List<State> begun =
                states.stream().filter(state -> state.tally.chunks() > 0).toList();
        double spent =
                begun.stream().mapToDouble(state -> state.tally.seconds()).sum();
        double whole = begun.stream()
                        .mapToDouble(state -> state.tally.seconds()
                                / (state.reason.isPresent()
                                        ? 1
                                        : state.checked.task().curve().stop().progress(state.tally)))
                        .sum()
                * states.size()
                / begun.size();
        return new Status(
                (int) states.stream().filter(state -> state.reason.isPresent()).count(),
                states.size(),
                whole > 0 ? spent / whole : 0,
                (whole - spent) / Math.max(1, threads.size()));
    }

    /** Stops merging, and tells the workers to drop the chunks under way. */
    public synchronized void stop() {
        stopped = true;
        threads.forEach(Thread::interrupt);
        notifyAll();
    }

    /** Stops, and waits until the workers have ended, also on a thread that is interrupted. */
    @Override
    public void close() {
        stop();
        boolean interrupted = false;
        long end = System.nanoTime() + PATIENCE_NANOS;
        for (Thread thread : threads) {
            while (thread.isAlive() && end - System.nanoTime() > 0) {
                try {
                    TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
