package dflink.code;

import dflink.config.Option;
import dflink.config.Options;
import dflink.config.ValueTypes;
import dflink.modem.Constellation;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The way from a code's bits to the symbols' labels, and back to LLRs.
 *
 * @param exact whether the LLRs are exact, and not max-log
 * @param alternates whether a symbol takes its bits for the real and the imaginary axis in turn, as in 3GPP TS 38.211,
 *     and not all real ones first, as in IEEE 802.11
 */
public record BitMapping(boolean exact, Interleaver interleaver, boolean alternates) {
    /** The key that chooses between exact and max-log LLRs. */
    public static final String LLR = "llr";

    /** For a decoder that takes only signs. That of a max-log LLR is the slicer's decision. */
    static final BitMapping HARD = new BitMapping(false, Interleaver.NONE, false);

    /** The bit interleaver. */
    public enum Interleaver {
        NONE,
        /** The first bits go to the first place of every symbol, the next to the second, as in 3GPP TS 38.212. */
        ROWS,
        /** One permutation for the whole run, from the campaign's seed. */
        RANDOM
    }

    /** The keys of a soft-decoded code, with the defaults of its standard. */
    record Keys(Option<String> llr, Option<Interleaver> interleaver, Option<String> order) {
        static final Keys WIFI = of("none", "wifi");
        static final Keys NR = of("rows", "3gpp");

        private static Keys of(String interleaver, String order) {
            return new Keys(
                    new Option<>(
                            LLR,
                            ValueTypes.choice("exact", "max-log"),
                            "exact",
                            "of each bit; the receiver ml gives max-log"),
                    new Option<>(
                            "interleaver",
                            ValueTypes.choice(Interleaver.class),
                            interleaver,
                            "of the bits; rows is that of 5G NR"),
                    new Option<>(
                            "bit_order",
                            ValueTypes.choice("wifi", "3gpp"),
                            order,
                            "of a symbol: the real axis first, or the axes in turn"));
        }

        /** A code's own keys, and then these. */
        List<Option<?>> after(List<Option<?>> own) {
            return Stream.concat(own.stream(), Stream.<Option<?>>of(llr, interleaver, order))
                    .toList();
        }

        BitMapping read(Options options) {
            return new BitMapping(
                    options.get(llr).equals("exact"),
                    options.get(interleaver),
                    options.get(order).equals("3gpp"));
        }
    }

    /**
     * For each label bit, counted as {@link MappedWord} does, the place among the code's sent bits that it carries.
     *
     * @param symbols the constellation of each symbol of the codeword
     */
    int[] places(List<Constellation> symbols, UniformRandomProvider random) {
        int[] firstBits = new int[symbols.size() + 1];
        for (int j = 0; j < symbols.size(); j++) {
            firstBits[j + 1] = firstBits[j] + symbols.get(j).bits();
        }
        int[] places = new int[firstBits[symbols.size()]];
        int taken = 0;
        for (int i = 0; i < Constellation.MAX_BITS; i++) {
            for (int j = 0; j < symbols.size(); j++) {
                if (i < symbols.get(j).bits()) {
                    places[firstBits[j] + labelBit(symbols.get(j), i)] =
                            interleaver == Interleaver.ROWS ? taken++ : firstBits[j] + i;
                }
            }
        }
        for (int i = places.length - 1; interleaver == Interleaver.RANDOM && i > 0; i--) {
            int other = random.nextInt(i + 1);
            int own = places[i];
            places[i] = places[other];
            places[other] = own;
        }
        return places;
    }

    /** The bit of a label, from the highest, that takes the i-th bit which a symbol is given. */
    private int labelBit(Constellation c, int i) {
        if (!alternates) {
            return i;
        }
        return i < 2 * c.bitsIm() ? i / 2 + i % 2 * c.bitsRe() : i - c.bitsIm();
    }
}
