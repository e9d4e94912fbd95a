package dflink.stats;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The section that counts errors. Under importance sampling, all but {@code counts} are weighted.
 *
 * @param slots for each stream of each user: bit errors, bits, symbol errors, symbols
 * @param frameErrors trials in error
 * @param drift errors in each block's second half less those in its first, summed
 */
@SuppressWarnings("ArrayRecordComponent")
public record ErrorSums(
        Counts counts,
        Moments bits,
        Moments symbols,
        double[] slots,
        double frameErrors,
        double drift,
        double driftSquares)
        implements Section {
    public static final String NAME = "errors";
    public static final ErrorSums NONE = new ErrorSums(Counts.NONE, Moments.NONE, Moments.NONE, new double[0], 0, 0, 0);

    public static final int SLOT = 4;
    public static final int BIT_ERRORS = 0;
    public static final int BITS = 1;
    public static final int SYMBOL_ERRORS = 2;
    public static final int SYMBOLS = 3;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ErrorSums plus(Section section) {
        ErrorSums other = (ErrorSums) section;
        return new ErrorSums(
                counts.plus(other.counts),
                bits.plus(other.bits),
                symbols.plus(other.symbols),
                Totals.add(slots, other.slots),
                frameErrors + other.frameErrors,
                drift + other.drift,
                driftSquares + other.driftSquares);
    }

    /** Whether the second half of a block clearly errs more than the first. */
    public boolean drifts() {
        return drift > 4 * Math.sqrt(driftSquares) && drift > 0.1 * counts.symbolErrors();
    }

    @Override
    public long[] toWords() {
        LongBuffer out = LongBuffer.allocate(21 + slots.length);
        out.put(counts.trials()).put(counts.trialErrors()).put(counts.symbols());
        out.put(counts.symbolErrors()).put(counts.bits()).put(counts.bitErrors());
        for (Moments m : List.of(bits, symbols)) {
            put(out, m.errors(), m.sent(), m.errorSquares(), m.products(), m.sentSquares());
            out.put(m.exponent());
        }
        put(out, slots);
        put(out, frameErrors, drift, driftSquares);
        return out.array();
    }

    private static void put(LongBuffer out, double... values) {
        out.put(new Totals(NAME, values).toWords());
    }

    static ErrorSums read(LongBuffer in) {
        Counts counts = new Counts(in.get(), in.get(), in.get(), in.get(), in.get(), in.get());
        Moments bits = new Moments(real(in), real(in), real(in), real(in), real(in), in.get());
        Moments symbols = new Moments(real(in), real(in), real(in), real(in), real(in), in.get());
        double[] slots = new double[Math.max(0, in.remaining() - 3)];
        Arrays.setAll(slots, i -> real(in));
        return new ErrorSums(counts, bits, symbols, slots, real(in), real(in), real(in));
    }

    private static double real(LongBuffer in) {
        return Double.longBitsToDouble(in.get());
    }
}
