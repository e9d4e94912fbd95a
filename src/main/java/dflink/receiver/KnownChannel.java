package dflink.receiver;

import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.theory.Noise;
import dflink.theory.equaliser.DetectionOrder;
import java.util.Arrays;
import java.util.List;

/**
 * One effective channel in double precision, fixed or one draw, with what is sent over it.
 *
 * @param a the matrix A of y = A x + n, or the taps of a channel with memory
 * @param sentStreams which of the link's streams it carries; those without bits have no column
 * @param order the detection order that the transmitter is designed for
 */
@SuppressWarnings("ArrayRecordComponent")
public record KnownChannel(
        Matrix a, Noise noise, List<Constellation> constellations, int[] sentStreams, DetectionOrder order) {
    /** Leaves out the streams that carry no bits. With {@code reversed}, the last is to be detected first. */
    public static KnownChannel of(Matrix a, Noise noise, List<Constellation> offered, boolean reversed) {
        int[] sent = Constellation.sending(offered);
        return new KnownChannel(
                sent.length == offered.size() ? a : a.selectColumns(sent),
                noise,
                Arrays.stream(sent).mapToObj(offered::get).toList(),
                sent,
                reversed ? DetectionOrder.of(Ranks.reversed(Ranks.natural(sent.length))) : DetectionOrder.INDEX);
    }
}
