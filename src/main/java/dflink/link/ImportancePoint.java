package dflink.link;

import dflink.channel.Channel;
import dflink.config.Refusal;
import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.lanes.Lanes;
import dflink.lanes.Seeds;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.monitor.RateMonitor;
import dflink.monitor.TrialShape;
import dflink.receiver.KnownChannel;
import dflink.receiver.ReceiverModel;
import dflink.sampling.ChannelProposal;
import dflink.sampling.NoiseProposal;
import dflink.stats.Counts;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;
import dflink.stats.Tally;
import dflink.stats.Totals;
import dflink.theory.equaliser.ErrorModel;
import dflink.transmitter.Scheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * A link whose trials are drawn by importance sampling, in double precision. A {@link ChannelProposal} draws the
 * channel, and a {@link NoiseProposal} runs the receiver's model on it. Counts stay raw; all sums for estimates are
 * weighted.
 */
final class ImportancePoint implements OperatingPoint {
    private static final int MAX_FADING_STREAMS = 16;

    /** Double precision holds no deeper fade beside an ordinary gain: 200 dB. */
    private static final double MIN_FADE_GAIN = 1e-20;

    /** The mean rate is taken over about this many gains in each lane, since a larger channel's rate varies less. */
    private static final int RATE_GAINS = 4096;

    private static final int MIN_RATE_BATCHES = 16;
    private static final int MAX_RATE_BATCHES = 1024;

    private final Chain plain;
    private final Channel channel;
    private final TrialShape shape;
    private final Optional<Known> fixed;
    private final Map<Long, ChannelProposal> tunedBySeed = new ConcurrentHashMap<>();
    private final Map<Long, Double> rateBySeed = new ConcurrentHashMap<>();

    /** The receiver on one known channel; {@code slots} says where each of its streams is counted. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Known(NoiseProposal errors, List<Constellation> constellations, int[] slots) {}

    /** The part of a link that importance sampling does not cover, if there is one. */
    static Optional<String> uncovered(Link link) {
        if (link.coding().isCoded()) {
            return Optional.of("links with a code");
        }
        Channel channel = link.channel();
        Optional<String> beyond = channel.isEstimated() ? Optional.of("csi_error") : channel.importanceObstacle();
        if (beyond.isPresent()) {
            return Optional.of(beyond.get() + ", only awgn, matrix, rayleigh, isi and synchronous cdma");
        }
        if (!link.transmitter().allowsImportance()) {
            return Optional.of("this transmitter, only plain, svd, gmd and ucd");
        }
        if (link.receiver().filterSpec().isEmpty()) {
            return Optional.of("this receiver, only mf, zf, mmse, zf-dfe and mmse-dfe");
        }
        return channel.law()
                .filter(law -> law.gainRows() > 1 && law.columns() > MAX_FADING_STREAMS)
                .map(law -> "fading with more than " + MAX_FADING_STREAMS + " transmit antennas");
    }

    ImportancePoint(Chain plain) {
        this.plain = plain;
        channel = design().link().channel();
        shape = plain.shape().withWeights();
        fixed = design().precoding().map(any -> known(design()));
    }

    private Known known(LinkDesign design) {
        LinkDesign.Branch only = design.branches().get(0);
        KnownChannel known = only.known().orElseThrow();
        ErrorModel errors = only.model().flatMap(ReceiverModel::errors).orElseThrow();
        int[] slots =
                design().precoding().isPresent() ? Ranks.natural(known.sentStreams().length) : known.sentStreams();
        return new Known(
                new NoiseProposal(errors, known.constellations(), shape.times()), known.constellations(), slots);
    }

    @Override
    public LinkDesign design() {
        return plain.design();
    }

    @Override
    public TrialShape shape() {
        return shape;
    }

