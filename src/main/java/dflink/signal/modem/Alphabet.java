package dflink.signal.modem;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import dflink.modem.Constellation;
import java.util.List;
import java.util.stream.IntStream;

/** The constellations of some streams, in lanes: it draws their symbols and decides them. 8-PSK runs lane by lane. */
public final class Alphabet {
    private static final int SIDE = Constellation.MAX_BITS + 1;
    private static final List<Constellation> GRIDS = IntStream.range(0, SIDE * SIDE)
            .mapToObj(i -> new Constellation(i % SIDE, i / SIDE, false))
            .toList();
    private static final double[] STEPS =
            GRIDS.stream().mapToDouble(Constellation::step).toArray();

    private final Circuit circuit;
    private final int streams;
    private final int grids;
    private final int gridNext;
    private final boolean anyCircular;
    private final boolean modulo;

    private Alphabet(Circuit circuit, int streams, int grids, int gridNext, boolean anyCircular, boolean modulo) {
        this.circuit = circuit;
        this.streams = streams;
        this.grids = grids;
        this.gridNext = gridNext;
        this.anyCircular = anyCircular;
        this.modulo = modulo;
    }

    private Alphabet(Circuit circuit, int streams, boolean uniform, boolean anyCircular, boolean modulo) {
        this(
                circuit,
                streams,
                circuit.reserveRows((uniform ? 1 : streams) * Decisions.GRID / ROW),
                uniform ? 0 : Decisions.GRID,
                anyCircular,
                modulo);
    }

    Alphabet slice(int first, int count) {
        return new Alphabet(circuit, count, grid(first), gridNext, anyCircular, modulo);
    }

    /** With {@code modulo}, what is sent is uniform over the grid's cells, and decisions wrap around. */
    public static Alphabet of(Circuit circuit, List<Constellation> constellations, boolean modulo) {
        return circuit.shared(Alphabet.class, List.of(constellations, modulo), () -> {
            boolean uniform = constellations.stream().distinct().count() == 1;
            Alphabet alphabet = new Alphabet(
                    circuit, constellations.size(), uniform, constellations.contains(Constellation.PSK8), modulo);
            circuit.atSetUp(() -> {
                for (int i = 0; i < (uniform ? 1 : constellations.size()) * LANES; i++) {
                    alphabet.set(i / LANES, i % LANES, constellations.get(i / LANES));
                }
            });
            return alphabet;
        });
    }

    /** For constellations that are {@link #set} anew for each draw. */
    public static Alphabet changing(Circuit circuit, int streams, boolean anyCircular) {
        return new Alphabet(circuit, streams, false, anyCircular, false);
    }

    /** The alphabet in which stream p is the one that row p of {@code order} names. */
    public Alphabet permuted(int order) {
        if (gridNext == 0) {
            return this;
        }
        Alphabet other = new Alphabet(circuit, streams, false, anyCircular, modulo);
        circuit.beforeDraw(() -> {
            for (int p = 0; p < streams; p++) {
                circuit.rows().pick(other.grid(p), Decisions.GRID / ROW, order + p * ROW, grids, gridNext, streams);
            }
        });
        return other;
    }

    public int streams() {
        return streams;
    }

    public boolean anyCircular() {
        return anyCircular;
    }

    public int grid(int stream) {
        return grids + stream * gridNext;
    }

    public void set(int stream, int lane, Constellation c) {
        double step = c.circular() ? 0 : STEPS[c.bitsRe() + SIDE * c.bitsIm()];
        step = modulo ? step / Math.sqrt(c.moduloEnergy()) : step;
        int grid = grid(stream);
        circuit.set(grid + Decisions.GRID_SCALE, lane, step > 0 ? 1 / step : 0);
        circuit.set(grid + Decisions.GRID_STEP, lane, step);
        circuit.setInt(grid + Decisions.GRID_TOP, lane, c.topRe());
        circuit.setInt(grid + Decisions.GRID_TOP + ROW, lane, c.topIm());
    }

    public int bits(int stream, int lane) {
        int top = grid(stream) + Decisions.GRID_TOP;
        return Integer.bitCount(circuit.getInt(top, lane)) + Integer.bitCount(circuit.getInt(top + ROW, lane));
    }

