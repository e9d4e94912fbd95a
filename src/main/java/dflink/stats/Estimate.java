package dflink.stats;

/** A value with the ends of its 95 % interval, each NaN where it is not known. */
public record Estimate(double value, double low, double high) {
    public double halfWidth() {
        return (high - low) / 2;
    }
}
