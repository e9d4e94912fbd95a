package dflink.link;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import dflink.stats.Counts;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Adds up a link's error counts, by slot and by trial. */
final class ErrorCounter {
    /** So many error counts of 12 bits fit the low half of a word. */
    private static final int MAX_SUMMED_ROWS = 4096;

    /** The squared errors of a chunk of trials this small fit a word, so they are summed in lanes. */
    private static final int SMALL_TRIAL = 256;

    private final Circuit circuit;
    private final int slots;
    private final int rows;
    private final int repeats;
    private final IntBinaryOperator bitsOf;
    private final boolean steady;
    private final int totals;
    private final int sum;
    private final int trial;
    private final int squares;
    private final int[] firstHalf = new int[LANES];
    private double[] bySlot;
    private int pending;
    private long trials;
    private long trialErrors;
    private Moments bits = Moments.NONE;
    private Moments symbols = Moments.NONE;
    private double halfShare;
    private double drift;
    private double driftSquares;
    private long diverged;
    private long steadyBits;

    /**
     * Row r of the error counts belongs to slot r mod {@code slots}, and each slot sends {@code repeats} symbols a trial.
     *
     * @param bitsOf the bits of a slot's symbols in a lane
     * @param steady whether those are the same in every trial
     */
    ErrorCounter(Circuit circuit, int slots, int rows, int repeats, IntBinaryOperator bitsOf, boolean steady) {
        this.circuit = circuit;
        this.slots = slots;
        this.rows = rows;
        this.repeats = repeats;
        this.bitsOf = bitsOf;
        this.steady = steady;
        totals = circuit.reserveRows(rows);
        sum = circuit.reserveRows(1);
        trial = circuit.reserveRows(2);
        squares = circuit.reserveRows(3);
        bySlot = new double[slots * ErrorSums.SLOT];
        circuit.atSetUp(() -> steadyBits = steady
                ? IntStream.range(0, slots)
                        .mapToLong(slot -> (long) repeats * bitsOf.applyAsInt(slot, 0))
                        .sum()
                : 0);
    }

    /** Returns a row with the sum of the error counts, or of the last few thousand. */
    int add(int errorCounts, int count) {
        for (int done = 0; done < count; done += MAX_SUMMED_ROWS) {
            circuit.decisions()
                    .addCounts(
                            errorCounts + done * ROW,
                            Math.min(MAX_SUMMED_ROWS, count - done),
                            totals + done * ROW,
                            sum,
                            trial);
        }
        flushWhenFull();
        return sum;
    }

    /** {@link #add} for all rows, and {@link #endTrial} too if they are the whole trial. */
    int addStep(int errorCounts, boolean wholeTrial) {
        if (!wholeTrial) {
            return add(errorCounts, rows);
        }
        if (!isSmall()) {
            add(errorCounts, rows);
            endTrial();
            return sum;
        }
        trials += LANES;
        circuit.decisions().addTrials(errorCounts, rows, totals, sum, squares);
        flushWhenFull();
        return sum;
    }

    private boolean isSmall() {
        return steady && steadyBits <= SMALL_TRIAL && halfShare == 0;
    }

    /** Notes that this share of the block, about half, has been added. */
    void halfway(double share) {
        halfShare = share;
        Arrays.setAll(firstHalf, lane -> circuit.getInt(trial + ROW, lane));
    }

    void addDiverged(int count) {
        diverged += count;
    }

