package dflink.link;

import com.google.gson.JsonObject;
import dflink.config.Json;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.receiver.FittedReceiver;
import dflink.receiver.KnownChannel;
import dflink.receiver.ReceiverInput;
import dflink.receiver.ReceiverModel;
import dflink.receiver.Reception;
import dflink.signal.Complexes;
import dflink.signal.DelayLine;
import dflink.signal.modem.DecisionBuffer;
import dflink.signal.modem.Source;
import dflink.signal.modem.Symbols;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.DetectionOrder;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.errors.ErrorRates;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.Precoding;
import dflink.transmitter.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A matrix link on a fixed channel, designed once. Streams without bits are left out. */
final class FixedVectors implements Vectors {
    private final Link link;
    private final BlockFormat format;
    private final Noise noise;
    private final Precoding precoding;
    private final List<KnownChannel> systems = new ArrayList<>();
    private final List<BlockFormat.Branch> branches = new ArrayList<>();
    private final List<int[]> sent = new ArrayList<>();
    private final List<ReceiverModel> receptions;

    FixedVectors(Link link, Scheme scheme, Matrix h, Noise noise, List<FittedReceiver> receivers) {
        this.link = link;
        this.noise = noise;
        format = scheme.format();
        precoding = scheme.design(h, noise.designVariance());
        List<Matrix> seen = precoding.through().apply(h);
        List<ReceiverModel> designed = new ArrayList<>();
        for (int b = 0; b < seen.size(); b++) {
            BlockFormat.Branch branch = format.branches().get(b);
            List<Constellation> offered = precoding
                    .constellations()
                    .subList(
                            branch.firstStream(),
                            branch.firstStream() + branch.band().columns());
            int[] own = Constellation.sending(offered);
            sent.add(Arrays.stream(own).map(k -> k + branch.firstStream()).toArray());
            if (own.length > 0) {
                DetectionOrder order = precoding.reversed().contains(branch.user())
                        ? DetectionOrder.of(Ranks.reversed(Ranks.natural(own.length)))
                        : DetectionOrder.INDEX;
                KnownChannel system = new KnownChannel(
                        seen.get(b).selectColumns(own),
                        noise,
                        Arrays.stream(own).mapToObj(offered::get).toList(),
                        own,
                        order);
                systems.add(system);
                branches.add(branch);
                designed.add(receivers.get(b).model(system));
            }
        }
        receptions = designed;
    }

    @Override
    public List<int[]> sent() {
        return sent;
    }

    @Override
    public void requireZeroForcing() {
        for (KnownChannel system : systems) {
            if (MatrixFilters.isSingular(system.a())) {
                throw system.a().rows() < system.a().columns()
                        ? Vectors.tooFewAntennas(
                                link.channel.shape(),
                                system.a().rows(),
                                system.a().columns())
                        : Vectors.singular(link.channel.shape());
            }
        }
    }

    @Override
    public Wired wire(Circuit circuit, DecisionBuffer decisions, int trialsPerChunk) {
        int[] streams = Constellation.sending(precoding.constellations());
        Source source = link.transmitter.source();
        Symbols symbols = source.wire(
                circuit,
                source.alphabet(
                        circuit,
                        Arrays.stream(streams)
                                .mapToObj(precoding.constellations()::get)
                                .toList()),
                1);
        DelayLine<Complexes> unit = DelayLine.wireNoise(
                circuit, systems.stream().mapToInt(system -> system.a().rows()).sum(), 1);
        for (int b = 0, row = 0, sample = 0; b < systems.size(); b++) {
            KnownChannel system = systems.get(b);
            Symbols own = symbols.slice(
                    Arrays.binarySearch(streams, branches.get(b).firstStream() + system.sent()[0]),
                    system.sent().length);
            ReceiverInput input =
                    ReceiverInput.wire(own, unit.slice(sample, system.a().rows()), noise, Optional.empty());
            receptions.get(b).wire(circuit, input, link.transmitter.decider(own, decisions.slice(row, own.streams())));
            sample += system.a().rows();
            row += own.streams();
        }
        int[] bits = constellations().stream().mapToInt(Constellation::bits).toArray();
        double rate = hasSinr() ? noise.rate(limitingSinr()) : Double.NaN;
        return new Wired(
                (row, lane) -> bits[row],
                true,
                noise,
                Collections.nCopies(sent.size(), Reception.NONE),
                OptionalDouble.of(rate));
    }

