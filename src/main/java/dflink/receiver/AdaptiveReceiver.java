package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.modem.Constellation;
import dflink.signal.DelayLine;
import dflink.signal.algebra.BandPattern;
import dflink.theory.Noise;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A DFE that is told nothing of the channel: it learns from known symbols before each block, then from its decisions. */
public final class AdaptiveReceiver implements Receiver {
    private static final Option<String> ALGORITHM =
            new Option<>("algorithm", ValueTypes.choice("lms", "nlms", "rls"), "rls", "the rule that moves the taps");
    private static final Option<Integer> TRAINING = new Option<>(
            "training",
            ValueTypes.integer(1, Shape.MAX_BLOCK),
            "200",
            "known symbols before each block; they count in neither errors nor energy");
    private static final Option<Double> STEP =
            new Option<>("step", ValueTypes.real(1e-6, 1.99), "of lms (default 0.01) and nlms (default 0.1)");
    private static final Option<Double> FORGETTING =
            new Option<>("forgetting", ValueTypes.real(0.5, 1), "0.999", "of rls");
    private static final Option<Integer> FORWARD =
            new Option<>("feedforward_taps", ValueTypes.integer(1, 128), "11", "the forward filter's length");
    private static final Option<Integer> BACK =
            new Option<>("feedback_taps", ValueTypes.integer(0, 128), "default: the channel's memory");
    private static final Option<Integer> DELAY =
            new Option<>("delay", ValueTypes.integer(0, 1024), "default: feedforward_taps - 1");

    public static final Part<Receiver> PART = new Part<>(
            "adaptive-dfe",
            "A DFE that learns its taps: trained, then decision-directed.",
            List.of(ALGORITHM, TRAINING, STEP, FORGETTING, FORWARD, BACK, DELAY),
            AdaptiveReceiver::new);

    /** The weight of each symbol in the running means that remove the bias. */
    private static final float SMOOTHING = 1f / 64;

    /** Taps start again when the running sum of squared errors passes this. */
    private static final float RESTART = 1e6f;
    /** A block has diverged if it ends with a sum past this: twice the error of taps that are all zero. */
    private static final float DIVERGED = 2 / SMOOTHING;

    private final Options options;
    private final boolean recursive;
    private final int forward;
    private final int delay;
    private final int training;

    private AdaptiveReceiver(Options options) {
        this.options = options;
        recursive = options.get(ALGORITHM).equals("rls");
        options.forbid(recursive ? STEP : FORGETTING, "does not apply to " + options.get(ALGORITHM));
        if (!recursive) {
            options.setDefault(STEP, options.get(ALGORITHM).equals("lms") ? 0.01 : 0.1);
        }
        forward = options.get(FORWARD);
        options.setDefault(DELAY, forward - 1);
        delay = options.get(DELAY);
        training = options.get(TRAINING);
    }

    @Override
    public boolean feedsBack() {
        return true;
    }

    @Override
    public MatrixReceiver onMatrix(BandPattern band, List<Constellation> constellations) {
        throw new Refusal(
                "receiver", "adaptive-dfe needs a plain stream of symbols on isi or rayleigh-isi; use mmse-dfe here");
    }

    @Override
    public StreamReceiver onStream(Channel channel, List<Constellation> constellations) {
        Shape shape = channel.shape();
        if (shape.tx() > 1) {
            throw new Refusal(
                    "receiver",
                    "adaptive-dfe decides one stream, and this channel has " + shape.tx() + "; use mmse-dfe");
        }
        if (delay >= forward + shape.memory()) {
            throw new Refusal(
                    "receiver.delay",
                    "the symbol has left the filter by then; use 0 to " + (forward + shape.memory() - 1));
        }
        if (channel.variesInTime() && training > shape.block()) {
            throw new Refusal(
                    "receiver.training",
                    "with Doppler it may be no longer than the block; shorten it, or lengthen the block");
        }
        return noise -> new StreamReceiver.Design(
                DelayLine.windows(training + shape.block()),
                Optional.empty(),
                Double.NaN,
                new Convergence(
                        channel,
                        constellations.get(0),
                        noise,
                        options.get(ALGORITHM),
                        options.find(STEP).orElse(0.0),
                        training,
                        forward * shape.rx(),
                        feedbackTaps(shape)),
                (circuit, data, sink) -> wire(circuit, channel, data, noise, sink));
    }

