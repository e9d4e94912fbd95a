package dflink.link;

import com.google.gson.JsonObject;
import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.lanes.Seeds;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.receiver.Equalising;
import dflink.receiver.FixedSystem;
import dflink.receiver.Receiver;
import dflink.sampling.BadDraws;
import dflink.sampling.RareErrors;
import dflink.stats.Counts;
import dflink.stats.Moments;
import dflink.stats.Tally;
import dflink.theory.DetectionOrder;
import dflink.theory.Equaliser;
import dflink.theory.ErrorFilter;
import dflink.theory.ErrorRates;
import dflink.theory.Noise;
import dflink.theory.Structure;
import dflink.transmitter.Precoding;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A link whose trials are drawn by importance sampling. Counts stay raw; all sums for estimates are weighted. */
final class ImportanceLink implements Operating {
    private static final int MOST_FADING_STREAMS = 16;

    private final Link link;
    private final Noise noise;
    private final Operating direct;
    private final Equalising receiver;
    private final Layout layout;
    private final Optional<Known> fixed;
    private final Map<Long, BadDraws> tunedBySeed = new ConcurrentHashMap<>();

    /** The receiver on one known channel; {@code slots} says where each of its streams is counted. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Known(RareErrors errors, List<Constellation> constellations, int[] slots, double rate) {}

    /** What keeps the method from a link, if anything does. */
    static Optional<String> uncovered(Channel channel, boolean transmitterIsCovered, Receiver receiver) {
        Shape shape = channel.shape();
        boolean channelIsCovered = shape.hasMemory()
                ? shape.kind() == Shape.Kind.ISI && channel.fixed().isPresent()
                : channel.recipe().isPresent();
        if (!channelIsCovered || channel.isEstimated()) {
            return Optional.of((channel.isEstimated()
                            ? "csi_error"
                            : shape.isMulticast()
                                    ? "multicast"
                                    : shape.kind() == Shape.Kind.ISI ? "rayleigh-isi" : "asynchronous cdma")
                    + ", only awgn, matrix, rayleigh, isi and synchronous cdma");
        }
        if (!transmitterIsCovered) {
            return Optional.of("this transmitter, only plain, svd, gmd and ucd");
        }
        if (!(receiver instanceof Equalising)) {
            return Optional.of("this receiver, only mf, zf, mmse, zf-dfe and mmse-dfe");
        }
        return channel.recipe()
                .filter(recipe -> recipe.gainRows() > 1 && shape.tx() > MOST_FADING_STREAMS)
                .map(recipe -> "fading with more than " + MOST_FADING_STREAMS + " transmit antennas");
    }

    ImportanceLink(Link link, Noise noise, Operating direct) {
        this.link = link;
        this.noise = noise;
        this.direct = direct;
        receiver = link.equalising().orElseThrow();
        Layout plain = direct.layout();
        layout = new Layout(0, 1, plain.uses(), plain.senders(), plain.slots(), false);
        fixed = link.channel.fixed().map(h -> direct instanceof StreamLink stream ? onStream(stream) : onMatrix(h));
    }

    private Known known(
            List<ErrorFilter> filters, List<Constellation> constellations, int[] order, int[] slots, double rate) {
        Shape shape = link.channel.shape();
        List<ErrorFilter> used = filters.stream()
                .map(filter -> receiver.usesSlips() ? filter : filter.withoutFeedback())
                .toList();
        return new Known(
                new RareErrors(new RareErrors.Model(
                        used,
                        constellations,
                        order,
                        shape.rx(),
                        shape.block(),
                        receiver.plan().structure() == Structure.USER_BY_USER)),
                constellations,
                slots,
                rate);
    }

    private Known onStream(StreamLink stream) {
        List<Constellation> constellations = link.scheme.frame().constellations();
        return known(
                stream.errors(),
                constellations,
                stream.design().filters().orElseThrow().order(),
                Ranks.natural(constellations.size()),
                stream.design().rate());
    }

