package dflink.engine;

import dflink.campaign.Task;
import dflink.lanes.Circuit;
import dflink.lanes.Kernel;
import dflink.monitor.TrialShape;
import dflink.stats.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs chunks on the calling thread. It keeps its circuit for as long as it is given the same tasks. */
public final class Worker implements Workers.Runner {
    private final Supplier<Kernel> kernel;
    private List<Task> wired = List.of();
    private List<Supplier<Tally>> tallies = List.of();
    private Circuit circuit = new Circuit(0);

    public Worker(Supplier<Kernel> kernel) {
        this.kernel = kernel;
    }

    @Override
    public List<List<Tally>> run(List<Task> tasks, long firstChunk, int chunks) {
        if (!tasks.equals(wired)) {
            wire(tasks);
        }
        TrialShape shape = tasks.get(0).operatingPoint().shape();
        List<List<Tally>> found =
                Stream.<List<Tally>>generate(ArrayList::new).limit(tasks.size()).toList();
        Tally[] taken = new Tally[tasks.size()];
        for (int chunk = 0; chunk < chunks; chunk++) {
            long start = System.nanoTime();
            circuit.use(kernel.get());
            circuit.runChunk(firstChunk + chunk, shape.batches(), shape.draws(), shape.steps());
            Arrays.setAll(taken, i -> tallies.get(i).get());
            double seconds = (System.nanoTime() - start) * 1e-9 / taken.length;
            for (int i = 0; i < taken.length; i++) {
                found.get(i).add(taken[i].withSeconds(seconds));
            }
        }
        return found;
    }

    private void wire(List<Task> tasks) {
        float[] spare = circuit.memory();

        circuit = new Circuit(tasks.get(0).curve().seed());
        tallies =
                tasks.stream().map(task -> task.operatingPoint().wire(circuit)).toList();
        circuit.close(spare);
        circuit.atPause(() -> circuit.use(kernel.get()));

        wired = tasks;
    }
}
