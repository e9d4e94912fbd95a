package dflink.channel;

import static dflink.lanes.Lanes.LANES;

import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.lanes.Seeds;
import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;
import dflink.linalg.Triangular;
import dflink.signal.LaneMatrix;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;

/** One given matrix, or one of a stack of measured matrices for each trial. */
public final class MatrixChannel implements Channel {
    private static final Option<Matrix> H =
            new Option<>("h", ValueTypes.MATRIX, "the gains; rows are receive antennas");
    private static final Option<List<Matrix>> DRAWS = new Option<>(
            "draws", ValueTypes.STACK, "in place of h: measured matrices, one drawn at random for each trial");
    private static final Option<Matrix> COVARIANCE = new Option<>(
            "noise_covariance", ValueTypes.COVARIANCE, "of the noise across antennas, times N0; default: the identity");
    private static final Option<Integer> BLOCK = new Option<>("block", Shape.BLOCK, "1", "channel uses a trial");

    public static final Part<Channel> PART = new Part<>(
            "matrix",
            "A given MIMO channel, or a set of measured ones.",
            List.of(H, DRAWS, COVARIANCE, BLOCK),
            MatrixChannel::read);
    public static final Part<Channel> AWGN = new Part<>(
            "awgn",
            "White Gaussian noise alone.",
            List.of(),
            options -> new MatrixChannel(List.of(Matrix.identity(1)), Optional.empty(), 1));

    private final List<Matrix> matrices;
    private final Optional<Matrix> whitener;
    private final Shape shape;
    private final double scale;

    private MatrixChannel(List<Matrix> given, Optional<Matrix> whitener, int block) {
        this.whitener = whitener;
        List<Matrix> white =
                given.stream().map(h -> whitener.map(w -> w.times(h)).orElse(h)).toList();
        Matrix first = white.get(0);
        shape = Shape.mimo(first.rows(), first.columns(), block, white.stream().allMatch(Matrix::isReal));
        double mean =
                white.stream().mapToDouble(Matrix::energy).sum() / white.size() / (first.rows() * first.columns());
        scale = white.size() == 1 ? 1 : Math.scalb(1.0, Math.getExponent(mean) / 2 * 2);
        matrices = white.stream().map(h -> h.times(1 / Math.sqrt(scale))).toList();
    }

    private static Channel read(Options options) {
        options.requireOneOf(H, DRAWS);
        List<Matrix> given = options.find(DRAWS).orElseGet(() -> List.of(options.get(H)));
        if (given.stream().allMatch(h -> h.energy() < 1e-30)) {
            throw options.bad(
                    options.has(H) ? H : DRAWS,
                    "all gains are zero, or below 1e-15, so nothing is received; check the numbers");
        }
        return new MatrixChannel(
                given,
                options.find(COVARIANCE)
                        .map(covariance ->
                                whitener(options, covariance, given.get(0).rows())),
                options.get(BLOCK));
    }

    private static Matrix whitener(Options options, Matrix covariance, int rx) {
        if (covariance.rows() != rx) {
            throw options.bad(
                    COVARIANCE,
                    "it is " + covariance.shape() + ", but the channel has " + rx
                            + " receive antennas; give one row and column for each");
        }
        Matrix root = Hermitian.cholesky(covariance);
        if (root.columns() < rx) {
            throw options.bad(
                    COVARIANCE, "it is singular, so some direction would have no noise; add a little to its diagonal");
        }
        return Triangular.inverse(root.adjoint()).adjoint();
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Optional<Matrix> fixed() {
        return matrices.size() == 1 ? Optional.of(matrices.get(0)) : Optional.empty();
    }

    @Override
    public Fade draw(Circuit circuit, String name) {
        if (matrices.size() == 1) {
            return Fade.of(LaneMatrix.constant(circuit, matrices.get(0)));
        }
        LaneMatrix drawn = LaneMatrix.dense(circuit, shape.rx(), shape.tx());
        circuit.beforeTrial(() -> {
            UniformRandomProvider random = Seeds.of(circuit.seed(), name, circuit.trial(0));
            for (int lane = 0; lane < LANES; lane++) {
                drawn.write(circuit, lane, matrices.get(random.nextInt(matrices.size())));
            }
        });
        return Fade.of(drawn);
    }

    @Override
    public OptionalInt givenDraws() {
        return matrices.size() > 1 ? OptionalInt.of(matrices.size()) : OptionalInt.empty();
    }

    @Override
    public double scale() {
        return scale;
    }

    @Override
    public Optional<Matrix> whitener() {
        return whitener;
    }

    @Override
    public Optional<Recipe> recipe() {
        return Optional.of(
                new Recipe(0, 0, shape.tx(), (gains, signs, random) -> matrices.get(random.nextInt(matrices.size()))));
    }
}
