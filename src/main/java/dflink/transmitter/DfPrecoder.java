package dflink.transmitter;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.Refusal;
import dflink.config.ValueTypes;
import dflink.modem.Constellation;
import dflink.modem.Modulation;
import dflink.theory.loading.BitLoading;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The optimal precoder for an MMSE-DFE, of Bergman, Palomar and Ottersten (2009). It takes x and sends F x, with F = V
 * diag(sqrt(powers)) S for the channel's right singular vectors V. The bits, the powers and the rotation S minimise the
 * p-norm of the MSEs, each weighted by 2<sup>bits</sup> - 1.
 */
public record DfPrecoder(List<Integer> bits, boolean isTotal, Loading loading, double norm) implements Transmitter {
    private static final int MAX_LOADS = 20_000;
    private static final Option<List<Integer>> BITS = new Option<>(
            "bits",
            ValueTypes.oneOrList(ValueTypes.integer(0, 256 * Constellation.MAX_BITS), 256, "a total, or a list"),
            "per channel use: a total to be loaded, or each stream's, falling");
    private static final Option<Loading> LOADING = new Option<>(
            "loading",
            ValueTypes.choice(Loading.class),
            "optimal",
            "of a total: the best even load; the gap approximation; that load without rotation or feedback; or the same on all modes");
    private static final Option<Double> NORM = new Option<>(
            "norm",
            ValueTypes.real(1, Double.POSITIVE_INFINITY),
            "inf",
            "p of the norm of the MSEs, weighted by 2^bits - 1");

    public static final Part<Transmitter> PART = new Part<>(
            "df-precoder",
            "The optimal precoder for decision feedback, with bits loaded for each draw.",
            List.of(BITS, LOADING, NORM),
            DfPrecoder::read);

    /** The schemes of the paper's Section VI. */
    public enum Loading {
        OPTIMAL,
        GAP,
        ORTHOGONAL,
        EQUAL
    }

    private static Transmitter read(Options options) {
        List<Integer> bits = options.get(BITS);
        boolean isTotal = !options.isList(BITS);
        if (!isTotal) {
            options.forbid(LOADING, "applies to a total, and these bits are already loaded");
            if (bits.get(0) > Constellation.MAX_BITS
                    || IntStream.range(1, bits.size()).anyMatch(k -> bits.get(k) > bits.get(k - 1))) {
                throw options.bad(
                        BITS,
                        "these bits cannot be loaded: list them falling, since the largest constellation is detected first, and at most "
                                + Constellation.MAX_BITS + " per stream");
            }
        }
        if (bits.get(0) == 0) {
            throw options.bad(BITS, "no bits would be sent; load at least one");
        }

        return new DfPrecoder(
                bits.stream().filter(b -> b > 0).toList(),
                isTotal,
                options.find(LOADING).orElse(Loading.OPTIMAL),
                options.get(NORM));
    }

    @Override
    public boolean loadsBits() {
        return true;
    }

    @Override
    public Scheme on(Channel channel, Modulation modulation) {
        Transmitter.requireOneReceiver(channel);
        modulation.requireUnset();
        Shape shape = channel.shape();
        int modes = Math.min(shape.tx(), shape.rx());
        List<int[]> loads = loads(modes);
        boolean given = !isTotal || loading == Loading.EQUAL;
        List<Constellation> constellations =
                given ? Precoding.qam(loads.get(0)) : BlockFormat.typical(Math.min(modes, bits.get(0) / 2));
        BlockFormat format = BlockFormat.toAll(
                shape,
                1,
                constellations,
                given ? BlockFormat.Load.of(constellations) : BlockFormat.Load.total(bits.get(0)),
                false);
        boolean orthogonal = isTotal && loading == Loading.ORTHOGONAL;
        return new ModeScheme(
                shape,
                format,
                () -> new DfLoading(format.streams(), bits.get(0), loads, norm, orthogonal),
                orthogonal ? ModeScheme.Form.DIAGONAL : ModeScheme.Form.ROTATED);
    }

    /** The loads to choose from; none where the gap approximation chooses. */
    private List<int[]> loads(int modes) {
        int total = bits.get(0);
        if (!isTotal) {
            if (bits.size() > modes) {
                throw new Refusal(
                        "transmitter.bits",
                        "these bits cannot be loaded: they need " + bits.size() + " streams and the channel has "
                                + modes + " modes; list fewer");
            }
            return List.of(bits.stream().mapToInt(b -> b).toArray());
        }
        Transmitter.requireRoom(total, modes);
        int unit = loading == Loading.EQUAL ? modes : 2;
        if (total % unit != 0) {
            throw new Refusal(
                    "transmitter.bits",
                    total + " bits cannot be loaded "
                            + (loading == Loading.EQUAL ? "equally on " + modes + " modes" : "as square QAM")
                            + "; use a multiple of " + unit + ", or list each stream's bits");
        }
        if (loading == Loading.EQUAL) {
            return List.of(IntStream.range(0, modes).map(k -> total / modes).toArray());
        }
        List<int[]> loads = loading == Loading.OPTIMAL ? BitLoading.evenLoads(total, modes, MAX_LOADS) : List.of();
        if (loads.size() > MAX_LOADS) {
            throw new Refusal(
                    "transmitter.loading",
                    "there are more than " + MAX_LOADS + " loads to try for each draw; use loading: gap");
        }
        return loads;
    }
}
