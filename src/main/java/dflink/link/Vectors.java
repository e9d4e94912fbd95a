package dflink.link;

import com.google.gson.JsonObject;
import dflink.channel.Shape;
import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.theory.errors.ErrorRates;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntBinaryOperator;

/** How a matrix link's steps are decided: on a fixed channel, on a drawn one, or by FFT. */
interface Vectors {
    /** The streams that each branch sends, as the frame numbers them. */
    List<int[]> sent();

    /**
     * What a link's receivers write.
     *
     * @param bitsOf the bits of a error counts row in a lane
     * @param rate the sum over a chunk's trials of the bits that a step could carry
     */
    record Wired(IntBinaryOperator bitsOf, boolean steady, DoubleSupplier rate) {}

    /** The branches' error counts follow each other from {@code errorCounts} on. */
    Wired wire(Circuit circuit, int errorCounts, int trialsPerChunk);

    void requireZeroForcing();

    JsonObject analyse();

    /** Each stream's SNR in circular noise, on a fixed channel whose errors are Gaussian and do not propagate. */
    default Optional<ErrorRates> theory() {
        return Optional.empty();
    }

    static Refusal tooFewAntennas(Shape shape, int rows, int streams) {
        return new Refusal(
                "receiver",
                "zero forcing does not exist: "
                        + (shape.kind() == Shape.Kind.CDMA
                                ? streams + " users have dependent signatures on " + rows + " chips"
                                : streams + " streams have only " + rows + " rx antennas or samples")
                        + "; send fewer streams, or use an mmse receiver");
    }

    static Refusal singular(Shape shape) {
        return new Refusal(
                "receiver",
                "zero forcing does not exist: "
                        + switch (shape.kind()) {
                            case CDMA -> "the signatures are dependent, so their matrix is singular";
                            case ISI -> "the block's matrix is singular, as with a null tone";
                            default ->
                                "the channel is singular (its rank is below the streams, or its condition number above 1e12)";
                        }
                        + "; use an mmse receiver");
    }
}
