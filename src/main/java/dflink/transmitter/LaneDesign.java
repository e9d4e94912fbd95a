package dflink.transmitter;

import static dflink.lanes.Lanes.LANES;

import dflink.channel.ChannelState;
import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.signal.algebra.BandPattern;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Alphabet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A scheme's design for each lane's draw.
 *
 * @param matrices of each branch, for a noise that is {@code noiseScale} times the link's
 * @param errors of each branch: by how much its matrix exceeds the truth; none with a perfect estimate
 * @param alphabet if the constellations change with the draw
 */
public record LaneDesign(
        List<LaneMatrix> matrices, List<LaneMatrix> errors, double noiseScale, Optional<Alphabet> alphabet) {
    /** Designs each lane's draw in double precision, and copies the result in. */
    public static LaneDesign copied(Circuit circuit, Scheme scheme, ChannelState state, double noise, boolean banded) {
        BlockFormat format = scheme.format();
        Supplier<List<LaneMatrix>> room = () -> format.branches().stream()
                .map(BlockFormat.Branch::band)
                .map(band ->
                        LaneMatrix.reserve(circuit, banded ? band : BandPattern.dense(band.rows(), band.columns())))
                .toList();
        Optional<Alphabet> alphabet = format.load().steady()
                ? Optional.empty()
                : Optional.of(Alphabet.changing(
                        circuit, format.streams(), format.constellations().contains(Constellation.PSK8)));
        LaneDesign design = new LaneDesign(room.get(), state.error().isPresent() ? room.get() : List.of(), 1, alphabet);
        circuit.beforeDraw(() -> {
            for (int lane = 0; lane < LANES; lane++) {
                Cancellation.check();

                Matrix h = state.matrix().read(lane);
                Precoding precoding = scheme.design(h, noise);
                write(lane, design.matrices, precoding.through().apply(h));
                if (state.error().isPresent()) {
                    write(
                            lane,
                            design.errors,
                            precoding.through().apply(state.error().get().read(lane)));
                }
                for (int k = 0; alphabet.isPresent() && k < format.streams(); k++) {
                    alphabet.get().set(k, lane, precoding.constellations().get(k));
                }
            }
        });
        return design;
    }

    private static void write(int lane, List<LaneMatrix> lanes, List<Matrix> matrices) {
        for (int b = 0; b < lanes.size(); b++) {
            lanes.get(b).write(lane, matrices.get(b));
        }
    }
}
