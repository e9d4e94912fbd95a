package dflink.modem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A rectangular grid with some bits on each axis, or 8-PSK. A point's index is its level on the real axis plus the
 * number of such levels times its level on the imaginary one; each level is Gray-labelled.
 */
public record Constellation(int bitsRe, int bitsIm, boolean circular) {
    public static final int MAX_BITS = 12;
    public static final Constellation QPSK = qam(2);
    public static final Constellation PSK8 = new Constellation(3, 0, true);

    /** A stream that carries nothing. */
    public static final Constellation IDLE = qam(0);

    private static final double HALF_ROOT = Math.sqrt(0.5);
    private static final double[] OCTANT_COSINES = {1, HALF_ROOT, 0, -HALF_ROOT, -1, -HALF_ROOT, 0, HALF_ROOT};
    private static final double OCTANT_EDGE = Math.sqrt(2) - 1;

    /** Square for an even number of bits, else twice as wide as high; one bit is BPSK. */
    public static Constellation qam(int bits) {
        return new Constellation((bits + 1) / 2, bits / 2, false);
    }

    public static Constellation pam(int bits) {
        return new Constellation(bits, 0, false);
    }

    /** Every constellation that a campaign may name, under each of its names. */
    public static Map<String, Constellation> byName() {
        Map<String, Constellation> named = new LinkedHashMap<>(Map.of("8psk", PSK8));
        named.put("bpsk", pam(1));
        named.put("qpsk", QPSK);
        for (int bits = 1; bits <= MAX_BITS; bits++) {
            for (String form : List.of("%dqam", "qam%d", "%dpam", "pam%d")) {
                named.put(String.format(Locale.ROOT, form, 1 << bits), form.contains("q") ? qam(bits) : pam(bits));
            }
        }
        named.putAll(Map.of("2psk", pam(1), "4psk", QPSK, "psk8", PSK8));
        return named;
    }

    /** The streams that carry bits. */
    public static int[] sending(List<Constellation> ofStreams) {
        return IntStream.range(0, ofStreams.size())
                .filter(k -> ofStreams.get(k).bits() > 0)
                .toArray();
    }

    public String name() {
        if (circular) {
            return "8psk";
        }
        return bits() == 1 ? "bpsk" : equals(QPSK) ? "qpsk" : size() + (isReal() ? "pam" : "qam");
    }

    public int bits() {
        return bitsRe + bitsIm;
    }

    public int size() {
        return 1 << bits();
    }

    public boolean isReal() {
        return bitsIm == 0 && !circular;
    }

    /** The highest level on the real axis. */
    public int topRe() {
        return (1 << bitsRe) - 1;
    }

    public int topIm() {
        return (1 << bitsIm) - 1;
    }

    /** The distance between neighbours on a grid. */
    public double step() {
        return bits() == 0 ? 0 : Math.sqrt(12.0 / (topRe() * (topRe() + 2.0) + topIm() * (topIm() + 2.0)));
    }

    /** The mean energy of a signal uniform over the grid's cells, as a modulo precoder sends. */
    public double moduloEnergy() {
        return 1 + step() * step() / (isReal() ? 12 : 6);
    }

    public int index(int levelRe, int levelIm) {
        return levelRe | (levelIm << bitsRe);
    }

    public double re(int index) {
        return circular ? OCTANT_COSINES[index] : ((index & topRe()) - topRe() / 2.0) * step();
    }

    public double im(int index) {
        return circular ? OCTANT_COSINES[(index + 6) & 7] : ((index >> bitsRe) - topIm() / 2.0) * step();
    }

    /** The index of the nearest point. An axis that is not finite gives its lowest level, and on a circle point 0. */
    public int nearest(double re, double im) {
        if (circular && !(Double.isFinite(re) && Double.isFinite(im))) {
            return 0;
        }
        if (circular) {
            int inQuadrant = (Math.abs(im) > OCTANT_EDGE * Math.abs(re) ? 1 : 0)
                    + (Math.abs(re) < OCTANT_EDGE * Math.abs(im) ? 1 : 0);
            int inHalf = re < 0 ? 4 - inQuadrant : inQuadrant;
            return (im < 0 ? -inHalf : inHalf) & 7;
        }
        double step = step();
        return index(level(re / step, topRe()), level(im / step, topIm()));
    }

    private static int level(double position, int top) {
        return Double.isFinite(position) ? Math.max(0, Math.min(top, (int) Math.rint(position + top / 2.0))) : 0;
    }

    /** The point decided less the point sent. */
    public Complex decisionError(int sent, int decided) {
        return sent == decided ? Complex.ZERO : new Complex(re(decided) - re(sent), im(decided) - im(sent));
    }

    /** A point's bits: the Gray label of its level on the real axis, and below that the imaginary one's. */
    public int label(int index) {
        int re = index & topRe();
        int im = index >> bitsRe;
        return (re ^ (re >> 1)) << bitsIm | (im ^ (im >> 1));
    }

    /** The reverse of {@link #label}, as a table. */
    public int[] indicesByLabel() {
        int[] indices = new int[size()];
        IntStream.range(0, size()).forEach(index -> indices[label(index)] = index);
        return indices;
    }

    /** The number of bits in which two points' labels differ. */
    public int bitErrors(int sent, int decided) {
        // Gray labelling is linear over GF(2).
        return Integer.bitCount(label(sent ^ decided));
    }
}
