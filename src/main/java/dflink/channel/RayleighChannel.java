package dflink.channel;

import dflink.config.Numbers;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Triangular;
import dflink.signal.Complexes;
import dflink.signal.Generator;
import dflink.signal.LaneTaps;
import dflink.signal.algebra.LaneMatrix;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Flat fading. It takes x and gives y = H x + n, with H = sqrt(K / (K + 1)) ones + sqrt(1 / (K + 1)) Rr<sup>1/2</sup> G
 * Rt<sup>1/2</sup> for a G of independent CN(0, 1) gains. With {@code csi_error}, one end or both work with H plus white error.
 */
public final class RayleighChannel implements Channel {
    private static final Option<Integer> TX = new Option<>("tx", Shape.ANTENNAS, "1", "transmit antennas");
    private static final Option<Integer> RX = new Option<>("rx", Shape.ANTENNAS, "1", "receive antennas");

    private static final Option<Double> K_FACTOR = new Option<>(
            "k_factor", ValueTypes.real(0, 1e6), "0", "Rician factor, linear; the line of sight is all ones");
    private static final Option<Matrix> TX_CORRELATION =
            new Option<>("tx_correlation", ValueTypes.MATRIX, "a number r, for r^|i-j|, or a matrix; default: none");
    private static final Option<Matrix> RX_CORRELATION =
            new Option<>("rx_correlation", ValueTypes.MATRIX, "the same, at the receiver");
    private static final Option<Double> GAIN = new Option<>(
            "gain_db", ValueTypes.decibels(-60, 60), "0", "mean gain of an entry, as for a far multicast user");

    public static final Part<Channel> PART = new Part<>(
            "rayleigh",
            "Flat Rayleigh or Rician MIMO fading, drawn anew for each block.",
            List.of(
                    TX,
                    RX,
                    Shape.USES_PER_DRAW,
                    K_FACTOR,
                    TX_CORRELATION,
                    RX_CORRELATION,
                    GaussianError.VARIANCE,
                    GaussianError.AT,
                    GAIN),
            RayleighChannel::new);

    private final Shape shape;
    private final Optional<Matrix> txRoot;
    private final Optional<Matrix> rxRoot;
    private final double scattered;
    private final double direct;
    private final Estimator estimator;

    private RayleighChannel(Options options) {
        shape = Shape.mimo(options.get(RX), options.get(TX), options.get(Shape.USES_PER_DRAW), false);
        txRoot = root(options, TX_CORRELATION, shape.tx());
        rxRoot = root(options, RX_CORRELATION, shape.rx());
        scattered = Math.sqrt(Numbers.fromDecibels(options.get(GAIN)) / (1 + options.get(K_FACTOR)));
        direct = scattered * Math.sqrt(options.get(K_FACTOR));
        estimator = GaussianError.read(options, options.get(GaussianError.VARIANCE), Optional.empty());
    }

    private static Optional<Matrix> root(Options options, Option<Matrix> option, int size) {
        return options.find(option)
                .filter(given -> given.rows() > 1 || given.energy() > 0)
                .map(given -> Correlation.root(options, option, size));
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Optional<Matrix> fixed() {
        return Optional.empty();
    }

    @Override
    public ChannelState wire(Circuit circuit, String name) {
        LaneMatrix white = gaussian(circuit, shape.rx(), shape.tx(), name);
        LaneMatrix mixed = rxRoot.map(root -> mix(circuit, white, root, true)).orElse(white);
        LaneMatrix h = txRoot.map(root -> mix(circuit, mixed, root, false)).orElse(mixed);
        Complexes entries = h.entries();
        Complexes one = Complexes.one(circuit);
        if (scattered != 1 || direct != 0) {
            circuit.beforeDraw(() -> {
                for (int i = 0; i < entries.size(); i++) {
                    entries.at(i).mix((float) scattered, entries.at(i), (float) direct, one);
                }
            });
        }
        return ChannelState.of(h);
    }

    /** Independent CN(0, 1) entries, new for each draw. */
    static LaneMatrix gaussian(Circuit circuit, int rows, int columns, String purpose) {
        LaneMatrix white = LaneMatrix.dense(circuit, rows, columns);
        Generator generator = Generator.wire(circuit, purpose);
        Complexes entries = white.entries();
        circuit.beforeDraw(() -> generator.gaussians(entries));
        return white;
    }

    /** Multiplies by a fixed matrix from the left or the right. */
    static LaneMatrix mix(Circuit circuit, LaneMatrix in, Matrix root, boolean fromLeft) {
        LaneMatrix out = LaneMatrix.dense(circuit, in.rows(), in.columns());
        Complexes zero = Complexes.zero(circuit);
        List<float[]> weights = IntStream.range(0, root.rows())
                .mapToObj(k -> LaneTaps.interleaved(
                        Matrix.of(root.rows(), 1, (t, j) -> fromLeft ? root.get(k, t) : root.get(t, k))))
                .toList();
        List<Complexes> inputs = fromLeft
                ? in.byColumn()
                : IntStream.range(0, in.rows()).mapToObj(in::row).toList();
        circuit.beforeDraw(() -> {
            for (int j = 0; j < in.columns(); j++) {
                for (int i = 0; i < in.rows(); i++) {
                    out.entry(i, j).filter(zero, weights.get(fromLeft ? i : j), inputs.get(fromLeft ? j : i));
                }
            }
        });
        return out;
    }

    @Override
    public double strongestGain() {
        return scattered * scattered * strongestAntenna(txRoot) * strongestAntenna(rxRoot) + direct * direct;
    }

    private static double strongestAntenna(Optional<Matrix> root) {
        return root.map(own -> IntStream.range(0, own.columns())
                        .mapToDouble(own::columnEnergy)
                        .max()
                        .orElseThrow())
                .orElse(1.0);
    }

    @Override
    public Estimator estimator() {
        return estimator;
    }

    @Override
    public OptionalDouble rayleighVariance() {
        return txRoot.isEmpty() && rxRoot.isEmpty() && direct == 0 && !isEstimated()
                ? OptionalDouble.of(scattered * scattered)
                : OptionalDouble.empty();
    }

    @Override
    public Optional<ChannelLaw> law() {
        Matrix sight = Matrix.of(shape.rx(), shape.tx(), (i, j) -> new Complex(direct));
        Optional<Matrix> inGains = Optional.of(sight.times(1 / scattered))
                .filter(any -> direct > 0)
                .map(own -> rxRoot.map(root -> pseudoInverse(root).times(own)).orElse(own))
                .map(own -> txRoot.map(root -> own.times(pseudoInverse(root))).orElse(own));
        return Optional.of(new ChannelLaw(shape.rx(), 0, shape.tx(), List.of(), inGains, (gains, signs, random) -> {
            Matrix mixed = rxRoot.map(root -> root.times(gains)).orElse(gains);
            return txRoot.map(mixed::times).orElse(mixed).times(scattered).plus(sight);
        }));
    }

    private static Matrix pseudoInverse(Matrix root) {
        Matrix inverse = Triangular.inverse(Qr.regularised(root, 1e-12).r());
        return inverse.times(inverse.adjoint()).times(root.adjoint());
    }
}
