package dflink.link;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.config.Json;
import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.monitor.MonitorInput;
import dflink.monitor.TrialShape;
import dflink.receiver.Diagnosis;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.ReceiverInput;
import dflink.receiver.ReceiverModel;
import dflink.receiver.Reception;
import dflink.signal.DelayLine;
import dflink.signal.modem.Decider;
import dflink.signal.modem.DecisionBuffer;
import dflink.signal.modem.Source;
import dflink.signal.modem.Symbols;
import dflink.stats.Tally;
import dflink.theory.Noise;
import dflink.theory.equaliser.FilterSpec;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.equaliser.StreamFilters;
import dflink.theory.equaliser.UserFilter;
import dflink.theory.errors.ErrorPropagation;
import dflink.theory.errors.ErrorRates;
import dflink.theory.spectrum.FirChannel;
import dflink.theory.spectrum.MatrixFactor;
import dflink.theory.spectrum.SpectralFactor;
import dflink.theory.spectrum.Taps;
import dflink.transmitter.BlockFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A link whose symbols run through a channel with memory, one block a trial. */
final class StreamLink implements OperatingPoint {

    private final Link link;
    private final Shape shape;
    private final List<Constellation> constellations;
    private final Noise noise;
    private final Noise perInput;
    private final FittedReceiver receiver;
    private final Optional<ReceiverModel> model;
    private final TrialShape layout;

    StreamLink(Link link, Noise noise) {
        this.link = link;
        this.noise = noise;
        shape = link.channel.shape();
        constellations = link.scheme.format().constellations().subList(0, shape.tx());
        Link.requireCountable((long) shape.block()
                * constellations.stream().mapToInt(Constellation::bits).sum());
        perInput = noise.times(1 / shape.inputEnergy());
        receiver = link.receiver.onStream(link.channel, constellations);
        model = link.channel
                .fixed()
                .map(taps -> receiver.model(KnownChannel.of(taps, perInput, constellations, false)));
        List<TrialShape.Slot> slots = IntStream.range(0, shape.tx())
                .mapToObj(k -> new TrialShape.Slot(!shape.hasOneSender() ? k : 0, k))
                .toList();
        int gap = Math.max(1, shape.memory() + link.channel.noiseTaps().rows() - 1);
        layout = new TrialShape(
                link.batches(1),
                1,
                (shape.block() + receiver.extraTimes(model) + DelayLine.WINDOW - 1) / DelayLine.WINDOW,
                DelayLine.WINDOW,
                shape.block(),
                shape.tx(),
                shape.block(),
                shape.senders(),
                slots,
                link.receiver.feedsBack() && !link.modulo ? gap : 0,
                false);
    }

    private FirChannel dispersion(Matrix taps) {
        return FirChannel.of(taps, shape.rx(), link.channel.noiseTaps());
    }

    ReceiverModel model() {
        return model.orElseThrow();
    }

    double rate() {
        return model.map(own -> own.sinr().map(perInput::rate).orElseGet(own::rate))
                .orElse(Double.NaN);
    }

    private boolean forcesExactly() {
        return link.forcesZeros() && !link.equalising().orElseThrow().plan().isFinite();
    }

    private boolean meetsNull() {
        return forcesExactly()
                && !link.receiver.feedsBack()
                && link.channel
                        .unfaded()
                        .map(this::dispersion)
                        .filter(StreamFilters::hasNull)
                        .isPresent();
    }

    @Override
    public void requireRunnable() {
        if (forcesExactly() && shape.rx() < shape.tx()) {
            throw Vectors.tooFewAntennas(shape, shape.rx(), shape.tx());
        }
        if (forcesExactly()
                && shape.tx() > 1
                && link.channel
                        .unfaded()
                        .filter(taps -> dispersion(taps).tones(2 * shape.taps() * shape.tx() + 1).stream()
                                .allMatch(MatrixFilters::isSingular))
                        .isPresent()) {
            throw Vectors.singular(shape);
        }
        if (meetsNull()) {
            throw new Refusal(
                    "receiver",
                    "linear zero forcing does not exist: the channel has a spectral null; use mmse or zf-dfe, or give feedforward_taps");
        }
    }

    @Override
    public TrialShape layout() {
        return layout;
    }

    @Override
    public List<String> notes() {
        return link.notes(shape.tx(), noise);
    }

    @Override
    public Diagnosis diagnosis() {
        return receiver.diagnosis(perInput);
    }

    @Override
    public Optional<ErrorRates> theory() {
        if (link.modulo || model.flatMap(ReceiverModel::streamFilters).isEmpty()) {
            return Optional.empty();
        }
        List<UserFilter> users =
                model.flatMap(ReceiverModel::streamFilters).get().users();
        if (users.stream()
                .anyMatch(user -> !(user.residual().energy() <= 1e-20 * user.variance()) || user.sinr() == 0)) {
            return Optional.empty();
        }
        IntToDoubleFunction snr = k -> users.get(k).sinr() * noise.designVariance() / noise.variance();
        if (!link.equalising().orElseThrow().feedsBackErrors()
                || users.stream().allMatch(user -> user.feedback().energy() <= 1e-20)) {
            return Optional.of(ErrorRates.pooled(
                    constellations, k -> ErrorRates.awgn(constellations.get(k), snr.applyAsDouble(k))));
        }
        boolean white = shape.tx() == 1
                && forcesExactly()
                && link.equalising().orElseThrow().plan().backTaps() == FilterSpec.ALL;
        return white
                ? ErrorPropagation.rates(
                        constellations.get(0),
                        newestFirst(users.get(0).feedback(), 0),
                        snr.applyAsDouble(0),
                        shape.block())
                : Optional.empty();
    }