    @Override
    public void requireRunnable() {
        plain.requireRunnable();
        if (channel.law().filter(law -> law.gainRows() > 0).isPresent() && fadeDepth() < MIN_FADE_GAIN * 0.999) {
            throw new Refusal(
                    "method",
                    "importance sampling draws fades up to 200 dB deep, and errors at this SNR need deeper ones; lower the SNR");
        }
    }

    /** How far the strongest gain must fade to meet the noise. */
    private double fadeDepth() {
        return design().noise().variance() / Math.max(1, channel.strongestGain());
    }

    @Override
    public Supplier<Tally> wire(Circuit circuit) {
        DoubleSupplier meanRate = meanRate(circuit);
        return () -> {
            UniformRandomProvider random = Seeds.of(circuit.seed(), "importance", circuit.chunk());
            double rate = meanRate.getAsDouble();
            ErrorSums errors = ErrorSums.NONE;
            double rateSum = 0;
            for (int trial = 0; trial < (shape.times() < 100 ? 512 : 64); trial++) {
                errors = errors.plus(trial(circuit.seed(), random));
                rateSum += rate;
            }
            return new Tally(1, 0, List.of(errors, new Totals(RateMonitor.SECTION, rateSum)));
        };
    }

    /**
     * Typical channels make up the mean rate, and few of the biased draws are typical. So it is measured once for each
     * seed, on unbiased draws for which the plain link designs its receiver and sends nothing.
     */
    private DoubleSupplier meanRate(Circuit circuit) {
        if (fixed.isPresent()) {
            double rate = design().rate();
            return () -> rate;
        }
        Circuit unbiased = new Circuit(circuit.seed());
        Supplier<Tally> tally = plain.wire(unbiased);
        circuit.reserveOutside(unbiased.bytes());
        int gains = channel.shape().rows() * channel.shape().tx();
        int batches = Math.max(MIN_RATE_BATCHES, Math.min(MAX_RATE_BATCHES, RATE_GAINS / gains));
        return () -> rateBySeed.computeIfAbsent(circuit.seed(), same -> {
            unbiased.close(new float[0]);
            unbiased.runChunk(0, batches, 1, 0);
            return tally.get().totals(RateMonitor.SECTION).orElseThrow()[0] / (batches * Lanes.LANES);
        });
    }

    private ChannelProposal draws(long seed) {
        return tunedBySeed.computeIfAbsent(
                seed,
                same -> ChannelProposal.tuned(
                        channel.law().orElseThrow(),
                        fadeDepth(),
                        h -> known(design().on(h)).errors.logRoughRate(),
                        Seeds.of(seed, "pilot", 0)));
    }

    private ErrorSums trial(long seed, UniformRandomProvider random) {
        Cancellation.check();

        Optional<ChannelProposal.Weighted> drawn =
                fixed.isPresent() ? Optional.empty() : Optional.of(draws(seed).next(random));
        Known known =
                fixed.orElseGet(() -> known(design().on(drawn.orElseThrow().channel())));
        NoiseProposal.Outcome outcome = known.errors.trial(random);
        double logWeight = outcome.logWeight()
                + drawn.map(ChannelProposal.Weighted::logWeight).orElse(0.0);
        double weight = FastMath.exp(logWeight);
        long times = shape.times();
        double[] slots = new double[shape.slots().size() * ErrorSums.SLOT];
        for (int k = 0; k < known.slots.length; k++) {
            int at = known.slots[k] * ErrorSums.SLOT;
            slots[at + ErrorSums.BIT_ERRORS] = weight * outcome.bitErrors()[k];
            slots[at + ErrorSums.SYMBOL_ERRORS] = weight * outcome.symbolErrors()[k];
        }
        // Where the bits depend on the draw, their mean too comes from unbiased draws.
        Scheme scheme = design().scheme();
        List<Constellation> bySlot = drawn.isEmpty() || scheme.format().load().fixed()
                ? known.constellations
                : scheme.design(draws(seed).unbiased(random), design().noise().designVariance())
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
