package dflink.channel;

import dflink.lanes.Circuit;
import dflink.signal.algebra.LaneMatrix;
import java.util.Optional;

/** Takes the true channel H, and gives what the transmitter and the receiver know of it: H + E, with its error E. */
@FunctionalInterface
public interface Estimator {
    /** E = 0. */
    Estimator PERFECT = (circuit, truth, name) -> truth;

    /** {@code name} sets its random numbers apart from those of other estimators in the circuit. */
    ChannelState wire(Circuit circuit, ChannelState truth, String name);

    /** E has independent CN(0, variance) entries, and is independent of H. */
    static Estimator gaussianError(double variance) {
        return (circuit, truth, name) -> {
            LaneMatrix h = truth.matrix();
            LaneMatrix error = RayleighChannel.gaussian(circuit, h.rows(), h.columns(), name + " error");
            LaneMatrix estimate = LaneMatrix.dense(circuit, h.rows(), h.columns());
            circuit.beforeDraw(() -> {
                for (int j = 0; j < h.columns(); j++) {
                    error.column(j).scale((float) Math.sqrt(variance), error.column(j));
                    estimate.column(j).mix(1, h.column(j), 1, error.column(j));
                }
            });
            return ChannelState.of(estimate, Optional.of(error));
        };
    }
}
