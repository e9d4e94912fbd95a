package dflink.link;

import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.linalg.Svd;
import dflink.receiver.KnownChannel;
import dflink.receiver.ReceiverInput;
import dflink.receiver.ReceiverModel;
import dflink.receiver.Reception;
import dflink.receiver.filters.ToneReceiver;
import dflink.signal.DelayLine;
import dflink.signal.algebra.BandPattern;
import dflink.signal.modem.Decider;
import dflink.signal.modem.DecisionBuffer;
import dflink.signal.modem.Source;
import dflink.signal.modem.Symbols;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.equaliser.ToneFilters;
import dflink.theory.errors.ErrorRates;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.BlockLoading;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A cyclic-prefix link with a linear receiver, which works by FFT. */
record CirculantVectors(
        Link link, BlockFormat format, Function<Matrix, List<Matrix>> tones, Noise noise, Criterion criterion)
        implements Vectors {
    @Override
    public List<int[]> sent() {
        return List.of(Ranks.natural(format.streams()));
    }

    @Override
    public void requireZeroForcing() {
        Shape shape = link.channel.shape();
        if (shape.rx() < shape.tx()) {
            throw Vectors.tooFewAntennas(shape, shape.rx(), shape.tx());
        }
        if (hasNullTone()) {
            throw Vectors.singular(shape);
        }
    }

    private boolean hasNullTone() {
        double[] gains = link.channel.fixed().map(tones).orElse(List.of()).stream()
                .flatMapToDouble(tone -> Arrays.stream(Svd.of(tone).gains()))
                .toArray();
        return gains.length > 0 && BlockLoading.passing(gains).length < format.streams();
    }

    private ToneFilters design(Matrix taps) {
        return ToneFilters.design(tones.apply(taps), noise, criterion);
    }

    @Override
    public Wired wire(Circuit circuit, DecisionBuffer decisions, int trialsPerChunk) {
        Source source = link.transmitter.source();
        Symbols x = source.wire(circuit, source.alphabet(circuit, format.constellations()), 1);
        ReceiverInput input = ReceiverInput.wire(
                x,
                DelayLine.wireNoise(
                        circuit, format.span() * link.channel.shape().rx(), 1),
                noise,
                Optional.empty());
        ToneReceiver receiver = new ToneReceiver(format.span(), tones, criterion);
        Decider decider = link.transmitter.decider(x, decisions);
        Optional<ReceiverModel> model = link.channel
                .fixed()
                .map(taps -> receiver.model(KnownChannel.of(taps, noise, format.constellations(), false)));
        Reception reception = model.map(own -> own.wire(circuit, input, decider))
                .orElseGet(() -> receiver.wire(circuit, link.channel.state(circuit), input, decider));
        return new Wired(
                (row, lane) -> format.constellations().get(row).bits(),
                true,
                noise,
                List.of(reception),
                model.stream()
                        .mapToDouble(own -> noise.rate(own.sinr().orElseThrow()))
                        .findFirst());
    }

    @Override
    public Optional<ErrorRates> theory() {
        return link.channel.fixed().filter(taps -> criterion == Criterion.ZF).map(taps -> {
            double[] sinr = design(taps).sinr();
            return ErrorRates.pooled(
                    format.constellations(),
                    k -> ErrorRates.awgn(
                            format.constellations().get(k), sinr[k] * noise.designVariance() / noise.variance()));
        });
    }

    /** A block that is small enough is analysed as a matrix, which gives its filters too. */
    @Override
    public JsonObject analyse() {
        Matrix taps = link.channel.fixed().orElseThrow(Analysis::random);
        BandPattern band = format.branches().get(0).band();
        if (Math.max(band.rows(), band.columns()) <= BandPattern.MAX_FIXED_SIZE) {
            return new FixedVectors(
                            link,
                            link.scheme,
                            taps,
                            noise,
                            List.of(link.receiver.onMatrix(band, format.constellations())))
                    .analyse();
        }
        double[] sinr = criterion == Criterion.ZF && hasNullTone()
                ? new double[format.streams()]
                : design(taps).sinr();
        return Analysis.of(
                Optional.of(sinr),
                noise,
                format.uses(),
                tones.apply(taps).stream()
                                .mapToDouble(tone -> MatrixFilters.capacity(tone, noise))
                                .sum()
                        / format.uses());
    }
}
