package dflink.theory;

import dflink.linalg.Matrix;

/**
 * One decision's error, estimate minus symbol: {@code noise n + residual x - feedback slips}, where n has unit
 * variance and a slip is a decision minus its symbol. Working on errors, not signals, keeps single precision out of
 * the results at any SNR.
 */
public record ErrorFilter(Taps noise, Taps residual, Taps feedback) {
    /** Taps this far below the error's variance vanish in single precision. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Noise weaker than this beside the interference could not break a tie between two decisions. */
    private static final double TIE_BREAKING = 0x1p-36;

    /** The amplitude of an estimate that says nothing about its symbol. */
    private static final double GUESS = 1e9;

    /** Trims the filters. An estimate without any filter becomes a guess, the limit of an unbiased one. */
    public static ErrorFilter of(Taps noise, Taps residual, Taps feedback) {
        double passed = noise.energy();
        double variance = passed + residual.energy();
        if (passed == 0 || !(variance < GUESS * GUESS)) {
            return new ErrorFilter(new Taps(0, Matrix.vector(GUESS)), Taps.NONE, Taps.NONE);
        }
        Taps audible =
                noise.trimmed(NEGLIGIBLE * passed).times(Math.sqrt(Math.max(1, TIE_BREAKING * variance / passed)));
        return new ErrorFilter(audible, residual.trimmed(NEGLIGIBLE * variance), feedback.trimmed(NEGLIGIBLE));
    }

    public ErrorFilter withoutFeedback() {
        return new ErrorFilter(noise, residual, Taps.NONE);
    }
}
