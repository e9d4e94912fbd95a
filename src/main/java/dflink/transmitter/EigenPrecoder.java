package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Option;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.config.ValueTypes;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.theory.loading.WaterFilling;
import dflink.theory.triangular.GtdRotation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Takes x and sends V diag(sqrt(powers)) S x, for H = U diag(s) V<sup>H</sup>. The SVD precoder has S = I. The S of the
 * GMD gives a zero-forcing DFE equal streams (Jiang, Li and Hager 2005). That of the UCD, which is the GMD of the
 * channel stacked on I, does so for the MMSE-DFE, at capacity.
 */
public record EigenPrecoder(Kind kind, Optional<Integer> streams, boolean fillsWater) implements Transmitter {
    private static final Option<Integer> STREAMS =
            new Option<>("streams", ValueTypes.integer(1, 256), "default: the channel's smaller side");

    public static final Part<Transmitter> SVD = part(Kind.SVD, "One stream on each eigenmode.", "equal");
    public static final Part<Transmitter> GMD =
            part(Kind.GMD, "The geometric mean decomposition: equal streams for a zero-forcing DFE.", "equal");
    public static final Part<Transmitter> UCD = part(
            Kind.UCD,
            "The uniform channel decomposition: equal streams for an MMSE-DFE, at capacity.",
            "water-filling");

    /** Which decomposition. */
    public enum Kind {
        SVD,
        GMD,
        UCD
    }

    private static Part<Transmitter> part(Kind kind, String help, String usualPower) {
        Option<String> power =
                new Option<>("power", ValueTypes.choice("equal", "water-filling"), usualPower, "over the modes");
        return new Part<>(
                ValueTypes.spell(kind),
                help,
                List.of(STREAMS, power),
                options -> new EigenPrecoder(
                        kind, options.find(STREAMS), options.get(power).equals("water-filling")));
    }

    @Override
    public String receiver() {
        return switch (kind) {
            case SVD -> "zf";
            case GMD -> "zf-dfe";
            case UCD -> "mmse-dfe";
        };
    }

    @Override
    public boolean allowsImportance() {
        return true;
    }

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Transmitter.requireOneReceiver(channel);
        Shape shape = channel.shape();
        int modes = Math.min(shape.tx(), shape.rx());
        if (streams.orElse(modes) > modes) {
            throw new Refusal(
                    "transmitter.streams",
                    "a channel with " + shape.tx() + " tx and " + shape.rx() + " rx antennas has only " + modes
                            + " modes; use at most that many streams");
        }
        List<Constellation> constellations = modulation.forStreams(streams.orElse(modes));
        BlockFormat.Load load =
                fillsWater && kind != Kind.UCD ? BlockFormat.Load.CHANGING : BlockFormat.Load.of(constellations);
        Constellation[] given = constellations.toArray(new Constellation[0]);
        return new ModeScheme(
                shape,
                BlockFormat.toAll(shape, 1, constellations, load, true),
                () -> (gains, out) -> design(gains, out, given),
                kind != Kind.SVD
                        ? ModeScheme.Form.ROTATED
                        : fillsWater ? ModeScheme.Form.DIAGONAL : ModeScheme.Form.EQUAL);
    }

    private void design(double[] gains, Modes modes, Constellation[] given) {
        int n = gains.length;
        Arrays.fill(modes.powers, 1.0 / n);
        int powered = fillsWater ? WaterFilling.fill(gains, n, 1, modes.powers) : n;
        int sent = kind == Kind.UCD ? n : powered;
        for (int i = 0; i < n; i++) {
            modes.constellations[i] = i < sent ? given[i] : Constellation.IDLE;
            modes.values[i] = Math.sqrt(gains[i] * modes.powers[i] + (kind == Kind.UCD ? 1 : 0));
        }
        boolean rotates = kind != Kind.SVD && modes.values[sent - 1] > 0;
        if (rotates) {
            GtdRotation.geometricMean(modes.values, sent, modes.targets);
        }
        modes.rotate(rotates ? sent : 0);
    }
}