    /** The weights of the items before {@code end}, going back. */
    private static Matrix newestFirst(Taps taps, int end) {
        return Matrix.of(taps.length() == 0 ? 0 : end - taps.first(), 1, (i, j) -> taps.at(end - 1 - i));
    }

    @Override
    public JsonObject analyse() {
        FirChannel channel = dispersion(link.channel.fixed().orElseThrow(Analysis::random));
        boolean lost = meetsNull();
        Optional<StreamFilters> filters = model.flatMap(ReceiverModel::streamFilters);
        boolean whitens = !SpectralFactor.hasNull(channel.noiseTaps());
        JsonObject json = Analysis.of(
                filters.map(own -> lost ? new double[shape.tx()] : own.sinr()),
                perInput,
                1,
                whitens || channel.isScalar() ? StreamFilters.capacity(channel, perInput) : Double.NaN);
        json.add("rate", Json.number(lost ? 0 : rate()));
        if (whitens) {
            Matrix white = channel.whitened().stacked();
            json.add(
                    "matched_filter_bound_db",
                    Analysis.decibels(IntStream.range(0, shape.tx())
                            .mapToDouble(k -> white.columnEnergy(k) / perInput.designVariance())
                            .toArray()));
        }
        if (channel.isScalar()) {
            json.add("minimum_phase_taps", Json.vector(SpectralFactor.ofTaps(channel.stacked())));
        } else if (whitens) {
            json.addProperty(
                    "factor_converged",
                    MatrixFactor.of(channel.whitened().gramLags(), perInput.designVariance())
                            .converged());
        }
        filters.filter(own -> !lost).ifPresent(own -> describe(json, own));
        return json;
    }

    /** Filters are listed from the newest sample back, and act on what the antennas receive at this SNR. */
    private void describe(JsonObject json, StreamFilters filters) {
        FilterSpec plan = link.equalising().orElseThrow().plan();
        int rx = shape.rx();
        int width = plan.matched() ? shape.tx() : rx;
        List<Taps> forward = filters.users().stream()
                .map(user -> user.forward()
                        .trimmed(plan.isFinite() ? -1 : 1e-14 * user.forward().energy())
                        .times(1 / Math.sqrt(shape.inputEnergy())))
                .toList();
        int delay = plan.isFinite()
                ? filters.delay()
                : forward.stream()
                        .mapToInt(taps -> Math.max(0, Math.floorDiv(taps.end() - 1, rx)))
                        .max()
                        .orElseThrow();
        json.addProperty("delay", delay);
        json.add(
                "noise_only_snr_db",
                Analysis.decibels(filters.users().stream()
                        .mapToDouble(user -> user.sinr() == 0
                                ? 0
                                : forcesExactly()
                                        ? user.sinr()
                                        : 1 / user.noise().energy())
                        .toArray()));
        json.add("feedforward", byUser(forward, delay + 1, width));
        if (plan.feedsBack()) {
            List<Taps> back = filters.users().stream()
                    .map(user -> user.feedback().trimmed(1e-14))
                    .toList();
            int ahead = shape.tx() == 1
                    ? -1
                    : back.stream()
                            .mapToInt(taps -> Math.max(0, Math.floorDiv(taps.end() - 1, shape.tx())))
                            .max()
                            .orElseThrow();
            json.add("feedback", byUser(back, ahead + 1, shape.tx()));
            if (shape.tx() > 1) {
                json.addProperty("feedback_lead", ahead);
                json.add("order", Json.integers(filters.order()));
            }
        }
    }

    /** A list for one scalar filter; else for each user a matrix, one row a time. */
    private JsonElement byUser(List<Taps> filters, int endTime, int width) {
        if (filters.size() == 1 && width == 1) {
            return Json.vector(newestFirst(filters.get(0), endTime));
        }
        return Json.array(filters.stream()
                .map(taps -> Json.matrix(Matrix.of(
                        endTime - Math.floorDiv(taps.first(), width),
                        width,
                        (i, k) -> taps.at((endTime - 1 - i) * width + k)))));
    }

    @Override
    public Supplier<Tally> wire(Circuit circuit) {
        int users = shape.tx();
        Source source = link.transmitter.source();
        Symbols x = source.wire(circuit, source.alphabet(circuit, constellations), DelayLine.WINDOW);
        ReceiverInput input = ReceiverInput.wire(
                x, DelayLine.wireNoise(circuit, shape.rx(), DelayLine.WINDOW), perInput, Optional.empty());
        DecisionBuffer decisions = DecisionBuffer.wire(circuit, users, DelayLine.WINDOW, shape.block(), false);
        Decider decider = link.transmitter.decider(x, decisions);
        Reception reception = model.map(own -> own.wire(circuit, input, decider))
                .orElseGet(() -> receiver.wire(circuit, link.channel.state(circuit), input, decider));
        BlockFormat format = link.scheme.format();
        BlockFormat perTime = new BlockFormat(1, 1, format.branches(), constellations, format.load(), false);
        return Link.monitor(
                circuit,
                new MonitorInput(
                        layout,
                        perTime,
                        perInput,
                        decisions,
                        (k, lane) -> constellations.get(k).bits(),
                        true,
                        List.of(new MonitorInput.Output(format.branches().get(0), users, reception)),
                        model.isPresent() ? OptionalDouble.of(rate()) : OptionalDouble.empty()));
    }
}
