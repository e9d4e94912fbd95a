package dflink.receiver;

import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.signal.modem.Decider;
import dflink.theory.equaliser.ErrorModel;
import dflink.theory.equaliser.MatrixFilters;
import dflink.theory.equaliser.StreamFilters;
import java.util.Optional;

/**
 * A receiver's design for one known channel, in double precision. {@code analyze}, the closed forms, importance
 * sampling and the fallback for bad draws all read it. Only {@link #wire} is needed; without the rest, a link has no
 * SINRs or closed form.
 */
@FunctionalInterface
public interface ReceiverModel {
    /** Wires the receiver with this one design in all lanes. */
    Reception wire(Circuit circuit, ReceiverInput input, Decider decider);

    /** Each stream's SINR with right feedback. */
    default Optional<double[]> sinr() {
        return Optional.empty();
    }

    /** For a receiver without SINRs: the bits that a step could carry, or NaN. */
    default double rate() {
        return Double.NaN;
    }

    /** How far a stream's error is from Gaussian: the share of other symbols in it, plus the gain of wrong feedback. */
    default double interference(int stream) {
        return Double.POSITIVE_INFINITY;
    }

    /** If a single stream's error is white noise less the feedback of wrong decisions: those weights, newest first. */
    default Optional<Matrix> feedbackInWhiteNoise() {
        return Optional.empty();
    }

    default Optional<ErrorModel> errors() {
        return Optional.empty();
    }

    default Optional<MatrixFilters> matrixFilters() {
        return Optional.empty();
    }

    default Optional<StreamFilters> streamFilters() {
        return Optional.empty();
    }
}
