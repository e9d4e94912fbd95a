package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.ChannelState;
import dflink.channel.Shape;
import dflink.config.Option;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.equaliser.Criterion;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One stream an antenna or user, at equal power.
 *
 * @param modulo for Tomlinson-Harashima precoding, the criterion of the feedback that moves to the transmitter
 */
public record Plain(Optional<Criterion> modulo) implements Transmitter {
    private static final Option<String> CRITERION =
            new Option<>("criterion", ValueTypes.choice("zf", "mmse"), "mmse", "of the filters");

    public static final Part<Transmitter> PART = new Part<>(
            "plain", "Equal power, one stream an antenna or user.", List.of(), options -> new Plain(Optional.empty()));
    public static final Part<Transmitter> THP = new Part<>(
            "thp",
            "Tomlinson-Harashima precoding with dither; it brings its own receiver.",
            List.of(CRITERION),
            options -> new Plain(Optional.of(options.get(CRITERION).equals("zf") ? Criterion.ZF : Criterion.MMSE)));

    @Override
    public String receiver() {
        return modulo.equals(Optional.of(Criterion.ZF)) ? "zf-dfe" : "mmse-dfe";
    }

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Shape shape = channel.shape();
        List<Constellation> constellations = modulation.forStreams(shape.tx());
        if (modulo.isPresent() && (shape.isMulticast() || !shape.hasOneSender())) {
            throw new Refusal(
                    "transmitter",
                    "thp needs one transmitter that cancels for one receiver; on this channel use plain");
        }
        if (modulo.isPresent() && constellations.contains(Constellation.PSK8)) {
            throw new Refusal(
                    "modulation", "thp needs a constellation that tiles the plane, and 8psk does not; use 8qam");
        }
        return channel.variesInTime()
                ? new VaryingBlock(shape, constellations.get(0))
                : new Direct(
                        shape, BlockFormat.toAll(shape, 1, constellations, BlockFormat.Load.of(constellations), true));
    }

    private record Direct(Shape shape, BlockFormat frame) implements Scheme {
        @Override
        public Precoding design(Matrix h, double noise) {
            return new Precoding(
                    frame.constellations(),
                    given -> shape.perUser(given.times(Math.sqrt(shape.inputEnergy()))),
                    json -> {});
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