    void endTrial() {
        trials += LANES;
        if (isSmall()) {
            circuit.decisions().closeTrials(trial, squares);
            return;
        }
        double[] sums = new double[10];
        for (int lane = 0; lane < LANES; lane++) {
            int wrongBits = circuit.getInt(trial, lane);
            int wrongSymbols = circuit.getInt(trial + ROW, lane);
            long sentBits = steadyBits;
            long sentSymbols = steady ? (long) slots * repeats : 0;
            for (int slot = 0; !steady && slot < slots; slot++) {
                int own = bitsOf.applyAsInt(slot, lane) * repeats;
                int counted = Math.min(own, repeats);
                bySlot[slot * ErrorSums.SLOT + ErrorSums.BITS] += own;
                bySlot[slot * ErrorSums.SLOT + ErrorSums.SYMBOLS] += counted;
                sentBits += own;
                sentSymbols += counted;
            }
            accumulate(sums, 0, wrongBits, (double) sentBits);
            accumulate(sums, 5, wrongSymbols, (double) sentSymbols);
            trialErrors += Math.min(1, wrongSymbols);
            double excess = halfShare == 0 ? 0 : wrongSymbols - firstHalf[lane] / halfShare;
            drift += excess;
            driftSquares += excess * excess;
        }
        bits = bits.plus(new Moments(sums[0], sums[1], sums[2], sums[3], sums[4], 0));
        symbols = symbols.plus(new Moments(sums[5], sums[6], sums[7], sums[8], sums[9], 0));
        circuit.clear(trial, 2);
    }

    private static void accumulate(double[] sums, int at, double errors, double sent) {
        sums[at] += errors;
        sums[at + 1] += sent;
        sums[at + 2] += errors * errors;
        sums[at + 3] += errors * sent;
        sums[at + 4] += sent * sent;
    }

    private void flushWhenFull() {
        if (++pending == MAX_SUMMED_ROWS) {
            flush();
        }
    }

    private void flush() {
        for (int row = 0; row < rows; row++) {
            int wrongBits = 0;
            int wrongSymbols = 0;
            for (int lane = 0; lane < LANES; lane++) {
                int errorCount = circuit.getInt(totals + row * ROW, lane);
                wrongBits += errorCount & Decisions.BIT_MASK;
                wrongSymbols += errorCount >>> Decisions.SYMBOL_SHIFT;
            }
            bySlot[row % slots * ErrorSums.SLOT + ErrorSums.BIT_ERRORS] += wrongBits;
            bySlot[row % slots * ErrorSums.SLOT + ErrorSums.SYMBOL_ERRORS] += wrongSymbols;
        }
        circuit.clear(totals, rows);
        pending = 0;
    }

    /** Returns the chunk's tally and starts anew. */
    Tally take(long[] bursts, double rateSum) {
        flush();
        double wrongBits = 0;
        double wrongSymbols = 0;
        for (int slot = 0; slot < slots; slot++) {
            int at = slot * ErrorSums.SLOT;
            wrongBits += bySlot[at + ErrorSums.BIT_ERRORS];
            wrongSymbols += bySlot[at + ErrorSums.SYMBOL_ERRORS];
            if (steady) {
                bySlot[at + ErrorSums.SYMBOLS] = (double) trials * repeats;
                bySlot[at + ErrorSums.BITS] = (double) trials * repeats * bitsOf.applyAsInt(slot, 0);
            }
        }
        if (bits.sent() == 0 && steady) {
            bits = Moments.ofEqualTrials(trials, (double) steadyBits, wrongBits, (double) laneSum(squares));
            symbols = Moments.ofEqualTrials(
                    trials, (double) slots * repeats, wrongSymbols, (double) laneSum(squares + ROW));
            trialErrors = laneSum(squares + 2 * ROW);
            circuit.clear(squares, 3);
        }
        Counts counts = new Counts(
                trials, trialErrors, (long) symbols.sent(), (long) wrongSymbols, (long) bits.sent(), (long) wrongBits);
        Tally tally = new Tally(
                1,
                0,
                List.of(
                        new ErrorSums(counts, bits, symbols, bySlot, (double) trialErrors, drift, driftSquares),
                        new Totals(
                                "bursts", Arrays.stream(bursts).asDoubleStream().toArray()),
                        new Totals("rate", rateSum),
                        new Totals("diverged", (double) diverged)));
        diverged = 0;
        bySlot = new double[bySlot.length];
        trials = 0;
        trialErrors = 0;
        bits = Moments.NONE;
        symbols = Moments.NONE;
        drift = 0;
        driftSquares = 0;
        return tally;
    }

    private long laneSum(int row) {
        long total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += circuit.getInt(row, lane);
        }
        return total;
    }
}
