package dflink.link;

import static dflink.lanes.Lanes.LANES;

import dflink.campaign.Task;
import dflink.channel.Shape;
import dflink.engine.Chunks;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.monitor.Monitor;
import dflink.monitor.MonitorInput;
import dflink.monitor.TrialShape;
import dflink.signal.Complexes;
import dflink.signal.DelayLine;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Source;
import dflink.signal.modem.Symbols;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Runs a link as it always runs, and notes what each trial drew and how many bits each decision got wrong. */
final class Recording implements Monitor {
    /** How many times before and after a block are noted. */
    static final int MARGIN = 64;

    /**
     * What was drawn for one time.
     *
     * @param points the index of each stream's data symbol
     * @param sent what each stream sends, of unit energy: its point, or with THP what leaves the modulo
     * @param noise of unit variance, for each output
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Instant(int[] points, Complex[] sent, Complex[] noise) {}

    /**
     * @param channel the taps, one above the other
     * @param bitErrors of each decision, by time and then by stream
     */
    record Trial(Matrix channel, Map<Integer, Instant> instants, List<Integer> bitErrors) {}

    final Shape shape;
    final List<Constellation> constellations;
    final double snr;
    final List<Trial> trials = new ArrayList<>();

    private final Circuit circuit;
    private final Symbols symbols;

    Recording(String keys, int batches) {
        Task task = Chunks.tasks(keys).get(0);
        Link link = task.curve().link();
        shape = link.channel().shape();
        constellations = link.scheme().format().constellations();
        snr = Math.pow(10, task.level().snrDb() / 10) * link.channel().scale();
        circuit = new Circuit(task.curve().seed());
        int window = shape.hasMemory() ? DelayLine.WINDOW : 1;
        Source source = link.transmitter().source();
        symbols = source.wire(circuit, source.alphabet(circuit, constellations), window);

        Chain chain = (Chain) task.operatingPoint();
        LaneMatrix channel = chain.wireEstimate(circuit).matrix();
        circuit.beforeDraw(() -> IntStream.range(0, LANES)
                .forEach(lane -> trials.add(new Trial(channel.read(lane), new HashMap<>(), new ArrayList<>()))));
        DelayLine<Complexes> noise = DelayLine.wireNoise(circuit, shape.rx(), window);
        int margin = shape.hasMemory() ? MARGIN : 0;
        if (margin > 0) {
            symbols.extend(margin, margin);
            noise.extend(margin, margin);
        }
        circuit.eachStep(() -> {
            for (int time = circuit.step() == 0 ? -margin : margin; time < window + margin; time++) {
                note(circuit.step() * window + time, time, noise.at(time));
            }
        });
        chain.wire(circuit, List.of(this));
        circuit.close(new float[0]);

        circuit.runChunk(
                0,
                batches,
                task.operatingPoint().shape().draws(),
                task.operatingPoint().shape().steps());
    }

    private void note(int position, int time, Complexes noise) {
        for (int lane = 0; lane < LANES; lane++) {
            int[] points = new int[shape.tx()];
            for (int k = 0; k < points.length; k++) {
                points[k] = symbols.point(constellations.get(k), k, time, lane);
            }
            trial(lane)
                    .instants
                    .put(position, new Instant(points, entries(symbols.values().at(time), lane), entries(noise, lane)));
        }
    }

    private static Complex[] entries(Complexes vector, int lane) {
        return IntStream.range(0, vector.size())
                .mapToObj(i -> new Complex(vector.re(i, lane), vector.im(i, lane)))
                .toArray(Complex[]::new);
    }

    private Trial trial(int lane) {
        return trials.get(trials.size() - LANES + lane);
    }

    @Override
    public Supplier<Section> wire(Circuit same, MonitorInput link) {
        link.decisions().wireListener((first, times, position) -> {
            for (int i = 0; i < times * shape.tx() * LANES; i++) {
                int symbol = i / LANES;
                trial(i % LANES)
                        .bitErrors
                        .add(link.decisions().bitErrors(symbol % shape.tx(), first + symbol / shape.tx(), i % LANES));
            }
        });
        return () -> new Totals("recording");
    }

    @Override
    public Map<String, Object> columns(Tally tally, TrialShape trials) {
        return Map.of();
    }
}
