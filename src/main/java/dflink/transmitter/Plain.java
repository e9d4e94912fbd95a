package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.ChannelState;
import dflink.channel.Shape;
import dflink.config.Part;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.signal.algebra.LaneMatrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sends one stream from each antenna or user at equal power: F = I / sqrt(tx), or in CDMA F = I. */
public record Plain() implements Transmitter {
    public static final Part<Transmitter> PART =
            new Part<>("plain", "Equal power, one stream an antenna or user.", List.of(), options -> new Plain());

    @Override
    public boolean allowsImportance() {
        return true;
    }

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Shape shape = channel.shape();
        List<Constellation> constellations = modulation.forStreams(shape.tx());
        return channel.variesInTime()
                ? new VaryingBlock(shape, constellations.get(0))
                : new Direct(
                        shape, BlockFormat.toAll(shape, 1, constellations, BlockFormat.Load.of(constellations), true));
    }

    private record Direct(Shape shape, BlockFormat format) implements Scheme {
        @Override
        public Precoding design(Matrix h, double noise) {
            return new Precoding(
                    format.constellations(), given -> shape.perUser(given.times(Math.sqrt(shape.inputEnergy()))));
        }

        @Override
        public Optional<LaneDesign> wire(Circuit circuit, ChannelState state, double noise, boolean banded) {
            return Optional.of(new LaneDesign(
                    perUser(state.matrix()),
                    state.error().map(this::perUser).orElse(List.of()),
                    1 / shape.inputEnergy(),
                    Optional.empty()));
        }

        private List<LaneMatrix> perUser(LaneMatrix stacked) {
            return IntStream.range(0, shape.users())
                    .mapToObj(user ->
                            stacked.rows(shape.firstRow(user), shape.antennas().get(user)))
                    .toList();
        }
    }
}
