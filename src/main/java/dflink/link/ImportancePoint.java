package dflink.link;

import com.google.gson.JsonObject;
import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Refusal;
import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.lanes.Lanes;
import dflink.lanes.Seeds;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.monitor.RateMonitor;
import dflink.monitor.TrialShape;
import dflink.receiver.KnownChannel;
import dflink.receiver.Receiver;
import dflink.receiver.ReceiverModel;
import dflink.receiver.filters.EqualiserSpec;
import dflink.sampling.ChannelProposal;
import dflink.sampling.NoiseProposal;
import dflink.stats.Counts;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;
import dflink.stats.Tally;
import dflink.stats.Totals;
import dflink.theory.Noise;
import dflink.theory.equaliser.ErrorModel;
import dflink.theory.errors.ErrorRates;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.Precoding;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/** A link whose trials are drawn by importance sampling. Counts stay raw; all sums for estimates are weighted. */
final class ImportancePoint implements OperatingPoint {
    private static final int MAX_FADING_STREAMS = 16;

    /** Double precision holds no deeper fade beside an ordinary gain: 200 dB. */
    private static final double MIN_FADE_GAIN = 1e-20;

    /** The mean rate is taken over about this many gains in each lane, since a larger channel's rate varies less. */
    private static final int RATE_GAINS = 4096;

    private static final int MIN_RATE_BATCHES = 16;
    private static final int MAX_RATE_BATCHES = 1024;

    private final Link link;
    private final Noise noise;
    private final OperatingPoint direct;
    private final EqualiserSpec receiver;
    private final TrialShape layout;
    private final Optional<Known> fixed;
    private final Map<Long, ChannelProposal> tunedBySeed = new ConcurrentHashMap<>();
    private final Map<Long, Double> rateBySeed = new ConcurrentHashMap<>();

    /** The receiver on one known channel; {@code slots} says where each of its streams is counted. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Known(NoiseProposal errors, List<Constellation> constellations, int[] slots, double rate) {}

    /** What keeps the method from a link, if anything does. */
    static Optional<String> uncovered(Channel channel, boolean transmitterIsCovered, Receiver receiver) {
        Shape shape = channel.shape();
        Optional<String> beyond = channel.isEstimated() ? Optional.of("csi_error") : channel.beyondImportance();
        if (beyond.isPresent()) {
            return Optional.of(beyond.get() + ", only awgn, matrix, rayleigh, isi and synchronous cdma");
        }
        if (!transmitterIsCovered) {
            return Optional.of("this transmitter, only plain, svd, gmd and ucd");
        }
        if (!(receiver instanceof EqualiserSpec)) {
            return Optional.of("this receiver, only mf, zf, mmse, zf-dfe and mmse-dfe");
        }
        return channel.law()
                .filter(law -> law.gainRows() > 1 && shape.tx() > MAX_FADING_STREAMS)
                .map(law -> "fading with more than " + MAX_FADING_STREAMS + " transmit antennas");
    }

    ImportancePoint(Link link, Noise noise, OperatingPoint direct) {
        this.link = link;
        this.noise = noise;
        this.direct = direct;
        receiver = link.equalising().orElseThrow();
        layout = direct.layout().withWeights();
        fixed = link.channel.fixed().map(h -> direct instanceof StreamLink stream ? onStream(stream) : onMatrix(h));
    }

    private Known known(ReceiverModel model, List<Constellation> constellations, int[] slots) {
        ErrorModel errors = model.errors().orElseThrow();
        return new Known(
                new NoiseProposal(new NoiseProposal.Model(
                        errors.filters(),
                        constellations,
                        errors.order(),
                        errors.outputs(),
                        link.channel.shape().block(),
                        errors.userByUser())),
                constellations,
                slots,
                noise.rate(model.sinr().orElseThrow()));
    }

    private Known onStream(StreamLink stream) {
        List<Constellation> constellations = link.scheme.format().constellations();
        return known(stream.model(), constellations, Ranks.natural(constellations.size()));
    }

    private Known onMatrix(Matrix h) {
        Precoding precoding = link.scheme.design(h, noise.designVariance());
        KnownChannel channel =
                KnownChannel.of(precoding.through().apply(h).get(0), noise, precoding.constellations(), false);
        BlockFormat format = link.scheme.format();
        ReceiverModel model = receiver.onMatrix(format.branches().get(0).band(), format.constellations())
                .model(channel);
        return known(
                model,
                channel.constellations(),
                link.channel.fixed().isPresent() ? Ranks.natural(channel.sent().length) : channel.sent());
    }

    @Override
    public void requireRunnable() {
        direct.requireRunnable();
        if (link.channel.law().filter(law -> law.gainRows() > 0).isPresent() && fadeDepth() < MIN_FADE_GAIN * 0.999) {
            throw new Refusal(
                    "method",
                    "importance sampling draws fades up to 200 dB deep, and errors at this SNR need deeper ones; lower the SNR");
        }
    }

