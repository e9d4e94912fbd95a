package dflink.speed;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import dflink.lanes.Kernel;
import dflink.lanes.Product;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one call of each kernel on a batch of 128 lanes, at the sizes of a 4x4 link with 16-QAM. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    private static final int COLUMN = 4 * ENTRY;

    /** Or scalar. */
    @Param("vector")
    public String kernel;

    private final Circuit circuit = new Circuit(1);
    private final int state = circuit.reserveRows(4);
    private final int h = circuit.reserveEntries(16);
    private final int gram = circuit.reserveEntries(16);
    private final int scaled = circuit.reserveEntries(16);
    private final int unit = circuit.reserveEntries(16);
    private final int values = circuit.reserveEntries(4);
    private final int levels = circuit.reserveEntries(4);
    private final int grid = circuit.reserveRows(4);
    private final int index = circuit.reserveRows(1);
    private final int counts = circuit.reserveRows(8);
    private final int out = circuit.reserveEntries(16);
    private final float[] taps = new float[14];

    @Setup
    public void setUp() {
        circuit.close(new float[0]);
        circuit.reseed(state, "benchmark", 0);
        Random random = new Random(1);
        for (int lane = 0; lane < LANES; lane++) {
            circuit.set(grid + Decisions.GRID_SCALE, lane, 1.58);
            circuit.set(grid + Decisions.GRID_STEP, lane, 0.63);
            circuit.setInt(grid + Decisions.GRID_TOP, lane, 3);
            circuit.setInt(grid + Decisions.GRID_TOP + ROW, lane, 3);
            circuit.setInt(index, lane, random.nextInt(4));
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] = random.nextFloat();
        }
        gaussians();
        symbols();
        gram();
        factor();
        circuit.use(kernel.equals("scalar") ? Kernel.PLAIN : Kernel.fastest());
    }

    @Benchmark
    public void gaussians() {
        circuit.draws().gaussians(state, h, 16);
    }

    @Benchmark
    public void symbols() {
        circuit.draws().symbols(state, values, levels, 4, grid, 0);
    }

    @Benchmark
    public void gram() {
        circuit.blocks().gram(gram, COLUMN, h, COLUMN);
    }

    @Benchmark
    public void factor() {
        circuit.blocks().factor(scaled, unit, gram, COLUMN, out, 0.04f, out + COLUMN);
    }

    @Benchmark
    public void solve() {
        circuit.blocks().solve(out, h, 0.2f, unit, COLUMN, out + COLUMN, 0.04f, values);
    }

    @Benchmark
    public void eliminate() {
        circuit.eliminations().eliminate(out, gram, h, values, ENTRY, 4, 4, out + COLUMN, ONE);
    }

    @Benchmark
    public void matchedFilter() {
        circuit.sums().dots(Product.CONJ_A_B, out, ZERO, 4, h, COLUMN, ENTRY, values, ENTRY, 4);
    }

    @Benchmark
    public void matrixTimesVector() {
        circuit.sums().dots(Product.AB, out, ZERO, 4, h, ENTRY, COLUMN, values, ENTRY, 4);
    }

    @Benchmark
    public void complexFilter() {
        circuit.sums().filter(out, ZERO, taps, h, ENTRY);
    }

    @Benchmark
    public void realFilterTwice() {
        circuit.sums().filterRealTwice(out, ZERO, ZERO, taps, h);
    }

    @Benchmark
    public void pick() {
        circuit.selections().pick(out, 8, index, h, COLUMN, 4);
    }

    @Benchmark
    public void decide() {
        circuit.decisions().decide(h, ONE, levels, grid, 0, out, counts);
    }

    @Benchmark
    public void addTrials() {
        circuit.counters().addTrials(counts, 4, counts + 4 * ROW, out);
    }

    @Benchmark
    public int searchNode() {
        return circuit.searches().node(0xFF, 0, 0, false, gram, h, unit + 2 * COLUMN, values, 2, ONE, levels, grid);
    }

    @Benchmark
    public void trellisStep() {
        circuit.survivors().advance(out, ZERO, 2, 1, values, h, 1, counts, 0);
    }

    @Benchmark
    public void binaryLlrs() {
        circuit.likelihoods().binary(out, ROW, 2, h, 1, index, 0, ONE, 2);
    }
}
