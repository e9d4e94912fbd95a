package dflink.stats;

/**
 * What some trials say of one error rate.
 *
 * @param failed the trials in which it happened
 */
public record Evidence(Moments sums, long trials, long failed, Kind kind) {
    /** What a trial is. */
    public enum Kind {
        /** Sent as it would be. */
        PLAIN(0),

        /** Drawn by importance sampling, and counted with its weight. */
        WEIGHTED(100),

        /** A whole estimate of the rate, from samples of its own. */
        REPLICA(12);

        private final int minSamples;

        Kind(int minSamples) {
            this.minSamples = minSamples;
        }
    }

    /** Whether the trials come from importance sampling. */
    public boolean weighted() {
        return kind != Kind.PLAIN;
    }

    /** The replicas, or the effective number of weighted trials. */
    public double samples() {
        return kind == Kind.REPLICA ? trials : sums.effectiveErrors();
    }

    /** The {@link #samples} over the fewest whose variance can be trusted. */
    public double shareOfSamplesNeeded() {
        return weighted() ? samples() / kind.minSamples : Double.POSITIVE_INFINITY;
    }

    public Interval interval() {
        return switch (kind) {
            case PLAIN -> Interval.of(sums, trials, failed);
            case WEIGHTED -> sums.errors() == 0 ? new Interval(0, 1) : factors().times(sums.rate());
            case REPLICA -> trials < 2 ? new Interval(0, 1) : factors().times(sums.rate());
        };
    }

    /** Under importance sampling: the interval's half-width over the estimate, also where both underflow. */
    public double relativeHalfWidth() {
        return factors().halfWidth();
    }

    private Interval factors() {
        return kind == Kind.REPLICA ? Interval.factorsOfReplicas(sums, trials) : Interval.factorsOfWeighted(sums);
    }

    public double standardError() {
        if (kind == Kind.PLAIN || sums.errors() == 0) {
            return sums.standardError();
        }
        return sums.rate()
                * (kind == Kind.REPLICA
                        ? Interval.relativeErrorOfReplicas(sums, trials)
                        : Interval.relativeErrorOfWeighted(sums));
    }

    /** A weighted estimate of a probability near 1 can pass it by chance, and is then given as 1. */
    public Estimate estimate() {
        Interval interval = interval();
        return new Estimate(Math.min(1, sums.rate()), interval.low(), interval.high());
    }
}
