package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.theory.loading.MaxMinBeam;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Multicast schemes that send one symbol a channel use: Alamouti's (1998) code, and the best single beam. */
public record Baseline(boolean alamouti, Optional<Integer> bits) implements Transmitter {
    public static final Part<Transmitter> ALAMOUTI = new Part<>(
            "alamouti",
            "The orthogonal space-time code for two transmit antennas.",
            List.of(Jet.BITS),
            options -> new Baseline(true, options.find(Jet.BITS)));
    public static final Part<Transmitter> BEAMFORMING = new Part<>(
            "beamforming",
            "One beam, the best for the worst user.",
            List.of(Jet.BITS),
            options -> new Baseline(false, options.find(Jet.BITS)));

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Transmitter.requireFlat(channel);
        Shape shape = channel.shape();
        if (alamouti && shape.tx() != 2) {
            throw new Refusal(
                    "transmitter",
                    "alamouti needs 2 transmit antennas, and the channel has " + shape.tx()
                            + "; set tx: 2, or use beamforming");
        }
        int uses = alamouti ? 2 : 1;
        bits.ifPresent(total -> {
            modulation.requireUnset();
            Transmitter.requireRoom(total, 1);
        });
        List<Constellation> constellations = bits.map(total -> Collections.nCopies(uses, Constellation.qam(total)))
                .orElseGet(() -> modulation.forStreams(uses));
        BlockFormat frame = BlockFormat.toAll(shape, uses, constellations, BlockFormat.Load.of(constellations), false);
        return new Scheme() {
            @Override
            public BlockFormat frame() {
                return frame;
            }

            @Override
            public Precoding design(Matrix h, double noise) {
                return alamouti
                        ? new Precoding(
                                constellations,
                                given -> shape.perUser(given).stream()
                                        .map(Baseline::orthogonal)
                                        .toList(),
                                json -> {})
                        : Precoding.common(shape, MaxMinBeam.of(shape.perUser(h)), constellations);
            }
        };
    }

    /** The second use's samples are conjugated, which leaves their noise as it was. */
    private static Matrix orthogonal(Matrix h) {
        Matrix second = Matrix.of(
                h.rows(),
                2,
                (i, j) -> j == 0
                        ? h.get(i, 1).conjugate()
                        : h.get(i, 0).conjugate().negate());
        return Matrix.stack(List.of(h, second)).times(Math.sqrt(0.5));
    }
}
