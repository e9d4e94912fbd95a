package dflink.receiver;

import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.theory.Noise;
import dflink.theory.equaliser.DetectionOrder;
import java.util.List;

/**
 * A matrix that never changes, with what is sent over it.
 *
 * @param sent which of the link's streams the columns are
 * @param order the detection order that the transmitter is designed for
 */
@SuppressWarnings("ArrayRecordComponent")
public record KnownChannel(
        Matrix a, Noise noise, List<Constellation> constellations, int[] sent, DetectionOrder order) {}
