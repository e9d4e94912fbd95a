package dflink.stats;

/** What was sent and what went wrong, unweighted. */
public record Counts(long trials, long trialErrors, long symbols, long symbolErrors, long bits, long bitErrors) {
    public static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0);

    public Counts plus(Counts other) {
        return new Counts(
                trials + other.trials,
                trialErrors + other.trialErrors,
                symbols + other.symbols,
                symbolErrors + other.symbolErrors,
                bits + other.bits,
                bitErrors + other.bitErrors);
    }
}
