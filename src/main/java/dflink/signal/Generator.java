package dflink.signal;

import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import dflink.lanes.FixedStep;

/** One random number generator per lane. Its purpose, such as "noise", and the campaign's seed decide its numbers. */
public record Generator(Circuit circuit, int state) {
    /** It is seeded anew for each chunk. */
    public static Generator wire(Circuit circuit, String purpose) {
        return new Generator(circuit, circuit.generator(purpose));
    }

    /** Seeds it anew, so that the same number gives the same draws again. */
    public void restart(String purpose, long number) {
        circuit.reseed(state, purpose, number);
    }

    /** Draws independent CN(0, 1) numbers. */
    public void gaussians(Complexes out) {
        circuit.draws().gaussians(state, out.adjacent(out.rows()), out.size);
    }

    /** For each channel draw, fills a vector with random signs times the amplitude, drawn as BPSK symbols. */
    public void wireSigns(Complexes out, double amplitude) {
        int grid = circuit.reserveRows(Decisions.GRID / ROW);
        int levels = Complexes.scratch(circuit, "levels", out.size).offset;
        circuit.atSetUp(() -> {
            circuit.fill(grid + Decisions.GRID_STEP, (float) (2 * amplitude));
            circuit.fill(grid + Decisions.GRID_TOP, Float.intBitsToFloat(1));
        });
        circuit.beforeDraw(FixedStep.of(() -> circuit.draws().symbols(state, out.offset, levels, out.size, grid, 0)));
    }
}
