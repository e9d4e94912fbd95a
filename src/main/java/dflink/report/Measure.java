package dflink.report;

import dflink.results.Point;
import dflink.results.Results;
import dflink.stats.Estimate;
import dflink.stats.Interval;
import dflink.stats.Moments;
import java.util.List;

/** A result column that has an interval, and so can be plotted or, if it is a probability, be met at some SNR. */
public enum Measure {
    BER("ber", "BER", "Bit error rate", "subsample_bit_errors"),
    SER("ser", "SER", "Symbol error rate", ""),
    FER("fer", "FER", "Share of trials in error", "subsample_trial_errors"),
    BLER("bler", "BLER", "Block error rate", "subsample_codeword_errors"),
    OUTAGE("outage", "outage probability", "Outage probability", "subsample_outages"),
    RATE("rate", "rate", "Achievable rate (bits per channel use)", ""),
    BER_RATIO("ber_ratio", "BER ratio", "BER over that of the baseline", "");

    final String column;
    /** Its name in a sentence, and on an axis. */
    final String words;

    final String axis;
    /** The column of its counts by subsample, if it has one. */
    final String subsamples;

    Measure(String column, String words, String axis, String subsamples) {
        this.column = column;
        this.words = words;
        this.axis = axis;
        this.subsamples = subsamples;
    }

    /** The one that all curves watched or searched for, or else the BER. */
    public static Measure watchedIn(Results results) {
        List<Measure> watched = results.curves().values().stream()
                .map(points -> Asked.of(points.get(0)).watched())
                .distinct()
                .toList();
        return watched.size() == 1
                ? watched.get(0)
                : watched.stream().anyMatch(own -> own != OUTAGE && own != RATE) || watched.isEmpty() ? BER : RATE;
    }

    Estimate of(Point point) {
        long trials = point.count("trials");
        if (this == FER
                && trials > 0
                && point.get("fer_high").isEmpty()
                && point.get("trial_errors").isPresent()
                && point.get("effective_sample_size").isEmpty()) {
            // The first release kept only the counts.
            long failed = point.count("trial_errors");
            Interval interval = Interval.of(Moments.ofEvents(failed, trials), trials, failed);
            return new Estimate(point.number(column), interval.low(), interval.high());
        }
        return new Estimate(point.number(column), point.number(column + "_low"), point.number(column + "_high"));
    }
}
