package dflink.link;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.link.Textbook.Decision;
import dflink.link.Textbook.Filter;
import dflink.link.Textbook.Item;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** dflink works on errors and never forms y. On the same draws, it must still decide as the {@link Textbook} does. */
class TextbookTest {
    private static final String FADING = "{type: rayleigh, tx: 3, rx: 3, rx_correlation: 0.3, block: 4}";
    private static final String FIXED =
            "{type: matrix, h: [[0.3, 0.9j, -0.5], [0.8, 0.4, 1.1j], [-0.2j, 0.7, 0.6]], block: 4}";
    private static final String MIXED = "snr_db: 13, modulation: {per_stream: [16qam, qpsk, 8qam]}, ";

    /** What a receiver is made of: the order in which it takes the symbols, and each stream's filter. */
    private record Design(List<Item> turns, List<Filter> filters) {}

    private record Comparison(int decisions, int errors, int differing) {}

    /** A trial is followed up to a tie that the two broke differently, since their feedback differs from there on. */
    private static Comparison compare(String keys, BiFunction<Recording, Textbook, Design> receiver) {
        Recording link = new Recording(keys, 1);
        boolean fixed =
                link.trials.get(0).channel().minus(link.trials.get(1).channel()).energy() == 0;
        Design design = null;
        int[] counts = new int[3];
        for (Recording.Trial trial : link.trials) {
            Textbook textbook = new Textbook(link, trial);
            design = fixed && design != null ? design : receiver.apply(link, textbook);
            Map<Item, Decision> decisions = keys.contains("thp")
                    ? textbook.precodeAndDecide(design.turns, design.filters)
                    : textbook.decide(design.turns, design.filters);
            assertThat(trial.bitErrors()).hasSameSizeAs(design.turns);
            for (Item symbol : design.turns) {
                int wrong = link.constellations
                        .get(symbol.index())
                        .bitErrors(
                                trial.instants().get(symbol.time()).points()[symbol.index()],
                                decisions.get(symbol).point());
                if (wrong != trial.bitErrors().get(symbol.time() * link.shape.tx() + symbol.index())) {
                    counts[2] += decisions.get(symbol).tied() ? 0 : 1;
                    break;
                }
                counts[0]++;
                counts[1] += Math.min(1, wrong);
            }
        }
        return new Comparison(counts[0], counts[1], counts[2]);
    }

    private static void assertAgrees(String keys, BiFunction<Recording, Textbook, Design> receiver) {
        Comparison found = compare(keys, receiver);
        assertThat(found.differing)
                .as("trials with a decision that differs, in %s", found)
                .isZero();
        assertThat(found.errors).as("errors that both made, in %s", found).isGreaterThan(50);
    }

    /** All streams of one time in this order, and then the next time. Every symbol decided is fed back. */
    private static Design inOrder(Recording link, Textbook textbook, List<Integer> order, int length, int delay) {
        return new Design(
                byTime(link, order),
                streams(link)
                        .map(k -> textbook.filter(
                                k,
                                length,
                                delay,
                                other -> other.time() < 0
                                        || (other.time() == 0 && order.indexOf(other.index()) < order.indexOf(k))))
                        .toList());
    }

    private static Stream<Integer> streams(Recording link) {
        return IntStream.range(0, link.shape.tx()).boxed();
    }

    private static List<Item> byTime(Recording link, List<Integer> order) {
        return IntStream.range(0, link.shape.block())
                .boxed()
                .flatMap(time -> order.stream().map(k -> new Item(time, k)))
                .toList();
    }

    /** Takes the stream of the highest score again and again. A score may depend on the streams taken. */
    private static List<Integer> greedy(Recording link, ToDoubleBiFunction<Integer, List<Integer>> score) {
        List<Integer> taken = new ArrayList<>();
        while (taken.size() < link.shape.tx()) {
            taken.add(streams(link)
                    .filter(k -> !taken.contains(k))
                    .max(Comparator.comparingDouble(k -> score.applyAsDouble(k, taken)))
                    .orElseThrow());
        }
        return taken;
    }

    private static double sinr(Textbook textbook, int stream, Predicate<Integer> cancelled) {
        return textbook.filter(stream, 1, 0, other -> other.index() != stream && cancelled.test(other.index()))
                .sinr();
    }

    private static List<Integer> order(String rule, Recording link, Textbook textbook) {
        return switch (rule) {
            case "index" -> streams(link).toList();
            case "vblast" -> greedy(link, (k, taken) -> sinr(textbook, k, taken::contains));
            case "power" -> greedy(link, (k, taken) -> sinr(textbook, k, other -> true));
            case "sorted-qr" -> {
                // From the last stage back, the weakest of the streams left.
                List<Integer> backward =
                        greedy(link, (k, taken) -> -sinr(textbook, k, other -> !taken.contains(other)));
                Collections.reverse(backward);
                yield backward;
            }
            default ->
                rule.chars()
                        .filter(Character::isDigit)
                        .mapToObj(digit -> digit - '0')
                        .toList();
        };
    }

