package dflink.receiver;

import dflink.lanes.Circuit;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.Noise;
import java.util.Optional;

/** Decides the vectors of y = A x + n. */
public interface MatrixReceiver {
    /** Designs, in double precision, for a matrix that never changes. */
    Reception design(KnownChannel system);

    /** Wires the design for each draw and the decisions. Returns the SINRs, unless the receiver has none. */
    Optional<Sinr> wire(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals);

    /** Whether matrices may be stored as bands. */
    default boolean keepsBand() {
        return false;
    }
}
