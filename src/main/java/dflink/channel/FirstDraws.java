package dflink.channel;

import static dflink.lanes.Lanes.LANES;

import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.signal.algebra.LaneMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The channel matrices that the first trials of an uncoded run meet, in double precision and at their true size. With
 * OFDM they are those of the first symbol's tones, one above the other.
 */
public final class FirstDraws {
    private FirstDraws() {}

    /** The key, if any, that keeps this channel's draws from being analysed. */
    public static Optional<String> barringKey(Channel channel) {
        if (channel.isEstimated()) {
            return Optional.of(channel.estimator().key());
        }
        return channel.variesInTime()
                ? channel.multipath().map(paths -> paths.doppler().key())
                : Optional.empty();
    }

    public static List<Matrix> of(Channel channel, long seed, int count) {
        if (channel.fixed().or(channel::fixedTones).isPresent()) {
            throw new Refusal("channel", "it is fixed, so it has no draws to analyse one by one; leave out --draws");
        }
        barringKey(channel).ifPresent(key -> {
            throw new Refusal(
                    "channel",
                    "a draw can be analysed only if it is known and stands still; remove " + key + ", or use run");
        });
        Circuit circuit = new Circuit(seed);
        LaneMatrix h = channel.wire(circuit, Channel.NAME).matrix();
        List<List<Matrix>> draws =
                Stream.<List<Matrix>>generate(ArrayList::new).limit(count).toList();
        circuit.beforeDraw(() -> {
            for (int lane = 0; lane < LANES && circuit.trial(lane) < count; lane++) {
                draws.get((int) circuit.trial(lane)).add(h.read(lane).times(Math.sqrt(channel.scale())));
            }
        });
        circuit.close(new float[0]);
        circuit.runChunk(0, (count + LANES - 1) / LANES, channel.frame().tones(), 0);
        return draws.stream().map(Matrix::stack).toList();
    }
}
