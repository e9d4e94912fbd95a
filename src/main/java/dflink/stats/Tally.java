package dflink.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All that some chunks found: one named section from each monitor. Tallies add, and adding them in chunk order gives
 * the same sums on any machine.
 *
 * @param seconds the time that workers spent on them
 */
public record Tally(long chunks, double seconds, List<Section> sections) {
    public static final Tally EMPTY = new Tally(0, 0, List.of());

    /** The section of a tally whose trials are each a whole estimate. */
    public static final String REPLICAS = "replicas";

    /** A section that only one of the two has is dropped, since it would not cover all trials. */
    public Tally plus(Tally other) {
        if (chunks == 0) {
            return other;
        }
        List<Section> sums = new ArrayList<>(sections.size());
        for (Section own : sections) {
            other.section(own.name()).ifPresent(theirs -> sums.add(own.plus(theirs)));
        }
        return new Tally(chunks + other.chunks, seconds + other.seconds, other.chunks == 0 ? sections : sums);
    }

    public Tally withSeconds(double workerSeconds) {
        return new Tally(chunks, workerSeconds, sections);
    }

    private Optional<Section> section(String name) {
        for (Section section : sections) {
            if (section.name().equals(name)) {
                return Optional.of(section);
            }
        }
        return Optional.empty();
    }

    /** The numbers of the {@link Totals} of this name, if all trials were monitored so. */
    public Optional<double[]> totals(String name) {
        return section(name).map(section -> ((Totals) section).values());
    }

    public ErrorSums errors() {
        return (ErrorSums) section(ErrorSums.NAME).orElse(ErrorSums.NONE);
    }

    public Counts counts() {
        return errors().counts();
    }

    public Moments bits() {
        return errors().bits();
    }

    /** What its trials say of the rate that these sums are of, such as that of bit errors. */
    public Evidence evidence(Moments sums, boolean weighted) {
        Evidence.Kind sampled = section(REPLICAS).isPresent() ? Evidence.Kind.REPLICA : Evidence.Kind.WEIGHTED;
        return new Evidence(sums, counts().trials(), counts().trialErrors(), weighted ? sampled : Evidence.Kind.PLAIN);
    }
}
