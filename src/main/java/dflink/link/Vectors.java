package dflink.link;

import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.monitor.MonitorInput;
import dflink.receiver.Reception;
import dflink.signal.modem.DecisionBuffer;
import dflink.theory.Noise;
import dflink.theory.errors.ErrorRates;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** How a matrix link's steps are decided: on a fixed channel, on a drawn one, or by FFT. */
interface Vectors {
    /** The streams that each branch sends, as the frame numbers them. */
    List<int[]> sent();

    record Wired(
            MonitorInput.Bits bitsOf, boolean steady, Noise level, List<Reception> receptions, OptionalDouble rate) {}

    /** The branches' error counts follow each other from {@code errorCounts} on. */
    Wired wire(Circuit circuit, DecisionBuffer decisions, int trialsPerChunk);

    void requireZeroForcing();

    JsonObject analyse();

    /** Each stream's SNR in circular noise, on a fixed channel whose errors are Gaussian and do not propagate. */
    default Optional<ErrorRates> theory() {
        return Optional.empty();
    }

    static Refusal tooFewAntennas(Shape shape, int rows, int streams) {
        return new Refusal("receiver", "zero forcing does not exist: " + shape.explainDependence(rows, streams));
    }

    static Refusal singular(Shape shape) {
        return tooFewAntennas(shape, 0, 0);
    }
}
