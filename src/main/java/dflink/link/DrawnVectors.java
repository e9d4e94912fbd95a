package dflink.link;

import com.google.gson.JsonObject;
import dflink.channel.ChannelState;
import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.receiver.FittedReceiver;
import dflink.receiver.ReceiverInput;
import dflink.receiver.Reception;
import dflink.receiver.ml.MaximumLikelihood;
import dflink.signal.Complexes;
import dflink.signal.DelayLine;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Alphabet;
import dflink.signal.modem.DecisionBuffer;
import dflink.signal.modem.Source;
import dflink.signal.modem.Symbols;
import dflink.theory.Noise;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.errors.ErrorRates;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.LaneDesign;
import dflink.transmitter.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A matrix link on a random channel, designed for each draw. */
record DrawnVectors(Link link, Scheme scheme, Noise noise, List<FittedReceiver> receivers) implements Vectors {
    @Override
    public List<int[]> sent() {
        return scheme.format().branches().stream()
                .map(branch -> IntStream.range(
                                branch.firstStream(),
                                branch.firstStream() + branch.band().columns())
                        .toArray())
                .toList();
    }

    @Override
    public void requireZeroForcing() {
        for (BlockFormat.Branch branch : scheme.format().branches()) {
            if (branch.band().rows() < branch.band().columns()) {
                throw Vectors.tooFewAntennas(
                        link.channel.shape(),
                        branch.band().rows(),
                        branch.band().columns());
            }
        }
        if (link.channel.unfaded().filter(MatrixFilters::isSingular).isPresent()) {
            throw Vectors.singular(link.channel.shape());
        }
    }

    @Override
    public Wired wire(Circuit circuit, DecisionBuffer decisions, int trialsPerChunk) {
        BlockFormat format = scheme.format();
        ChannelState state = link.channel.state(circuit);
        boolean banded = receivers.get(0).keepsBand();
        LaneDesign design = scheme.wire(circuit, state, noise.designVariance(), banded)
                .orElseGet(() -> LaneDesign.copied(circuit, scheme, state, noise.designVariance(), banded));
        Source source = link.transmitter.source();
        Alphabet alphabet = design.alphabet().orElseGet(() -> source.alphabet(circuit, format.constellations()));
        Symbols symbols = source.wire(circuit, alphabet, 1);
        Noise level = noise.times(design.noiseScale());
        DelayLine<Complexes> unit = DelayLine.wireNoise(
                circuit, design.matrices().stream().mapToInt(LaneMatrix::rows).sum(), 1);
        List<Reception> receptions = new ArrayList<>();
        for (int b = 0, row = 0, sample = 0; b < receivers.size(); b++) {
            LaneMatrix a = design.matrices().get(b);
            Symbols own = symbols.slice(format.branches().get(b).firstStream(), a.columns());
            ReceiverInput input = ReceiverInput.wire(
                    own,
                    unit.slice(sample, a.rows()),
                    level,
                    design.errors().stream().skip(b).findFirst());
            receptions.add(receivers
                    .get(b)
                    .wire(
                            circuit,
                            ChannelState.of(a),
                            input,
                            link.transmitter.decider(own, decisions.slice(row, a.columns()))));
            sample += a.rows();
            row += a.columns();
        }
        int[] streams = sent().stream().flatMapToInt(Arrays::stream).toArray();
        return new Wired(
                (row, lane) -> alphabet.bits(streams[row], lane),
                design.alphabet().isEmpty(),
                level,
                receptions,
                link.channel.isEstimated() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty());
    }

    /** After zero forcing, an i.i.d. Rayleigh stream has one order of diversity for each antenna left over. */
    @Override
    public Optional<ErrorRates> theory() {
        Shape shape = link.channel.shape();
        List<Constellation> constellations = scheme.format().constellations();
        boolean single =
                shape.tx() == 1 && (link.equalising().isPresent() || link.receiver instanceof MaximumLikelihood);
        boolean forced = link.forcesZeros()
                && link.equalising()
                        .filter(own ->
                                !own.feedsBackErrors() && !own.plan().order().dependsOnChannel())
                        .isPresent();
        if (!link.isPlain() || link.modulo || link.channel.rayleighVariance().isEmpty() || !(single || forced)) {
            return Optional.empty();
        }
        int[] cancelled = link.receiver.feedsBack()
                ? Ranks.inverse(link.equalising().orElseThrow().plan().order().fixed(shape.tx()))
                : new int[shape.tx()];
        double snr = link.channel.rayleighVariance().getAsDouble() * shape.inputEnergy() / noise.variance();
        return Optional.of(ErrorRates.pooled(
                constellations,
                k -> ErrorRates.rayleigh(constellations.get(k), snr, shape.rx() - shape.tx() + 1 + cancelled[k])));
    }

    @Override
    public JsonObject analyse() {
        throw Analysis.random();
    }
}