    /** How far the strongest gain must fade to meet the noise. */
    private double fadeDepth() {
        return noise.variance() / Math.max(1, link.channel.strongestGain());
    }

    @Override
    public TrialShape layout() {
        return layout;
    }

    @Override
    public Optional<ErrorRates> theory() {
        return direct.theory();
    }

    @Override
    public List<String> notes() {
        return direct.notes();
    }

    @Override
    public JsonObject analyse() {
        return direct.analyse();
    }

    @Override
    public Supplier<Tally> wire(Circuit circuit) {
        DoubleSupplier meanRate = meanRate(circuit);
        return () -> {
            UniformRandomProvider random = Seeds.of(circuit.seed(), "importance", circuit.chunk());
            double rate = meanRate.getAsDouble();
            ErrorSums errors = ErrorSums.NONE;
            double rateSum = 0;
            for (int trial = 0; trial < (link.channel.shape().block() < 100 ? 512 : 64); trial++) {
                errors = errors.plus(trial(circuit.seed(), random));
                rateSum += rate;
            }
            return new Tally(1, 0, List.of(errors, new Totals(RateMonitor.SECTION, rateSum)));
        };
    }

    /**
     * Ordinary draws make up the mean rate, and few of the biased draws are ordinary. So it is measured once for each
     * seed, on fair draws for which the plain link designs its receiver and sends nothing.
     */
    private DoubleSupplier meanRate(Circuit circuit) {
        if (fixed.isPresent()) {
            return fixed.get()::rate;
        }
        Circuit fair = new Circuit(circuit.seed());
        Supplier<Tally> tally = direct.wire(fair);
        circuit.reserveOutside(fair.bytes());
        Shape shape = link.channel.shape();
        int batches = Math.max(MIN_RATE_BATCHES, Math.min(MAX_RATE_BATCHES, RATE_GAINS / (shape.rows() * shape.tx())));
        return () -> rateBySeed.computeIfAbsent(circuit.seed(), same -> {
            fair.close(new float[0]);
            fair.runChunk(0, batches, 1, 0);
            return tally.get().totals(RateMonitor.SECTION).orElseThrow()[0] / (batches * Lanes.LANES);
        });
    }

    private ChannelProposal draws(long seed) {
        return tunedBySeed.computeIfAbsent(
                seed,
                same -> ChannelProposal.tuned(
                        link.channel.law().orElseThrow(),
                        fadeDepth(),
                        h -> onMatrix(h).errors.logRoughRate(),
                        Seeds.of(seed, "pilot", 0)));
    }

    private ErrorSums trial(long seed, UniformRandomProvider random) {
        Cancellation.check();

        Optional<ChannelProposal.Weighted> drawn =
                fixed.isPresent() ? Optional.empty() : Optional.of(draws(seed).next(random));
        Known known = fixed.orElseGet(() -> onMatrix(drawn.orElseThrow().channel()));
        NoiseProposal.Outcome outcome = known.errors.trial(random);
        double logWeight = outcome.logWeight()
                + drawn.map(ChannelProposal.Weighted::logWeight).orElse(0.0);
        double weight = FastMath.exp(logWeight);
        long times = link.channel.shape().block();
        double[] slots = new double[layout.slots().size() * ErrorSums.SLOT];
        for (int k = 0; k < known.slots.length; k++) {
            int at = known.slots[k] * ErrorSums.SLOT;
            slots[at + ErrorSums.BIT_ERRORS] = weight * outcome.bitErrors()[k];
            slots[at + ErrorSums.SYMBOL_ERRORS] = weight * outcome.symbolErrors()[k];
        }
        // Where the bits depend on the draw, their mean too comes from fair draws.
        List<Constellation> bySlot =
                drawn.isEmpty() || link.scheme.format().load().steady()
                        ? known.constellations
                        : link.scheme
                                .design(draws(seed).fair(random), noise.designVariance())
                                .constellations();
        int[] sending = Constellation.sending(bySlot);
        for (int slot : sending) {
            slots[slot * ErrorSums.SLOT + ErrorSums.BITS] =
                    (double) times * bySlot.get(slot).bits();
            slots[slot * ErrorSums.SLOT + ErrorSums.SYMBOLS] = (double) times;
        }
        long wrongBits = Arrays.stream(outcome.bitErrors()).sum();
        long wrongSymbols = Arrays.stream(outcome.symbolErrors()).sum();
        Counts counts = new Counts(
                1,
                Math.min(1, wrongBits),
                times * known.slots.length,
                wrongSymbols,
                times * bitsPerUse(known.constellations),
                wrongBits);
        return new ErrorSums(
                counts,
                Moments.ofWeightedTrial(logWeight, (double) wrongBits, (double) times * bitsPerUse(bySlot)),
                Moments.ofWeightedTrial(logWeight, (double) wrongSymbols, (double) times * sending.length),
                slots,
                weight * counts.trialErrors(),
                0,
                0);
    }

    private static int bitsPerUse(List<Constellation> constellations) {
        return constellations.stream().mapToInt(Constellation::bits).sum();
    }
}
