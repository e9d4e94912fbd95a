package dflink.link;

import static dflink.lanes.Lanes.LANES;

import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.linalg.Svd;
import dflink.receiver.CirculantEqualiser;
import dflink.receiver.ReceiverInput;
import dflink.signal.algebra.BandPattern;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Alphabet;
import dflink.signal.modem.Symbols;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.errors.ErrorRates;
import dflink.transmitter.BlockFormat;
import dflink.transmitter.BlockLoading;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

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

    private CirculantEqualiser design(Matrix taps) {
        return new CirculantEqualiser(tones.apply(taps), noise, criterion);
    }

    @Override
    public Wired wire(Circuit circuit, int errorCounts, int trialsPerChunk) {
        int rx = link.channel.shape().rx();
        Symbols symbols = Symbols.drawn(circuit, Alphabet.of(circuit, format.constellations(), false));
        ObjIntConsumer<CirculantEqualiser> loader = CirculantEqualiser.wire(
                circuit,
                new ReceiverInput(
                        symbols, Symbols.noise(circuit, format.span() * rx), OptionalInt.empty(), errorCounts),
                format.span(),
                rx);
        double[] rate = new double[1];
        if (link.channel.fixed().isPresent()) {
            circuit.atSetUp(() -> {
                CirculantEqualiser design = design(link.channel.fixed().orElseThrow());
                IntStream.range(0, LANES).forEach(lane -> loader.accept(design, lane));
                rate[0] = noise.rate(design.sinr()) * trialsPerChunk;
            });
        } else {
            LaneMatrix taps = link.channel.state(circuit).matrix();
            circuit.beforeChunk(() -> rate[0] = 0);
            circuit.beforeDraw(() -> IntStream.range(0, LANES).forEach(lane -> {
                Cancellation.check();
                CirculantEqualiser design = design(taps.read(lane));
                loader.accept(design, lane);
                rate[0] += noise.rate(design.sinr());
            }));
        }
        return new Wired((row, lane) -> format.constellations().get(row).bits(), true, () -> rate[0]);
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