    private Known onMatrix(Matrix h) {
        Precoding precoding = link.scheme.design(h, noise.felt());
        int[] sent = Precoding.sent(precoding.constellations());
        List<Constellation> constellations =
                Arrays.stream(sent).mapToObj(precoding.constellations()::get).toList();
        Equaliser filters = receiver.filters(new FixedSystem(
                precoding.through().apply(h).get(0).selectColumns(sent),
                noise,
                constellations,
                sent,
                DetectionOrder.INDEX));
        return known(
                IntStream.range(0, sent.length)
                        .mapToObj(k -> filters.error(k, noise.amplitude()))
                        .toList(),
                constellations,
                filters.order(),
                link.channel.fixed().isPresent() ? Ranks.natural(sent.length) : sent,
                noise.rate(filters.sinr()));
    }

    @Override
    public void requireRunnable() {
        direct.requireRunnable();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Optional<ErrorRates> theory() {
        return direct.theory();
    }

    @Override
    public JsonObject analyse() {
        return direct.analyse();
    }

    @Override
    public Supplier<Tally> wire(Circuit circuit) {
        return () -> {
            UniformRandomProvider random = Seeds.of(circuit.seed(), "importance", circuit.chunk());
            Tally tally = Tally.EMPTY;
            for (int trial = 0; trial < (link.channel.shape().block() < 100 ? 512 : 64); trial++) {
                tally = tally.plus(trial(circuit.seed(), random, trial == 0 ? 1 : 0));
            }
            return tally;
        };
    }

    private BadDraws draws(long seed) {
        return tunedBySeed.computeIfAbsent(
                seed,
                same -> BadDraws.tuned(
                        link.channel.recipe().orElseThrow(),
                        noise.variance(),
                        h -> onMatrix(h).errors.roughRate(),
                        Seeds.of(seed, "pilot", 0)));
    }

    private Tally trial(long seed, UniformRandomProvider random, int chunks) {
        Optional<BadDraws.Weighted> drawn =
                fixed.isPresent() ? Optional.empty() : Optional.of(draws(seed).next(random));
        Known known = fixed.orElseGet(() -> onMatrix(drawn.orElseThrow().channel()));
        double ofChannel = drawn.map(BadDraws.Weighted::weight).orElse(1.0);
        RareErrors.Outcome outcome = known.errors.trial(random);
        double weight = ofChannel * outcome.weight();
        // What is sent needs a weight only if it depends on the draw.
        double ofSent = link.scheme.frame().load().steady() ? 1 : ofChannel;
        long times = link.channel.shape().block();
        double[] slots = new double[layout.slots().size() * Tally.SLOT];
        for (int k = 0; k < known.slots.length; k++) {
            int at = known.slots[k] * Tally.SLOT;
            slots[at + Tally.BIT_ERRORS] = weight * outcome.bitErrors()[k];
            slots[at + Tally.SYMBOL_ERRORS] = weight * outcome.symbolErrors()[k];
            slots[at + Tally.BITS] =
                    ofSent * times * known.constellations.get(k).bits();
            slots[at + Tally.SYMBOLS] = ofSent * times;
        }
        long wrongBits = Arrays.stream(outcome.bitErrors()).sum();
        Counts counts = new Counts(
                1,
                Math.min(1, wrongBits),
                times * known.slots.length,
                Arrays.stream(outcome.symbolErrors()).sum(),
                times
                        * known.constellations.stream()
                                .mapToInt(Constellation::bits)
                                .sum(),
                wrongBits);
        return new Tally(
                chunks,
                counts,
                Moments.ofTrial(weight * wrongBits, ofSent * counts.bits()),
                Moments.ofTrial(weight * counts.symbolErrors(), ofSent * counts.symbols()),
                slots,
                new long[0],
                weight * counts.trialErrors(),
                ofChannel * known.rate,
                0,
                0,
                0,
                0);
    }
}
