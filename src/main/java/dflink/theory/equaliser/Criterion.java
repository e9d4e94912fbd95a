package dflink.theory.equaliser;

/** What a receiver's filters minimise. */
public enum Criterion {
    /** The noise, whatever the interference. */
    MF,
    /** The interference. */
    ZF,
    /** Their sum. */
    MMSE;

    /** What the design adds to the diagonal of the Gram matrix. */
    public double regulariser(double noise) {
        return this == MMSE ? noise : 0;
    }
}
