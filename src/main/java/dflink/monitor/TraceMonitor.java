package dflink.monitor;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.modem.Constellation;
import dflink.signal.Complexes;
import dflink.signal.modem.DecisionBuffer;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Notes every symbol of a link's first trials: what was sent, what the slicer was given, and what was decided. */
public final class TraceMonitor implements Monitor {
    private final int trials;
    private final Consumer<List<Symbol>> sink;

    /**
     * One symbol, in the units of a constellation of unit mean energy.
     *
     * @param time counted from the trial's first data symbol, so that an adaptive receiver's training is negative
     * @param estimate NaN if the receiver decides without one
     */
    public record Symbol(
            long trial, long time, TrialShape.Slot owner, Complex sent, Complex estimate, Complex decided) {}

    /** The sink gets each trial in turn, in the order of time and stream. */
    public TraceMonitor(int trials, Consumer<List<Symbol>> sink) {
        this.trials = trials;
        this.sink = sink;
    }

    @Override
    public boolean needsPoints() {
        return true;
    }

    @Override
    public Supplier<Section> wire(Circuit circuit, MonitorInput link) {
        List<List<Symbol>> byLane =
                Stream.<List<Symbol>>generate(ArrayList::new).limit(LANES).toList();
        DecisionBuffer.Listener listener = (first, times, position) -> {
            long start = (long) circuit.drawOfTrial() * link.shape().times() + position;
            for (int lane = 0; lane < LANES && circuit.trial(lane) < trials; lane++) {
                for (int i = 0; i < times && start + i < link.sent().times(); i++) {
                    note(byLane.get(lane), link, circuit.trial(lane), first + i, start + i, position < 0);
                }
            }
        };
        link.decisions().wireSlicerListener(listener);
        link.decisions().wireTrainingListener(listener);
        circuit.afterTrial(() -> {
            for (int lane = 0; lane < LANES && circuit.trial(lane) < trials; lane++) {
                sink.accept(List.copyOf(byLane.get(lane)));
                byLane.get(lane).clear();
            }
        });
        return () -> new Totals("trace");
    }

    /** The symbols of the buffer's time {@code now}, which is this time of the trial. */
    private static void note(
            List<Symbol> symbols, MonitorInput link, long trial, int now, long time, boolean training) {
        int lane = (int) (trial % LANES);
        DecisionBuffer decisions = link.decisions();
        MonitorInput.Sent sent = link.sent();
        int streams = link.shape().streams();
        int owners = sent.owners().size();
        for (int stream = 0; stream < streams; stream++) {
            if (link.bits().of(stream, lane) == 0) {
                continue;
            }
            int place = sent.places().get(stream);
            Constellation c = sent.symbols().alphabet().constellation(place, lane);
            int point = link.shape().window() == 1
                    ? sent.symbols().point(c, place, 0, lane)
                    : decisions.sentPoint(stream, now, lane);
            int decided = training ? point : decisions.decidedPoint(stream, now, lane, point);
            Complexes errors = decisions.estimateErrors(now);
            symbols.add(new Symbol(
                    trial,
                    time * (streams / owners) + stream / owners,
                    sent.owners().get(stream % owners),
                    new Complex(c.re(point), c.im(point)),
                    estimate(c, point, errors.re(stream, lane), errors.im(stream, lane), sent.modulo()),
                    new Complex(c.re(decided), c.im(decided))));
        }
    }

    /** A modulo slicer's grid is shrunk to make room for the dither, and its input is folded into the grid's width. */
    private static Complex estimate(Constellation c, int point, double errorRe, double errorIm, boolean modulo) {
        if (!Double.isFinite(errorRe + errorIm)) {
            return Complex.NaN;
        }
        if (!modulo) {
            return new Complex(c.re(point) + errorRe, c.im(point) + errorIm);
        }
        double scale = Math.sqrt(c.moduloEnergy());
        double im = c.im(point) + scale * errorIm;
        return new Complex(
                Math.IEEEremainder(c.re(point) + scale * errorRe, (c.topRe() + 1) * c.step()),
                c.isReal() ? im : Math.IEEEremainder(im, (c.topIm() + 1) * c.step()));
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape shape) {
        return Map.of();
    }
}
