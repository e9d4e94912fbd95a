package dflink.sampling;

import dflink.stats.Counts;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The real receiver during an error event, symbol by symbol. It can be saved after a wrong slot, and many copies go on from
 * there with fresh symbols and noise.
 *
 * <p>A second error that owes nothing to the first is too rare to be met by chance, yet it belongs to the event if it comes
 * within the gap. So a few decisions are forced to be wrong, and the run's weight makes up for that.
 */
final class EventRun {
    /** The share of copies in which an error is forced before the gap has passed. */
    private static final double FORCED_SHARE = 0.3;

    /** The symbols that are run before the signals are moved back to the start of their arrays. */
    private static final int ROOM = 256;

    private final SlicerModel model;
    private final WordLayout layout;
    private final EventLimits limits;
    private final UniformRandomProvider random;
    private final Normals normals;
    private final double[] predictor;
    private final double deviation;
    private final double forcing;

    /** How many past symbols are kept: those that interfere, and always the last. */
    private final int past;

    private final int origin;
    private final double[] symbols;
    private final double[] noise;

    /** What wrong decisions so far will add to the slicer's input at each time. */
    private final double[] fedBack;

    private int now;
    private int lastOff;
    private int slots;
    private int quietSlots;
    private boolean slicerErred;
    private int slotSymbols;
    private int slotBits;
    private Event event = Event.NONE;
    private double weight;
    private long symbolsRun;
    private long wrongSymbols;
    private long wrongBits;

    /** A receiver at the end of a slot. */
    @SuppressWarnings("ArrayRecordComponent")
    record Saved(double[] signals, int lastOff, int slots, int quietSlots, Event event) {}

    EventRun(SlicerModel model, WordLayout layout, EventLimits limits, UniformRandomProvider random) {
        this.model = model;
        this.layout = layout;
        this.limits = limits;
        this.random = random;
        normals = new Normals(random);
        predictor = model.noise.predictor(model.noiseOrder);
        deviation = model.noise.deviation(model.noiseOrder);
        forcing = FORCED_SHARE / ((limits.gap() + 1) * layout.perSlot());
        past = Math.max(1, model.behind);
        origin = Math.max(past, predictor.length);
        symbols = new double[origin + ROOM + layout.perSlot() + Math.max(model.ahead, model.feedback.length) + 1];
        noise = new double[symbols.length];
        fedBack = new double[symbols.length];
    }

    /** Starts an event with the error that was last drawn, at this place in a slot, and runs to the slot's end. */
    void start(FirstErrors first, int place) {
        now = origin;
        System.arraycopy(first.symbols, first.now - past, symbols, now - past, past + model.ahead + 1);
        System.arraycopy(
                first.noise, first.now - predictor.length, noise, now - predictor.length, predictor.length + 1);
        Arrays.fill(fedBack, now, now + model.feedback.length + 1, 0);
        lastOff = 0;
        slots = 0;
        event = Event.NONE;
        weight = 1;
        decide(first.levelsOff);
        finishSlot(place + 1, false);
    }

    Saved save() {
        double[] signals = new double[past + model.ahead + predictor.length + model.feedback.length];
        int symbolCount = past + model.ahead;
        System.arraycopy(symbols, now - past, signals, 0, symbolCount);
        System.arraycopy(noise, now - predictor.length, signals, symbolCount, predictor.length);
        System.arraycopy(fedBack, now, signals, symbolCount + predictor.length, model.feedback.length);
        return new Saved(signals, lastOff, slots, quietSlots, event);
    }

    private void restore(Saved saved) {
        now = origin;
        int symbolCount = past + model.ahead;
        System.arraycopy(saved.signals, 0, symbols, now - past, symbolCount);
        System.arraycopy(saved.signals, symbolCount, noise, now - predictor.length, predictor.length);
        System.arraycopy(saved.signals, symbolCount + predictor.length, fedBack, now, model.feedback.length);
        lastOff = saved.lastOff;
        slots = saved.slots;
        quietSlots = saved.quietSlots;
        event = saved.event;
    }