    private List<Constellation> constellations() {
        return systems.stream()
                .flatMap(system -> system.constellations().stream())
                .toList();
    }

    private boolean hasSinr() {
        return receptions.get(0).sinr().isPresent();
    }

    private MatrixFilters filters(int branch) {
        return receptions.get(branch).matrixFilters().orElseThrow();
    }

    private <T> List<T> perUser(Function<IntStream, T> ofBranches) {
        return IntStream.range(0, link.channel.shape().users())
                .mapToObj(user -> ofBranches.apply(IntStream.range(0, branches.size())
                        .filter(b -> branches.get(b).user() == user)))
                .toList();
    }

    private List<double[]> userSinr() {
        return perUser(own -> own.mapToObj(b -> receptions.get(b).sinr().orElseThrow())
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    private double[] limitingSinr() {
        return Rates.limiting(userSinr(), Rates.areShared(format), noise);
    }

    @Override
    public Optional<ErrorRates> theory() {
        boolean gaussian = link.equalising().isPresent()
                && IntStream.range(0, systems.size()).allMatch(b -> {
                    MatrixFilters filters = filters(b);
                    double min = 1e-20 / Arrays.stream(filters.sinr()).max().orElseThrow();
                    return filters.residual().energy() <= min
                            && (!link.equalising().orElseThrow().feedsBackErrors()
                                    || filters.feedback().energy() <= 1e-20);
                });
        if (link.modulo
                || !(gaussian || (hasSinr() && systems.stream().allMatch(system -> system.sent().length == 1)))) {
            return Optional.empty();
        }
        double[] sinr = userSinr().stream().flatMapToDouble(Arrays::stream).toArray();
        List<Constellation> all = constellations();
        return Optional.of(ErrorRates.pooled(
                all, k -> ErrorRates.awgn(all.get(k), sinr[k] * noise.designVariance() / noise.variance())));
    }

    @Override
    public JsonObject analyse() {
        double capacity = Collections.min(perUser(own -> own.mapToDouble(
                        b -> MatrixFilters.capacity(systems.get(b).a(), noise))
                .sum()));
        JsonObject json = Analysis.of(
                hasSinr() ? Optional.of(limitingSinr()) : Optional.empty(),
                noise,
                format.uses(),
                capacity / format.uses());
        json.add(
                "bits",
                Json.integers(precoding.constellations().stream()
                        .mapToInt(Constellation::bits)
                        .filter(bits -> bits > 0)
                        .toArray()));
        if (hasSinr() && link.channel.shape().isMulticast()) {
            json.add("user_sinr_db", Json.array(userSinr().stream().map(Analysis::decibels)));
            if (link.receiver.feedsBack()) {
                json.add(
                        "user_order",
                        Json.array(IntStream.range(0, branches.size())
                                .mapToObj(b -> Json.integers(filters(b).order()))));
            }
        } else if (link.equalising().isPresent() && branches.size() == 1) {
            MatrixFilters filters = filters(0);
            json.add(
                    "feedforward",
                    Json.matrix(link.channel
                            .whitener()
                            .map(w -> filters.feedforward().times(w.repeated(format.uses())))
                            .orElse(filters.feedforward())));
            if (link.receiver.feedsBack()) {
                json.add("order", Json.integers(filters.order()));
                json.add("feedback", Json.matrix(filters.feedback()));
            }
            if (link.equalising().orElseThrow().plan().criterion() == Criterion.MMSE) {
                json.add("feedforward_after_matched_filter", Json.matrix(filters.afterMatchedFilter()));
            }
        }
        precoding.details().accept(json);
        return json;
    }
}
