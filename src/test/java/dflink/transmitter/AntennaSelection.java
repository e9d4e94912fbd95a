package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Part;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Modulation;
import java.util.List;
import java.util.Optional;

/** Takes one stream x and sends it from the antenna with the strongest column of H: F is a unit vector. */
public record AntennaSelection() implements Transmitter {
    public static final Part<Transmitter> PART =
            new Part<>("selection", "The best antenna alone.", List.of(), options -> new AntennaSelection());

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Transmitter.requireOneReceiver(channel);
        Shape shape = channel.shape();
        BlockFormat format = BlockFormat.oneSymbolPerUse(shape, 1, Optional.empty(), modulation);
        return Scheme.of(format, (h, noise) -> {
            int best = Ranks.descending(h.gram().realDiagonal())[0];
            Matrix f = Matrix.identity(shape.tx()).selectColumns(best);
            return Precoding.common(shape, f, format.constellations());
        });
    }
}