    /** Runs a copy until one more slot is wrong or the event is over; or, {@code toEnd}, until it is over. */
    void resume(Saved saved, boolean toEnd) {
        restore(saved);
        weight = 1;
        while (!isOver() && (toEnd || event.wrongSlots() == saved.event.wrongSlots())) {
            if (now > origin + ROOM) {
                restore(save());
            }
            finishSlot(0, !toEnd);
        }
    }

    /** An event ends after a gap of slots without a wrong decision, or is cut off. */
    boolean isOver() {
        return quietSlots >= limits.gap() || isCutOff();
    }

    boolean isCutOff() {
        return quietSlots < limits.gap() && slots >= limits.longest();
    }

    Event event() {
        return event;
    }

    /** The event's length so far, its gap included. */
    int slots() {
        return slots;
    }

    /** The chance of what happened since the start or the last resumption, over its chance with errors forced. */
    double weight() {
        return weight;
    }

    /** All that was run, as one trial. */
    Counts counts() {
        return new Counts(1, 1, symbolsRun, wrongSymbols, symbolsRun * layout.bitsPerLevel(), wrongBits);
    }

    private void finishSlot(int place, boolean forces) {
        for (int i = place; i < layout.perSlot(); i++) {
            step(forces);
        }
        if (slotBits > 0) {
            event = event.with(slots, slotSymbols, slotBits);
        }
        slots++;
        quietSlots = slicerErred ? 0 : quietSlots + 1;
        wrongSymbols += slotSymbols;
        wrongBits += slotBits;
        slicerErred = false;
        slotSymbols = 0;
        slotBits = 0;
    }

    private void step(boolean forces) {
        symbols[now + model.ahead] = model.randomSymbol(random);
        fedBack[now + model.feedback.length] = 0;
        double predicted = 0;
        for (int j = 0; j < predictor.length; j++) {
            predicted += predictor[j] * noise[now - 1 - j];
        }
        double mean = model.interference(symbols, now) + fedBack[now] + predicted;
        boolean forced = forces && random.nextDouble() < forcing;
        double innovation = deviation * (forced ? erring(mean) : normals.next());
        int off = model.levelsOff(symbols[now], mean + innovation);
        if (forced || (forces && off != 0)) {
            double chance = chanceUp(mean) + chanceDown(mean);
            weight *= chance / (forcing + (1 - forcing) * chance);
        } else if (forces) {
            weight /= 1 - forcing;
        }
        noise[now] = predicted + innovation;
        decide(off);
    }

    private double chanceUp(double mean) {
        return symbols[now] == model.top ? 0 : Normals.tail((1 - mean) / deviation);
    }

    private double chanceDown(double mean) {
        return symbols[now] == -model.top ? 0 : Normals.tail((1 + mean) / deviation);
    }

    /** A standard normal innovation, given that the decision is wrong. If that cannot be, the copy has no weight. */
    private double erring(double mean) {
        double up = chanceUp(mean);
        double either = up + chanceDown(mean);
        if (either == 0) {
            return 0;
        }
        return random.nextDouble() < up / either
                ? normals.nextBeyond((1 - mean) / deviation)
                : -normals.nextBeyond((1 + mean) / deviation);
    }

    private void decide(int off) {
        for (int j = 0; off != 0 && j < model.feedback.length; j++) {
            fedBack[now + 1 + j] -= 2 * off * model.feedback[j];
        }
        slicerErred |= off != 0;
        int dataOff = layout.differential() ? off + lastOff : off;
        if (dataOff != 0) {
            int data = level(now) + (layout.differential() ? level(now - 1) : 0);
            int differing = (data ^ (data + dataOff)) & model.top;
            slotBits += Integer.bitCount(differing ^ (differing >> 1));
            slotSymbols += Math.min(1, differing);
        }
        lastOff = off;
        symbolsRun++;
        now++;
    }

    private int level(int time) {
        return ((int) symbols[time] + model.top) / 2;
    }
}
