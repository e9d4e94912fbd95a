package dflink.campaign;

import com.google.gson.JsonObject;
import dflink.config.Node;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.ValueTypes;
import dflink.stats.Counts;
import dflink.stats.Interval;
import dflink.stats.Moments;
import dflink.stats.Tally;
import java.util.List;
import java.util.Optional;

/**
 * When a point has run enough.
 *
 * @param precision infinite if none is asked for
 * @param minBer 0 if no curve ends early
 */
public record StopRule(long maxBits, long minBits, long minErrors, double precision, double minBer) {
    /** With fewer, the variance of weighted trials is too uncertain to trust. */
    public static final int MIN_EFFECTIVE_TRIALS = 100;

    public static final String MAX_BITS_REACHED = "max_bits";

    public static final String ERRORS_REACHED = "errors";
    public static final String PRECISION_REACHED = "precision";
    private static final long MAX_COUNT = 1_000_000_000_000_000_000L;
    private static final Option<Long> MAX_BITS =
            new Option<>("max_bits", ValueTypes.count(1, MAX_COUNT), "1e8", "a point ends here at the latest");
    private static final Option<Long> MIN_BITS =
            new Option<>("min_bits", ValueTypes.count(0, MAX_COUNT), "0", "and not before this");
    private static final Option<Long> BITS = new Option<>("bits", ValueTypes.count(1, MAX_COUNT), "sets both bounds");
    private static final Option<Long> MIN_ERRORS =
            new Option<>("min_errors", ValueTypes.count(0, MAX_COUNT), "100", "trials in error that a point needs");
    private static final Option<Double> PRECISION = new Option<>(
            "precision",
            ValueTypes.real(1e-6, 10),
            "half-width of the 95 % interval over the BER; default: 0.15, none if min_errors is given, 0.1 for importance sampling");
    private static final Option<Double> MIN_BER = new Option<>(
            "min_ber",
            ValueTypes.real(0, 1),
            "a curve ends after the first point whose ber_high is below this, or that finds no error");

    static final List<Option<?>> OPTIONS = List.of(MAX_BITS, MIN_BITS, BITS, MIN_ERRORS, PRECISION, MIN_BER);

    /** Reads the rule, and adds it with its defaults to {@code settings}. */
    static StopRule read(Node.Mapping node, boolean importance, JsonObject settings) {
        Options options = new Options(node, OPTIONS, Keys.STOP);
        if (importance) {
            options.forbid(
                    MIN_ERRORS,
                    "does not apply to importance sampling, where nearly every trial errs and points stop on precision");
        }
        if (options.has(BITS)) {
            options.forbid(MAX_BITS, "cannot stand beside bits, which sets both bounds");
            options.forbid(MIN_BITS, "cannot stand beside bits, which sets both bounds");
        }
        long min = options.find(BITS).orElseGet(() -> options.get(MIN_BITS));
        long max = options.find(BITS).orElseGet(() -> options.get(MAX_BITS));
        if (min > max) {
            throw options.bad(MIN_BITS, "it is above max_bits, which is " + max + "; raise max_bits");
        }
        if (!options.has(MIN_ERRORS)) {
            options.setDefault(PRECISION, importance ? 0.1 : 0.15);
        }
        options.addTo(settings);
        return new StopRule(
                max,
                min,
                options.find(MIN_ERRORS).orElse(0L),
                options.find(PRECISION).orElse(Double.POSITIVE_INFINITY),
                options.find(MIN_BER).orElse(0.0));
    }

    /** A curve's rule on top of the campaign's. Either way to bound the bits replaces the other. */
    static Node.Mapping merge(Node.Mapping top, Node.Mapping own) {
        boolean bounds =
                own.find(MAX_BITS.name()).or(() -> own.find(MIN_BITS.name())).isPresent();
        return Paths.merge(
                own.find(BITS.name()).isPresent()
                        ? top.without(MAX_BITS.name(), MIN_BITS.name())
                        : bounds ? top.without(BITS.name()) : top,
                own);
    }

    /** Why a point with this tally is finished, if it is. */
    public Optional<String> reason(Tally tally, boolean weighted) {
        Counts counts = tally.counts();
        if (minBits < maxBits && counts.trials() > 0 && counts.bits() >= minBits && counts.trialErrors() >= minErrors) {
            if (Double.isInfinite(precision)) {
                return Optional.of(ERRORS_REACHED);
            }
            if (weighted ? isPreciseWeighted(tally.bits()) : isPrecise(tally)) {
                return Optional.of(PRECISION_REACHED);
            }
        }
        return counts.bits() >= maxBits ? Optional.of(MAX_BITS_REACHED) : Optional.empty();
    }

    /**
     * Whether a finished point is the last of its curve. One without errors is, whatever its bound: on long blocks that
     * can stay above any {@code minBer}, and a higher SNR would only spend the same bits to find none again.
     */
    public boolean endsCurve(Tally tally, boolean weighted) {
        return minBer > 0
                && (tally.counts().bitErrors() == 0
                        || tally.interval(tally.bits(), weighted).high() < minBer);
    }

    private boolean isPrecise(Tally tally) {
        double allowed = precision * tally.bits().rate();
        // The exact interval is slow, and wider than this estimate.
        return allowed > 0
                && Interval.Z * tally.bits().standardError() <= 1.02 * allowed
                && tally.interval(tally.bits(), false).halfWidth() <= allowed;
    }

    private boolean isPreciseWeighted(Moments bits) {
        return bits.effectiveErrors() >= MIN_EFFECTIVE_TRIALS
                && Interval.factorsOfWeighted(bits).halfWidth() <= precision;
    }

    /** An estimate of the share of its work that a point has done. */
    public double progress(Tally tally) {
        double bits = (double) tally.counts().bits();
        double width = Interval.Z * tally.bits().relativeError();
        double byErrors = Math.min(
                (tally.counts().trialErrors() + 1e-9) / minErrors,
                Double.isInfinite(precision) ? 1 : width > 0 ? precision * precision / (width * width) : 0);
        return Math.min(1, Math.max(bits / maxBits, Math.min(byErrors, bits / Math.max(1, minBits))));
    }
}
