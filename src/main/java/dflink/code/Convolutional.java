package dflink.code;

import static java.util.Objects.requireNonNull;

import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.linalg.Ranks;
import dflink.signal.Words;
import dflink.signal.decoder.Decoder;
import dflink.signal.decoder.ViterbiDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes k data bits u, and gives for each time and generator g the sum of g[i] u[t - i]. Zeros after the data bring the
 * encoder back to state 0. Higher rates leave bits out, the tail's too, in the patterns of IEEE 802.11. The word is the
 * inputs with their tail, and then all outputs.
 */
public final class Convolutional implements Code {
    private static final int MAX_DATA_BITS = 65_536;
    private static final int MAX_CONSTRAINT_LENGTH = 9;
    private static final int MAX_GENERATORS = 4;

    /** Which outputs are sent, over some steps. */
    private static final Map<String, String> PUNCTURING =
            Map.of("1/2", "11", "2/3", "1110", "3/4", "111001", "5/6", "1110011001", "1/3", "111", "1/4", "1111");

    private static final Option<Integer> K =
            new Option<>("k", ValueTypes.integer(1, MAX_DATA_BITS), "data bits per codeword, without the tail");
    private static final Option<List<Integer>> GENERATORS = new Option<>(
            "generators",
            ValueTypes.list(ValueTypes.integer(1, 99_999), MAX_GENERATORS),
            "2 to 4, in octal digits, with the newest bit highest; default: [133, 171]");
    private static final Option<String> RATE = new Option<>(
            "rate",
            ValueTypes.choice("1/2", "2/3", "3/4", "5/6", "1/3", "1/4"),
            "without the tail; two generators can be punctured; default: one over their number");

    public static final Part<Coding> PART = new Part<>(
            "convolutional",
            "A zero-terminated convolutional code, with a soft Viterbi decoder.",
            BitMapping.Keys.WIFI.after(List.of(K, GENERATORS, RATE)),
            options -> Coding.of(new Convolutional(options)));

    private final int[] generators;
    private final int memory;
    private final int steps;
    private final String pattern;
    private final int[] dataBits;
    private final int[] sentBits;
    private final BitMapping mapping;

    private Convolutional(Options options) {
        options.setDefault(GENERATORS, List.of(133, 171));
        generators = generators(options);
        memory = Integer.SIZE
                - 1
                - Integer.numberOfLeadingZeros(Arrays.stream(generators).max().orElseThrow());
        String unpunctured = "1/" + generators.length;
        options.setDefault(RATE, unpunctured);
        String rate = options.get(RATE);
        if (!rate.equals(unpunctured) && (generators.length > 2 || rate.startsWith("1/"))) {
            throw options.bad(
                    RATE,
                    generators.length + " generators give the rate " + unpunctured
                            + (generators.length > 2
                                    ? ", and only two are punctured"
                                    : ", or 2/3, 3/4 or 5/6 by puncturing")
                            + "; change the rate or the generators");
        }
        pattern = requireNonNull(PUNCTURING.get(rate));
        dataBits = Ranks.natural(options.get(K));
        steps = dataBits.length + memory;
        sentBits = IntStream.range(0, steps * generators.length)
                .filter(i -> pattern.charAt(i % pattern.length()) == '1')
                .map(i -> steps + i)
                .toArray();
        mapping = BitMapping.Keys.WIFI.read(options);
    }

    private static int[] generators(Options options) {
        List<String> digits =
                options.get(GENERATORS).stream().map(String::valueOf).toList();
        if (digits.size() < 2 || !digits.stream().allMatch(own -> own.matches("[0-7]+"))) {
            throw options.bad(GENERATORS, "give two or more, each in the octal digits 0 to 7, such as [133, 171]");
        }
        int[] generators =
                digits.stream().mapToInt(own -> Integer.parseInt(own, 8)).toArray();
        int largest = Arrays.stream(generators).max().orElseThrow();
        if (largest < 2 || largest >= 1 << MAX_CONSTRAINT_LENGTH) {
            throw options.bad(
                    GENERATORS,
                    "the constraint length must be 2 to " + MAX_CONSTRAINT_LENGTH
                            + "; make the largest generator 2 to 777");
        }
        return generators;
    }

    @Override
    public int wordBits() {
        return steps * (1 + generators.length);
    }

    @Override
    public int[] dataBits() {
        return dataBits;
    }

    @Override
    public int[] sentBits() {
        return sentBits;
    }

    @Override
    public BitMapping mapping() {
        return mapping;
    }

    /** A generator's taps are added two at a time, which halves the passes over its output. */
    @Override
    public void encode(long[] word) {
        int k = dataBits.length;
        int stride = generators.length;
        Arrays.fill(word, k, word.length, 0);
        for (int g = 0; g < stride; g++) {
            for (int taps = generators[g]; taps != 0; ) {
                int later = memory - Integer.numberOfTrailingZeros(taps);
                taps &= taps - 1;
                if (taps == 0) {
                    for (int t = 0, at = steps + later * stride + g; t < k; t++, at += stride) {
                        word[at] ^= word[t];
                    }
                    break;
                }
                int earlier = memory - Integer.numberOfTrailingZeros(taps);
                taps &= taps - 1;
                int gap = later - earlier;
                for (int t = 0; t < gap; t++) {
                    word[steps + (t + earlier) * stride + g] ^= word[t];
                }
                // Past the data, the word holds the zeros of the tail.
                for (int t = 0, at = steps + later * stride + g; t < k; t++, at += stride) {
                    word[at] ^= word[t] ^ word[t + gap];
                }
            }
        }
    }

    /** The path that the decoder chose is the encoding of its data. */
    @Override
    public void complete(long[] word) {
        encode(word);
    }

    @Override
    public Decoder wireDecoder(Circuit circuit, int[] carried, Words sent) {
        int[] sources = new int[steps * generators.length];
        Arrays.fill(sources, -1);
        for (int i = 0; i < carried.length; i++) {
            sources[carried[i] - steps] = i;
        }
        return ViterbiDecoder.wire(circuit, generators, 1 << memory, sources);
    }

    /** A factor other than a delay that all generators share makes the code catastrophic (Massey and Sain 1968). */
    @Override
    public Optional<String> note() {
        int common = Arrays.stream(generators).reduce(0, Convolutional::commonFactor);
        return Integer.bitCount(common) == 1
                ? Optional.empty()
                : Optional.of(
                        "the generators share a factor, so the code is catastrophic: a few channel errors can turn any number of data bits");
    }

    /** Euclid's algorithm on polynomials over GF(2). */
    private static int commonFactor(int a, int b) {
        while (b != 0) {
            int excess = Integer.numberOfLeadingZeros(b) - Integer.numberOfLeadingZeros(a);
            if (excess < 0) {
                return commonFactor(b, a);
            }
            a ^= b << excess;
        }
        return a;
    }

    @Override
    public Stream<Size> sizes() {
        return IntStream.rangeClosed(1, MAX_DATA_BITS).mapToObj(k -> {
            int outputs = (k + memory) * generators.length;
            return new Size(
                    K.name(),
                    k,
                    outputs / pattern.length() * sent(pattern.length()) + sent(outputs % pattern.length()));
        });
    }

    /** How many of the pattern's first outputs are sent. */
    private int sent(int outputs) {
        return (int) pattern.chars().limit(outputs).filter(c -> c == '1').count();
    }
}
