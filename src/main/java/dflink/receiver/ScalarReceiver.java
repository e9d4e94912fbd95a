package dflink.receiver;

import static dflink.lanes.Lanes.ONE;

import dflink.lanes.Circuit;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.Noise;
import java.util.Optional;
import java.util.function.Supplier;

/** A receiver with no batch form and no SINR: each draw gets a detector in double precision. */
record ScalarReceiver(Supplier<ScalarFallback.Designer> perThread) implements MatrixReceiver {
    private static final int[] ALL = {ONE};

    @Override
    public Reception design(KnownChannel system) {
        return new Reception(
                Optional.empty(),
                (circuit, signals) -> ScalarFallback.wire(circuit, system, signals, ALL, perThread.get()));
    }

    @Override
    public Optional<Sinr> wire(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals) {
        ScalarFallback.wire(circuit, a, noise, signals, ALL, Optional.empty(), perThread.get());
        return Optional.empty();
    }
}
