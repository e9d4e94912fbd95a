package dflink.link;

import dflink.channel.Channel;
import dflink.config.Refusal;
import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.lanes.Seeds;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.monitor.Measures;
import dflink.monitor.OutageMonitor;
import dflink.monitor.RateIntervalMonitor;
import dflink.monitor.RateMonitor;
import dflink.monitor.TrialShape;
import dflink.monitor.WeightedTrials;
import dflink.receiver.ReceiverModel;
import dflink.sampling.ChannelProposal;
import dflink.sampling.NoiseProposal;
import dflink.stats.Counts;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;
import dflink.stats.Section;
import dflink.stats.Tally;
import dflink.stats.Totals;
import dflink.theory.equaliser.ErrorModel;
import dflink.transmitter.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.util.FastMath;

/**
 * A link whose trials are drawn by importance sampling, in double precision. A {@link ChannelProposal} draws the
 * channel, and a {@link NoiseProposal} runs the receiver's model on it. Counts stay raw; all sums for estimates are
 * weighted.
 */
final class ImportancePoint implements OperatingPoint {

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
    private final Map<Long, Tally> unbiasedBySeed = new ConcurrentHashMap<>();

    /** The receiver on one known channel; {@code slots} says where each of its streams is counted. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Known(NoiseProposal errors, List<Constellation> constellations, int[] slots) {}

    ImportancePoint(Chain plain) {
        this.plain = plain;
        channel = design().link().channel();
        shape = plain.shape().withWeights();
        fixed = design().precoding().map(any -> known(design().forAnalysis()));
    }

    private Known known(LinkDesign design) {
        List<LinkDesign.Branch> branches = design.branches();
        ErrorModel errors = ErrorModel.sideBySide(branches.stream()
                .map(own -> own.model().flatMap(ReceiverModel::errors).orElseThrow())
                .toList());
        List<Constellation> constellations = branches.stream()
                .flatMap(own -> own.known().orElseThrow().constellations().stream())
                .toList();
        int[] slots = design().precoding().isPresent()
                ? Ranks.natural(constellations.size())
                : branches.stream().flatMapToInt(LinkDesign.Branch::streams).toArray();
        return new Known(new NoiseProposal(errors, constellations, shape.times()), constellations, slots);
    }

    @Override
    public List<String> notes() {
        Stream<String> own = ImportanceScope.gains(design().link())
                ? Stream.empty()
                : Stream.of(
                        "importance sampling biases only the noise here, since this receiver also fails on notches of the fading taps; it reaches no lower than monte-carlo");
        return Stream.concat(design().notes().stream(), own).toList();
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
    public Chain traceable() {
        throw new Refusal(
                "method",
                "a trace shows trials as they happen, and importance sampling forces their errors; use monte-carlo or auto");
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
        Supplier<Tally> unbiased = wireUnbiased(circuit);
        return () -> {
            UniformRandomProvider random = Seeds.of(circuit.seed(), "importance", circuit.chunk());
            Tally typical = unbiased.get();
            double rate = fixed.isPresent()
                    ? design().rate() / design().scheme().format().uses()
                    : RateMonitor.mean(typical);
            WeightedTrials trials = new WeightedTrials(shape);
            double rateSum = 0;
            for (int trial = 0; trial < (shape.uses() < 100 ? 512 : 64); trial++) {
                trials.add(trial(circuit.seed(), random));
                rateSum += rate;
            }
            List<Section> sections = new ArrayList<>(trials.sections());
            sections.add(new Totals(RateMonitor.SECTION, rateSum));
            // The unbiased draws are counted once, with the first chunk.
            for (String name : List.of(RateIntervalMonitor.SECTION, OutageMonitor.SECTION)) {
                typical.totals(name)
                        .ifPresent(
                                sums -> sections.add(circuit.chunk() == 0 ? new Totals(name, sums) : new Totals(name)));
            }
            return new Tally(1, 0, sections);
        };
    }

    /**
     * Typical channels make up the mean rate, and few of the biased draws are typical. So it and the outage are measured
     * once for each seed, on unbiased draws for which the plain link designs its receiver and sends nothing.
     */
    private Supplier<Tally> wireUnbiased(Circuit circuit) {
        int gains = channel.shape().rows() * channel.shape().tx();
        int batches = fixed.isPresent()
                ? 1
                : channel.shape().hasMemory()
                        ? MIN_RATE_BATCHES
                        : Math.max(MIN_RATE_BATCHES, Math.min(MAX_RATE_BATCHES, RATE_GAINS / gains));
        TrialShape silent = plain.shape()
                .withBatches(batches)
                .measuring(new Measures(shape.measures().outageRate(), false, false, false));
        Circuit unbiased = new Circuit(circuit.seed());
        Supplier<Tally> tally = new Chain(design(), silent, Optional.empty()).wire(unbiased);
        circuit.reserveOutside(unbiased.bytes());
        return () -> unbiasedBySeed.computeIfAbsent(circuit.seed(), same -> {
            unbiased.close(new float[0]);
            unbiased.runChunk(0, batches, 1, 0);
            return tally.get();
        });
    }

    private ChannelProposal draws(long seed) {
        return tunedBySeed.computeIfAbsent(
                seed,
                same -> ImportanceScope.biasesChannel(design().link())
                        ? ChannelProposal.tuned(
                                channel.law().orElseThrow(),
                                fadeDepth(),
                                h -> known(design().onDraw(h)).errors.logRoughRate(),
                                Seeds.of(seed, "pilot", 0))
                        : ChannelProposal.withoutBias(channel.law().orElseThrow()));
    }

    private ErrorSums trial(long seed, UniformRandomProvider random) {
        Cancellation.check();

        Optional<ChannelProposal.Weighted> drawn =
                fixed.isPresent() ? Optional.empty() : Optional.of(draws(seed).next(random));
        Known known =
                fixed.orElseGet(() -> known(design().onDraw(drawn.orElseThrow().channel())));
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
