package dflink.channel;

import dflink.lanes.Circuit;

/** Takes the true channel H, and gives what the transmitter and the receiver know of it: H itself, or H + E with an error E. */
@FunctionalInterface
public interface Estimator {
    /** E = 0. */
    Estimator PERFECT = (circuit, truth, scale, name) -> truth;

    /**
     * Adds the steps that make the estimate.
     *
     * @param scale the energy gain that was taken out of {@code truth}
     * @param name sets its random numbers apart from those of other estimators in the circuit
     */
    ChannelState wire(Circuit circuit, ChannelState truth, double scale, String name);

    /** Whether a receiver works with H + E, and not the transmitter alone. */
    default boolean misleadsReceiver() {
        return false;
    }
}
