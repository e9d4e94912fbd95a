package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.linalg.Svd;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.signal.algebra.BandPattern;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.DetectionOrder;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.spectrum.FirChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Takes a block x and sends the size + memory samples F x, of which the receiver keeps the last {@code size} (Cioffi's
 * lecture on the GDFE). F is a square root of an input covariance that lies in the channel's pass space, which removes
 * both singularities. Vector coding takes the channel's own singular vectors.
 */
public final class GuardPeriod implements Transmitter {
    private static final Option<Integer> SIZE =
            new Option<>("size", BlockTransmitter.SIZE.type(), "received samples per block");
    private static final Option<Root> ROOT = new Option<>(
            "root", ValueTypes.choice(Root.class), "cholesky", "which square root of the covariance is the modulator");

    public static final Part<Transmitter> PART = new Part<>(
            "guard-period",
            "Blocks with a guard period, for the generalised DFE.",
            List.of(SIZE, BlockLoading.POWER, ROOT, BlockLoading.BITS, BlockLoading.GAP),
            options -> new GuardPeriod(options, options.get(ROOT), "mmse-dfe"));
    public static final Part<Transmitter> VECTOR_CODING = new Part<>(
            "vector-coding",
            "Blocks sent on the channel's singular vectors.",
            List.of(SIZE, BlockLoading.POWER, BlockLoading.BITS, BlockLoading.GAP),
            options -> new GuardPeriod(options, Root.EIGEN, "zf"));

    private final int size;
    private final BlockLoading loading;
    private final Root root;
    private final String receiver;

    private GuardPeriod(Options options, Root root, String receiver) {
        size = options.get(SIZE);
        loading = BlockLoading.read(options);
        this.root = root;
        this.receiver = receiver;
    }

    @Override
    public String receiver() {
        return receiver;
    }

    @Override
    public boolean loadsBits() {
        return loading.loads(Modulation.DEFAULT);
    }

    @Override
    public boolean sendsBlocks() {
        return true;
    }

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        BlockTransmitter.requireSteadyTaps(channel, size);
        return new Fitted(channel, modulation);
    }

    private final class Fitted implements Scheme {
        private final Channel channel;
        private final Modulation modulation;
        private final BlockFormat format;
        private final Optional<Svd> fixedModes;

        Fitted(Channel channel, Modulation modulation) {
            this.channel = channel;
            this.modulation = modulation;
            Shape shape = channel.shape();
            int uses = size + shape.memory();
            BandPattern.dense(size * shape.rx(), uses * shape.tx())
                    .requireManageable(channel.fixed().isEmpty());
            fixedModes = channel.fixed().map(taps -> Svd.of(block(taps)));
            int streams = root == Root.SYMMETRIC
                    ? uses * shape.tx()
                    : fixedModes.map(Svd::rank).orElse(Math.min(size * shape.rx(), uses * shape.tx()));
            BlockFormat.Load load = loading.load(modulation, streams, OptionalInt.empty());
            format = new BlockFormat(
                    uses,
                    size,
                    List.of(new BlockFormat.Branch(0, 0, BandPattern.dense(size * shape.rx(), streams))),
                    loading.loads(modulation) ? BlockFormat.typical(streams) : modulation.forStreams(streams),
                    load,
                    !loading.loads(modulation));
        }

        private Matrix block(Matrix taps) {
            return BlockTransmitter.whitening(channel, size)
                    .apply(FirChannel.window(channel.fir(taps).taps(), size));
        }

        @Override
        public BlockFormat format() {
            return format;
        }

        @Override
        public Precoding design(Matrix h, double noise) {
            Svd modes = fixedModes.orElseGet(() -> Svd.of(block(h)));
            double[] gains = Arrays.stream(modes.gains())
                    .limit(root == Root.EIGEN ? format.streams() : Integer.MAX_VALUE)
                    .map(gain -> gain / noise)
                    .toArray();
            double flat = channel.shape().inputEnergy();
            if (root == Root.EIGEN) {
                BlockLoading.Parallel parallel = loading.parallel(gains, format.uses(), flat, modulation);
                return precoding(
                        modes.v()
                                .block(0, modes.v().rows(), 0, gains.length)
                                .times(Matrix.diagonal(Arrays.stream(parallel.energies())
                                        .map(Math::sqrt)
                                        .toArray())),
                        parallel.constellations());
            }
            // The lecture writes the newest sample first, which turns its lower triangle round.
            int[] backward = Ranks.reversed(Ranks.natural(modes.v().rows()));
            Matrix found = root.of(new Hermitian(
                            loading.energies(gains, format.uses(), flat),
                            modes.v().selectRows(backward)))
                    .selectRows(backward)
                    .reversedColumns();
            Matrix modulator = new Matrix(found.rows(), format.streams());
            modulator.put(0, 0, found.block(0, found.rows(), 0, Math.min(found.columns(), format.streams())));
            double[] sinr = loading.loads(modulation)
                    ? MatrixFilters.withFeedback(block(h).times(modulator), noise, Criterion.MMSE, DetectionOrder.INDEX)
                            .sinr()
                    : IntStream.range(0, format.streams())
                            .mapToDouble(k -> modulator.columnEnergy(k) > 1e-20 ? 1 : 0)
                            .toArray();
            List<Constellation> constellations = loading.constellations(sinr, modulation);
            return precoding(Precoding.concentrated(modulator, constellations, modulator.energy()), constellations);
        }

        private Precoding precoding(Matrix modulator, List<Constellation> constellations) {
            return new Precoding(constellations, taps -> List.of(block(taps).times(modulator)))
                    .reporting(modulator)
                    .with(report -> loading.report(report, modulation));
        }
    }
}
