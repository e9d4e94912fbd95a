package dflink.stats;

/**
 * What some trials say of one error rate.
 *
 * @param failed the trials in which it happened
 * @param weighted whether the trials were drawn by importance sampling
 */
public record Evidence(Moments sums, long trials, long failed, boolean weighted) {
    public Interval interval() {
        return weighted ? Interval.ofWeighted(sums) : Interval.of(sums, trials, failed);
    }

    /** A weighted estimate of a probability near 1 can pass it by chance, and is then given as 1. */
    public Estimate estimate() {
        Interval interval = interval();
        return new Estimate(Math.min(1, sums.rate()), interval.low(), interval.high());
    }
}