    public Constellation constellation(int stream, int lane) {
        int grid = grid(stream);
        int bitsRe = Integer.bitCount(circuit.getInt(grid + Decisions.GRID_TOP, lane));
        if (anyCircular && bitsRe > 0 && circuit.get(grid + Decisions.GRID_STEP, lane) == 0) {
            return Constellation.PSK8;
        }
        return GRIDS.get(bitsRe + SIDE * Integer.bitCount(circuit.getInt(grid + Decisions.GRID_TOP + ROW, lane)));
    }

    /** Draws all streams' symbols for some times in a row. */
    public void draw(int state, int values, int levels, int times) {
        if (gridNext == 0 && !anyCircular && !modulo) {
            circuit.draws().symbols(state, values, levels, times * streams, grids, 0);
            return;
        }
        for (int at = 0; at < times * streams * ENTRY; at += streams * ENTRY) {
            circuit.draws().symbols(state, values + at, levels + at, streams, grids, gridNext);
            for (int k = 0; (anyCircular || modulo) && k < streams; k++) {
                if (modulo) {
                    spread(state, k, values + at + k * ENTRY);
                } else {
                    bend(k, values + at + k * ENTRY, levels + at + k * ENTRY);
                }
            }
        }
    }

    private void spread(int state, int stream, int value) {
        Constellation c = constellation(stream, 0);
        float half = circuit.get(grid(stream) + Decisions.GRID_STEP, 0) / 2;
        circuit.draws().uniforms(state, value, 2);
        circuit.rows().mix(value, (c.topRe() + 1) * half, value, 0, ZERO, 1);
        circuit.rows().mix(value + ROW, c.isReal() ? 0 : (c.topIm() + 1) * half, value + ROW, 0, ZERO, 1);
    }

    private void bend(int stream, int value, int level) {
        for (int lane = 0; lane < LANES; lane++) {
            Constellation c = constellation(stream, lane);
            if (c.circular()) {
                circuit.set(value, lane, c.re(circuit.getLevel(level, lane)), c.im(circuit.getLevel(level, lane)));
            }
        }
    }

    /** See {@link Decisions#decide}. */
    public void decide(int stream, int error, int gain, int level, int decisionError, int errorCount) {
        if (!anyCircular) {
            circuit.decisions()
                    .decide(
                            error,
                            gain,
                            level,
                            grid(stream),
                            modulo ? Decisions.WRAP_REACH : 0,
                            decisionError,
                            errorCount);
            return;
        }
        for (int lane = 0; lane < LANES; lane++) {
            Constellation c = constellation(stream, lane);
            int sent = sent(c, level, lane);
            double scale = circuit.get(gain, lane);
            int decided = nearest(c, sent, circuit.get(error, lane) * scale, circuit.get(error + ROW, lane) * scale);
            circuit.set(decisionError, lane, c.re(decided) - c.re(sent), c.im(decided) - c.im(sent));
            circuit.setInt(errorCount, lane, errorCount(c, sent, decided));
        }
    }

    /** The index of the point that a level entry names. */
    public int sent(Constellation c, int level, int lane) {
        return c.index(circuit.getLevel(level, lane), circuit.getLevel(level + ROW, lane));
    }

    /** The decision on an estimate that misses the sent point by this much. */
    public int nearest(Constellation c, int sent, double errorRe, double errorIm) {
        if (!modulo) {
            return c.nearest(c.re(sent) + errorRe, c.im(sent) + errorIm);
        }
        double scale = Math.sqrt(c.moduloEnergy()) / c.step();
        return c.index(
                wrapped(sent, errorRe * scale, c.topRe()), wrapped(sent >> c.bitsRe(), errorIm * scale, c.topIm()));
    }

    /** The modulo slicer on one axis. Where the error is too large to say anything, it gives the lowest level. */
    private static int wrapped(int sentLevel, double errorInSteps, int top) {
        return Math.abs(errorInSteps) < Decisions.WRAP_REACH ? (sentLevel + (int) Math.rint(errorInSteps)) & top : 0;
    }

    public static int errorCount(Constellation c, int sent, int decided) {
        return sent == decided ? 0 : c.bitErrors(sent, decided) | (1 << Decisions.SYMBOL_SHIFT);
    }
}
