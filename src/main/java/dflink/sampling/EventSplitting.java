package dflink.sampling;

import dflink.lanes.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Samples the error events that can start in a slot, by splitting. Level l is reached by the events with l wrong slots.
 * The copies that reach a level are resampled to a full set of equal weight, so that a long burst is met as often as a
 * short one. Every copy that ends goes into the {@link EventTables}.
 */
final class EventSplitting {
    static final int COPIES = 4096;

    /** A level gets fewer copies if separate events reach its count of wrong slots far more often. */
    private static final int FEW_COPIES = 256;

    private static final double FAR_RARER = 1e-4;

    private final EventRun run;
    private final WordLayout layout;
    private final UniformRandomProvider random;
    private final EventTables tables;

    /** For each level: about the chance that a word reaches it in one event, and that in the likeliest way. */
    private final double[] inOneEvent;

    private final double[] likeliest;
    private List<Copy> reached = new ArrayList<>();

    /** The weight of each copy that reached the level is this times its own. */
    private double scale;

    private record Copy(EventRun.Saved saved, double weight) {}

    private record Ended(Event event, int slots, boolean cutOff, double weight) {}

    private EventSplitting(EventRun run, WordLayout layout, UniformRandomProvider random) {
        this.run = run;
        this.layout = layout;
        this.random = random;
        tables = new EventTables(layout);
        inOneEvent = new double[layout.fatalSlots() + 1];
        likeliest = new double[inOneEvent.length];
    }

    static EventTables sample(
            FirstErrors first, EventRun run, WordLayout layout, EventLimits limits, UniformRandomProvider random) {
        EventSplitting splitting = new EventSplitting(run, layout, random);
        splitting.start(first, limits.gap() * layout.perSlot());
        for (int level = 1; level <= layout.fatalSlots(); level++) {
            Cancellation.check();
            splitting.passLevel(level);
        }
        return splitting.tables;
    }

    /** An event starts in a slot after a gap of right decisions, so its chance is one on that condition. */
    private void start(FirstErrors first, int gap) {
        int draws = COPIES / layout.perSlot() * layout.perSlot();
        double gapBroken = 0;
        for (int i = 0; i < draws; i++) {
            int place = i % layout.perSlot();
            double weight = first.next() / draws;
            int right = first.rightBefore();
            // The first error within a gap may be at any place that has only right decisions before it there.
            gapBroken += weight * Math.min(gap, right + 1);
            if (right >= gap + place) {
                run.start(first, place);
                reached.add(new Copy(run.save(), weight));
            }
        }
        scale = layout.perSlot() / (1 - gapBroken);
    }

    private void passLevel(int level) {
        List<Copy> parents = reached;
        reached = new ArrayList<>();
        double total = sum(parents, Copy::weight);
        double chance = scale * total;
        if (!(chance >= Double.MIN_NORMAL)) {
            return;
        }
        tables.addLevel(level, chance, 1 / sum(parents, copy -> copy.weight / total * (copy.weight / total)));
        int copies = matters(level, chance) ? COPIES : FEW_COPIES;
        List<Ended> ended = new ArrayList<>();
        // Systematic resampling: copy i comes from the parent at (i + offset) / copies of the total weight.
        double offset = random.nextDouble();
        int parent = 0;
        double passed = parents.get(0).weight / total;
        for (int i = 0; i < copies; i++) {
            while (passed <= (i + offset) / copies && parent < parents.size() - 1) {
                passed += parents.get(++parent).weight / total;
            }
            run.resume(parents.get(parent).saved, level == layout.fatalSlots());
            if (run.isOver()) {
                addEnded(ended);
            } else if (run.weight() > 0) {
                reached.add(new Copy(run.save(), run.weight()));
            }
        }
        // Forced errors keep the sum of the weights only on average, and a failure would raise that noise to the power
        // t.
        scale = chance / (sum(ended, Ended::weight) + sum(reached, Copy::weight));
        ended.forEach(own -> tables.add(own.event, own.slots, own.cutOff, scale * own.weight));
    }

    /** Most copies of one parent end alike, and are then entered in the tables as one. */
    @SuppressWarnings("ReferenceEquality")
    private void addEnded(List<Ended> ended) {
        int last = ended.size() - 1;
        boolean alike = last >= 0 && ended.get(last).event == run.event() && ended.get(last).slots == run.slots();
        double weight = run.weight() + (alike ? ended.remove(last).weight : 0);
        ended.add(new Ended(run.event(), run.slots(), run.isCutOff(), weight));
    }

    /** One more event among the t + 1 of a failure may be in any slot, but their order does not count. */
    private boolean matters(int level, double chance) {
        inOneEvent[level] = Math.min(1, chance * layout.slots() / layout.fatalSlots());
        likeliest[level] = inOneEvent[level];
        for (int part = 1; part < level; part++) {
            likeliest[level] = Math.max(likeliest[level], inOneEvent[part] * likeliest[level - part]);
        }
        return inOneEvent[level] >= FAR_RARER * likeliest[level];
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> weight) {
        double sum = 0;
        for (T item : items) {
            sum += weight.applyAsDouble(item);
        }
        return sum;
    }
}
