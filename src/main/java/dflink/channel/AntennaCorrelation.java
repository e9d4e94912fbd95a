package dflink.channel;

import dflink.config.Option;
import dflink.config.Options;
import dflink.config.ValueTypes;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Triangular;
import dflink.signal.algebra.LaneMatrix;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The Kronecker model. It takes a matrix G of independent gains, and gives Rr<sup>1/2</sup> G Rt<sup>1/2</sup>. */
record AntennaCorrelation(Optional<Matrix> rxRoot, Optional<Matrix> txRoot) {
    static final AntennaCorrelation NONE = new AntennaCorrelation(Optional.empty(), Optional.empty());

    static final Option<Matrix> AT_TX =
            new Option<>("tx_correlation", ValueTypes.MATRIX, "a number r, for r^|i-j|, or a matrix; default: none");
    static final Option<Matrix> AT_RX = new Option<>("rx_correlation", ValueTypes.MATRIX, "the same, at the receiver");

    static AntennaCorrelation read(Options options, int rx, int tx) {
        Optional<Matrix> txRoot = root(options, AT_TX, tx);
        return new AntennaCorrelation(root(options, AT_RX, rx), txRoot);
    }

    private static Optional<Matrix> root(Options options, Option<Matrix> option, int size) {
        return options.find(option)
                .filter(given -> given.rows() > 1 || given.energy() > 0)
                .map(given -> Correlation.root(options, option, size));
    }

    boolean isNone() {
        return rxRoot.isEmpty() && txRoot.isEmpty();
    }

    /** Correlates each matrix of a stack, by steps that it hands to {@code steps}. */
    LaneMatrix wire(LaneMatrix white, Consumer<Runnable> steps) {
        LaneMatrix mixed =
                rxRoot.map(root -> white.wireLeftProduct(root, steps)).orElse(white);
        return txRoot.map(root -> mixed.wireRightProduct(root, steps)).orElse(mixed);
    }

    Matrix apply(Matrix white) {
        Matrix mixed = rxRoot.map(root -> root.times(white)).orElse(white);
        return txRoot.map(mixed::times).orElse(mixed);
    }

    /** The G that comes nearest to giving this matrix. */
    Matrix undo(Matrix correlated) {
        Matrix left = rxRoot.map(root -> pseudoInverse(root).times(correlated)).orElse(correlated);
        return txRoot.map(root -> left.times(pseudoInverse(root))).orElse(left);
    }

    private static Matrix pseudoInverse(Matrix root) {
        Matrix inverse = Triangular.inverse(Qr.regularised(root, 1e-12).r());
        return inverse.times(inverse.adjoint()).times(root.adjoint());
    }

    /** The mean energy of the strongest entry, for entries of G that have this one. */
    double strongestGain(double variance) {
        return variance * strongestAntenna(txRoot) * strongestAntenna(rxRoot);
    }

    private static double strongestAntenna(Optional<Matrix> root) {
        return root.map(own -> IntStream.range(0, own.columns())
                        .mapToDouble(own::columnEnergy)
                        .max()
                        .orElseThrow())
                .orElse(1.0);
    }
}
