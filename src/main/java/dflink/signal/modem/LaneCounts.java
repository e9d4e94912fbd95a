package dflink.signal.modem;

import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Counters;
import dflink.signal.Reals;

/**
 * Running sums of error counts, in each lane.
 *
 * @param byRow for each stream, or each stream and time of a window: a count as {@link Decisions} packs it
 * @param trial the bit errors and the symbol errors of the trial under way
 * @param squares over the trials that are closed: squared bit errors, squared symbol errors, and trials in error
 */
public record LaneCounts(Circuit circuit, Reals byRow, Reals trial, Reals squares) {
    /** Each count is at most 12 bit errors, so this many can be added in the low 16 bits of a word. */
    public static final int MAX_ADDED = 4096;

    public static LaneCounts reserve(Circuit circuit, int rows) {
        return new LaneCounts(
                circuit, Reals.reserve(circuit, rows), Reals.reserve(circuit, 2), Reals.reserve(circuit, 3));
    }

    /** Adds the counts of some successive times, from those of the first. */
    public void add(Reals first, int times) {
        for (int done = 0, rows = times * first.size(); done < rows; done += MAX_ADDED) {
            int count = Math.min(MAX_ADDED, rows - done);
            circuit.counters()
                    .addCounts(first.offset() + done * ROW, count, byRow.offset() + done * ROW, trial.offset());
        }
    }

    /** See {@link Counters#sumLanes}. */
    public long sumLanes(int row) {
        return circuit.counters().sumLanes(byRow.offset() + row * ROW);
    }

    /** See {@link Counters#totalErrors}. */
    public long totalErrors(int row) {
        return circuit.counters().totalErrors(byRow.offset() + row * ROW);
    }

    public void closeTrials() {
        circuit.counters().closeTrials(trial.offset(), squares.offset());
    }

    /** {@link #add} and {@link #closeTrials} in one, for a trial of one short vector. */
    public void addTrials(Reals counts) {
        circuit.counters().addTrials(counts.offset(), counts.size(), byRow.offset(), squares.offset());
    }
}
