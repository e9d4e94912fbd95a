package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Option;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;
import dflink.linalg.Svd;
import dflink.linalg.Triangular;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.signal.algebra.BandPattern;
import dflink.theory.spectrum.FirChannel;
import dflink.theory.spectrum.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Discrete multitone. It takes one symbol per tone, and sends their inverse FFT with a cyclic prefix. With several
 * antennas an SVD splits each tone into modes. Stream {@code tone * modes + mode} is then the scalar channel y =
 * sqrt(gain energy) x + n.
 */
public record Dmt(int size, BlockLoading loading) implements Transmitter {
    private static final Option<Integer> SIZE = new Option<>("size", BlockTransmitter.SIZE.type(), "tones per block");

    public static final Part<Transmitter> PART = new Part<>(
            "dmt",
            "Discrete multitone with a cyclic prefix; with several antennas, each tone is precoded by its SVD.",
            List.of(SIZE, BlockLoading.POWER, BlockLoading.BITS, BlockLoading.GAP),
            options -> new Dmt(options.get(SIZE), BlockLoading.read(options)));

    @Override
    public String receiver() {
        return "zf";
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
        Shape shape = channel.shape();
        int streams = size * Math.min(shape.tx(), shape.rx());
        Optional<int[]> passing = channel.fixed().map(taps -> Svd.passing(gains(channel, taps)));
        BlockFormat.Load all = loading.load(
                modulation,
                streams,
                passing.stream().mapToInt(modes -> modes.length).findFirst());
        List<Constellation> constellations =
                loading.loads(modulation) ? BlockFormat.typical(streams) : modulation.forStreams(streams);
        BlockFormat.Load load = all.fixed() && passing.isPresent()
                ? BlockFormat.Load.of(Arrays.stream(passing.get())
                        .mapToObj(constellations::get)
                        .toList())
                : all;
        BlockFormat format = new BlockFormat(
                size + shape.memory(),
                size,
                IntStream.range(0, streams)
                        .mapToObj(k -> new BlockFormat.Branch(0, k, BandPattern.dense(1, 1)))
                        .toList(),
                constellations,
                load,
                false);
        return new Scheme() {
            @Override
            public BlockFormat format() {
                return format;
            }

            /** A codeword runs across the tones, on the same mode of each. */
            @Override
            public int layerOf(int stream) {
                return stream % (streams / size);
            }

            @Override
            public Optional<String> note() {
                return shape.tx() * shape.rx() == 1
                        ? Optional.empty()
                        : Optional.of("with several antennas, dmt precodes and combines each tone by its SVD, so the "
                                + "sender knows the channel and every receiver gives the same count; for a sender "
                                + "that does not, use cyclic-prefix");
            }

            @Override
            public Precoding design(Matrix h, double noise) {
                double[] gains = gains(channel, h);
                BlockLoading.Parallel parallel = loading.parallel(
                        Arrays.stream(gains).map(gain -> gain / noise).toArray(),
                        size,
                        shape.inputEnergy(),
                        modulation);
                return new Precoding(parallel.constellations(), taps -> {
                            double[] own = gains(channel, taps);
                            return IntStream.range(0, streams)
                                    .mapToObj(k -> Matrix.vector(Math.sqrt(own[k] * parallel.energies()[k])))
                                    .toList();
                        })
                        .with(report -> {
                            int[] sent = Constellation.sending(parallel.constellations());
                            report.tones(
                                    Arrays.stream(sent)
                                            .map(k -> k / (streams / size))
                                            .toArray(),
                                    Arrays.stream(sent)
                                            .mapToDouble(k -> parallel.energies()[k])
                                            .toArray());
                            loading.report(report, modulation);
                        });
            }
        };
    }

    /** Each mode's energy gain, over the variance that the noise's colour gives its tone. */
    private double[] gains(Channel channel, Matrix taps) {
        Matrix lags = Series.autocorrelation(channel.noise().scalar().orElse(Matrix.vector(1)), 1);
        Matrix colour = Series.spectrum(
                Matrix.of(
                        lags.rows(),
                        1,
                        (l, j) -> lags.get(l, 0).multiply((l == 0 ? 1 : 2) * Math.max(0, 1 - (double) l / size))),
                size);
        List<Matrix> tones = whitenedAcrossAntennas(channel.fir(taps));
        int modes = Math.min(channel.shape().rx(), channel.shape().tx());
        double[] gains = new double[size * modes];
        for (int f = 0; f < size; f++) {
            double[] own = modes == 1
                    ? new double[] {tones.get(f).energy()}
                    : Svd.of(tones.get(f)).gains();
            for (int mode = 0; mode < modes; mode++) {
                gains[f * modes + mode] = own[mode] / colour.re(f, 0);
            }
        }
        return gains;
    }

    /** A tone's noise has the covariance of the block's lags, each weighted by the share of the block that holds it. */
    private List<Matrix> whitenedAcrossAntennas(FirChannel channel) {
        List<Matrix> tones = channel.tones(size);
        if (channel.noise().scalar().isPresent()) {
            return tones;
        }
        List<Matrix> lags = channel.noise().lags();
        List<Matrix> halves = FirChannel.of(IntStream.range(0, lags.size())
                        .mapToObj(l -> lags.get(l).times(l == 0 ? 0.5 : Math.max(0, 1 - (double) l / size)))
                        .toList())
                .tones(size);
        return IntStream.range(0, size)
                .mapToObj(f -> {
                    Matrix root =
                            Hermitian.cholesky(halves.get(f).plus(halves.get(f).adjoint()));
                    if (root.columns() < root.rows()) {
                        throw new Refusal(
                                "channel.noise_taps",
                                "on tone " + f
                                        + " some direction has almost no noise; add a little white noise, or use a smaller size");
                    }
                    return Triangular.divide(tones.get(f).adjoint(), root.adjoint())
                            .adjoint();
                })
                .toList();
    }
}
