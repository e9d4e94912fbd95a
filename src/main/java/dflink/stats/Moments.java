package dflink.stats;

/**
 * Sums over independent trials, each with e errors among b things sent. Errors within a trial depend on each other,
 * so the variance of the rate is taken over trials. Under importance sampling, e carries the trial's weight.
 */
public record Moments(double errors, double sent, double errorSquares, double products, double sentSquares) {
    public static final Moments NONE = new Moments(0, 0, 0, 0, 0);

    /** Trials that each sent {@code size} things. */
    public static Moments ofEqualTrials(long trials, double size, double errors, double errorSquares) {
        return new Moments(errors, trials * size, errorSquares, errors * size, trials * size * size);
    }

    public static Moments ofTrial(double errors, double size) {
        return ofEqualTrials(1, size, errors, errors * errors);
    }

    public Moments plus(Moments other) {
        return new Moments(
                errors + other.errors,
                sent + other.sent,
                errorSquares + other.errorSquares,
                products + other.products,
                sentSquares + other.sentSquares);
    }

    public double rate() {
        return errors / sent;
    }

    /** The sum of (e - rate b)<sup>2</sup>. */
    double scatter() {
        double p = rate();
        return Math.max(0, errorSquares - 2 * p * products + p * p * sentSquares);
    }

    public double standardError() {
        return Math.sqrt(scatter()) / sent;
    }

    /** Kish's count of equal errors that would be as informative. */
    public double effectiveErrors() {
        return errorSquares > 0 ? errors * errors / errorSquares : 0;
    }
}