    private int feedbackTaps(Shape shape) {
        return options.find(BACK).orElse(shape.memory());
    }

    private void wire(Circuit circuit, Channel channel, DelayLine.Data data, Noise noise, StreamReceiver.Sink sink) {
        Shape shape = channel.shape();
        int back = feedbackTaps(shape);
        int window = forward * shape.rx();
        int size = window + back;
        ReceivedSamples samples = new ReceivedSamples(circuit, channel, data, noise, forward, delay);
        data.reach(back, 0);
        int inputs = circuit.reserveEntries(size);
        int weights = circuit.reserveEntries(size);
        int estimate = circuit.reserveEntries(1);
        int miss = circuit.reserveEntries(1);
        int target = circuit.reserveEntries(1);
        int means = circuit.reserveEntries(2);
        int errorCounts = circuit.reserveRows(DelayLine.WINDOW);
        double power = Convergence.receivedPower(channel, noise);
        Adaptation rule = recursive
                ? Adaptation.recursiveLeastSquares(
                        circuit,
                        weights,
                        inputs,
                        size,
                        options.get(FORGETTING).floatValue(),
                        10 / Math.sqrt(Math.min(1, power)))
                : Adaptation.leastMeanSquares(
                        circuit,
                        weights,
                        inputs,
                        size,
                        options.get(STEP).floatValue(),
                        options.get(ALGORITHM).equals("nlms"));
        int newest = inputs + (window - shape.rx()) * ENTRY;
        BitSet diverged = new BitSet(LANES);
        circuit.afterDraw(() -> {
            for (int lane = 0; lane < LANES; lane++) {
                if (!(circuit.get(means + ENTRY, lane) < DIVERGED)) {
                    diverged.set(lane);
                }
            }
            sink.diverged(diverged.cardinality());
        });
        circuit.eachStep(() -> {
            int start = circuit.step() * DelayLine.WINDOW;
            for (int lane = 0; lane < LANES; lane++) {
                // A lane whose taps have run away starts again, as a real receiver would.
                if (start == 0 || !(circuit.get(means + ENTRY, lane) < RESTART)) {
                    diverged.set(lane, start > 0);
                    rule.reset(lane);
                    for (int i = 0; i < size; i++) {
                        circuit.set(weights + i * ENTRY, lane, 0, 0);
                    }
                    circuit.set(means, lane, 0, 0);
                    circuit.set(means + ENTRY, lane, 0, 0);
                }
            }
            if (start == 0) {
                IntStream.range(1, forward)
                        .forEach(i -> samples.take(inputs + i * shape.rx() * ENTRY, delay - forward + i));
                circuit.copy(inputs + window * ENTRY, data.values().at(-back), 2 * back);
            }
            for (int tick = 0; tick < DelayLine.WINDOW; tick++) {
                Rows rows = circuit.rows();
                int sent = data.values().at(tick);
                circuit.copy(inputs, inputs + shape.rx() * ENTRY, 2 * (window - shape.rx()));
                samples.take(newest, tick + delay);
                circuit.sums().dot(Product.AB, estimate, ZERO, weights, ENTRY, inputs, ENTRY, size);
                // An MMSE estimate's gain is its energy over that plus the error's.
                rows.mix(target, 1, means, 1, means + ENTRY, 1);
                rows.divide(target, target, means, 0);
                rows.scale(miss, estimate, 2, target);
                rows.mix(miss, 1, miss, -1, sent, 2);
                data.alphabet().decide(0, miss, ONE, data.levels().at(tick), target, errorCounts + tick * ROW);
                rows.mix(target, start + tick < training ? 0 : 1, target, 1, sent, 2);
                rows.mix(miss, 1, target, -1, estimate, 2);
                smooth(circuit, means, estimate);
                smooth(circuit, means + ENTRY, miss);
                rule.update(miss);
                if (back > 0) {
                    circuit.copy(inputs + window * ENTRY, inputs + (window + 1) * ENTRY, 2 * (back - 1));
                    circuit.copy(inputs + (size - 1) * ENTRY, target, 2);
                }
            }
            sink.count(errorCounts, start - training, DelayLine.WINDOW);
        });
    }

    private static void smooth(Circuit circuit, int mean, int value) {
        circuit.rows().mix(mean, 1 - SMOOTHING, mean, 0, ZERO, 1);
        circuit.sums().dot(Product.CONJ_A_B, mean, mean, value, ENTRY, value, ENTRY, 1);
    }
}