    static Stream<String> orders() {
        return Stream.of(
                "index",
                "vblast",
                "sorted-qr",
                "power",
                "[0, 1, 2]",
                "[0, 2, 1]",
                "[1, 0, 2]",
                "[1, 2, 0]",
                "[2, 0, 1]",
                "[2, 1, 0]");
    }

    @ParameterizedTest
    @MethodSource("orders")
    void theMmseDfeAgreesInEveryOrder(String rule) {
        for (String channel : List.of(FADING, FIXED)) {
            assertAgrees(
                    MIXED + "channel: " + channel + ", receiver: {order: " + rule + "}",
                    (link, textbook) -> inOrder(link, textbook, order(rule, link, textbook), 1, 0));
        }
    }

    /** So the agreement of vblast shows that it takes the best stream, and no merely good one. */
    @ParameterizedTest
    @ValueSource(strings = {"index", "sorted-qr", "power"})
    void theComparisonTellsVblastFromAnyOtherOrder(String other) {
        assertThat(compare(
                                MIXED + "channel: " + FADING + ", receiver: {order: vblast}",
                                (link, textbook) -> inOrder(link, textbook, order(other, link, textbook), 1, 0))
                        .differing)
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: isi, taps: proakis-b | 7 | 5 | 2",
                "type: isi, taps: [0.4j, 0.8, -0.3+0.3j, 0.2] | 5 | 2 | 9",
                "type: isi, taps: [0.4j, 0.8, -0.3+0.3j, 0.2] | 4 | 3 | 1",
                "type: rayleigh-isi, profile_db: [0, -2, -4], rx: 2 | 3 | 2 | 2"
            })
    void aFiniteDfeAgrees(String channel, int length, int delay, int back) {
        assertAgrees(
                "snr_db: 10, modulation: 16qam, channel: {block: 40, " + channel + "}, receiver: {feedforward_taps: "
                        + length + ", delay: " + delay + ", feedback_taps: " + back + "}",
                (link, textbook) -> new Design(
                        byTime(link, List.of(0)),
                        List.of(textbook.filter(
                                0, length, delay, other -> other.time() < 0 && other.time() >= -back))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"symbol-by-symbol", "user-by-user", "causal"})
    void aFiniteDfeForSeveralUsersAgrees(String structure) {
        List<Integer> order = List.of(1, 0);
        for (String channel : List.of(
                "type: cdma, signatures: [[1, 1, -1], [1, -1, -1]], delays: [0, 1.5], powers_db: [0, -2]",
                "type: rayleigh-isi, profile_db: [0, -2], tx: 2, rx: 2")) {
            assertAgrees(
                    "snr_db: 5, channel: {block: 30, " + channel
                            + "}, receiver: {feedforward_taps: 3, delay: 2, order: " + order + ", structure: "
                            + structure + "}",
                    (link, textbook) -> {
                        List<Item> turns = new ArrayList<>(byTime(link, order));
                        if (structure.equals("user-by-user")) {
                            turns.sort(Comparator.comparingInt(symbol -> order.indexOf(symbol.index())));
                        }
                        return new Design(
                                turns,
                                streams(link)
                                        .map(k -> textbook.filter(
                                                k,
                                                3,
                                                2,
                                                other -> isFedBack(
                                                        structure,
                                                        order.indexOf(other.index()) - order.indexOf(k),
                                                        other.time())))
                                        .toList());
                    });
        }
    }

    /** Guess and Varanasi (2005), for the user that is decided {@code places} after this one. */
    private static boolean isFedBack(String structure, int places, int time) {
        return switch (structure) {
            case "symbol-by-symbol" -> time < 0 || (time == 0 && places < 0);
            case "user-by-user" -> places < 0 || (places == 0 && time < 0);
            default -> places < 0 ? time <= 0 : places == 0 && time < 0;
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {FADING, FIXED})
    void precodingAgreesOnAMatrix(String channel) {
        assertAgrees(
                "snr_db: 15, modulation: {per_stream: [qpsk, 16qam, 16qam]}, transmitter: thp, channel: " + channel,
                (link, textbook) -> inOrder(link, textbook, List.of(0, 1, 2), 1, 0));
    }

    /** The infinite forward filter has died away after 24 taps. */
    @Test
    void precodingAgreesOnAChannelWithMemory() {
        assertAgrees(
                "snr_db: 13, modulation: 16qam, transmitter: thp, channel: {type: isi, taps: [0.5, 1j, 0.2], block: 30}",
                (link, textbook) -> inOrder(link, textbook, List.of(0), 24, 23));
    }

    @ParameterizedTest
    @ValueSource(strings = {FADING, FIXED, "{type: isi, taps: [0.5, 1j, 0.2], block: 30}"})
    void biasedPrecodingAgrees(String channel) {
        assertAgrees(
                "snr_db: 10, modulation: 16qam, transmitter: {type: thp, unbiased: false}, channel: " + channel,
                (link, textbook) -> {
                    Design design = link.shape.hasMemory()
                            ? inOrder(link, textbook, List.of(0), 24, 23)
                            : inOrder(link, textbook, List.of(0, 1, 2), 1, 0);
                    return new Design(
                            design.turns,
                            design.filters.stream().map(Filter::biased).toList());
                });
    }
}
