package dflink.stats;

import java.util.Arrays;

/**
 * All that a run of chunks found. Tallies add; adding them in chunk order gives the same sums on any machine.
 *
 * @param slots for each stream of each user: bit errors, bits, symbol errors, symbols
 * @param bursts how many bursts had 1, 2, ... symbol errors
 * @param frameErrors trials in error, weighted
 * @param rateSum each trial's achievable rate, summed; NaN where it is not defined
 * @param drift errors in each block's second half less those in its first, summed
 * @param diverged trials in which an adaptive receiver's taps ran away
 */
@SuppressWarnings("ArrayRecordComponent")
public record Tally(
        long chunks,
        Counts counts,
        Moments bits,
        Moments symbols,
        double[] slots,
        long[] bursts,
        double frameErrors,
        double rateSum,
        double drift,
        double driftSquares,
        long diverged,
        double seconds) {
    public static final Tally EMPTY =
            new Tally(0, Counts.NONE, Moments.NONE, Moments.NONE, new double[0], new long[0], 0, 0, 0, 0, 0, 0);

    public static final int SLOT = 4;
    public static final int BIT_ERRORS = 0;
    public static final int BITS = 1;
    public static final int SYMBOL_ERRORS = 2;
    public static final int SYMBOLS = 3;

    public Tally plus(Tally other) {
        double[] allSlots = Arrays.copyOf(slots, Math.max(slots.length, other.slots.length));
        for (int i = 0; i < other.slots.length; i++) {
            allSlots[i] += other.slots[i];
        }
        long[] allBursts = Arrays.copyOf(bursts, Math.max(bursts.length, other.bursts.length));
        for (int i = 0; i < other.bursts.length; i++) {
            allBursts[i] += other.bursts[i];
        }
        return new Tally(
                chunks + other.chunks,
                counts.plus(other.counts),
                bits.plus(other.bits),
                symbols.plus(other.symbols),
                allSlots,
                allBursts,
                frameErrors + other.frameErrors,
                rateSum + other.rateSum,
                drift + other.drift,
                driftSquares + other.driftSquares,
                diverged + other.diverged,
                seconds + other.seconds);
    }

    public Tally withSeconds(double workerSeconds) {
        return new Tally(
                chunks,
                counts,
                bits,
                symbols,
                slots,
                bursts,
                frameErrors,
                rateSum,
                drift,
                driftSquares,
                diverged,
                workerSeconds);
    }

    /** Whether the second half of a block clearly errs more than the first. */
    public boolean drifts() {
        return drift > 4 * Math.sqrt(driftSquares) && drift > 0.1 * counts.symbolErrors();
    }

    /** The interval of the rate of {@link #bits} or {@link #symbols}. */
    public Interval interval(Moments sums, boolean weighted) {
        return weighted ? Interval.ofWeighted(sums) : Interval.of(sums, counts.trials(), counts.trialErrors());
    }
}
