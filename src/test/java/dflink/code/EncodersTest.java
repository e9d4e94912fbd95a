package dflink.code;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.lanes.Seeds;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodersTest {
    @Test
    void theyGiveThePublishedWords() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/codewords.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        assertThat(lines).hasSize(18);
        for (int at = 0; at < lines.size(); at += 3) {
            Code code = Codes.of(lines.get(at));
            long[] word = new long[code.wordBits()];
            assertThat(code.dataBits()).hasSize(lines.get(at + 1).length());
            for (int i = 0; i < code.dataBits().length; i++) {
                word[code.dataBits()[i]] = lines.get(at + 1).charAt(i) == '1' ? 1 : 0;
            }
            code.encode(word);
            assertThat(Arrays.stream(code.sentBits())
                            .mapToObj(bit -> Long.toString(word[bit]))
                            .collect(Collectors.joining()))
                    .as(lines.get(at))
                    .startsWith(lines.get(at + 2));
        }
    }

    private static void assertChecksHold(ParityChecks checks, long[] word, String name) {
        assertThat(checks.rows().stream()
                        .filter(row ->
                                Arrays.stream(row).mapToLong(bit -> word[bit]).reduce(0, (a, b) -> a ^ b) != 0)
                        .count())
                .as("checks of %s that fail", name)
                .isZero();
    }

    @Test
    void everyWifiWordIsSystematicAndSatisfiesItsChecks() {
        for (int n : new int[] {648, 1296, 1944}) {
            for (int sent : new int[] {2, 3, 4, 6}) {
                String name = "{type: wifi-ldpc, n: " + n + ", rate: " + (sent - 1) + "/" + sent + "}";
                Ldpc code = (Ldpc) Codes.of(name);
                assertThat(code.dataBits()).isEqualTo(Ranks.natural(n / sent * (sent - 1)));
                assertThat(code.checks().rows()).hasSize(n / sent);
                assertChecksHold(code.checks(), Codes.randomWords(code, new Random(n)), name);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 22, 68", "2, 10, 52"})
    void everyNrLiftingSizeSatisfiesItsChecks(int graph, int dataColumns, int columns) {
        int[] sizes =
                IntStream.rangeClosed(2, 384).filter(z -> NrLdpc.set(z) >= 0).toArray();
        assertThat(sizes).hasSize(51);
        for (int z : sizes) {
            ParityChecks checks = NrLdpc.lifted(graph, z);
            Echelon encoder = Echelon.of(checks).orElseThrow();
            assertThat(encoder.dataBits()).isEqualTo(Ranks.natural(dataColumns * z));
            long[] word = new Random(z).longs((long) columns * z).toArray();
            encoder.encode(word);
            assertChecksHold(checks, word, "graph " + graph + " lifted by " + z);
        }
    }

    /** The bits are picked from the whole word, fillers and all, as clause 5.4.2.1 of TS 38.212 says. */
    @ParameterizedTest
    @CsvSource({
        "1, 12, 2, 2",
        "3, 200, 2, 2",
        "40, 2000, 2, 7",
        "292, 310, 2, 40",
        "293, 310, 1, 14",
        "600, 1200, 2, 72",
        "3824, 5708, 2, 384",
        "3825, 5710, 1, 176",
        "8448, 30000, 1, 384"
    })
    void nrRateMatchingSkipsFillersAndWrapsRound(int k, int n, int graph, int z) {
        assertThat(NrLdpc.graph(k, n)).isEqualTo(graph);
        assertThat(NrLdpc.lifting(graph, k)).isEqualTo(z);
        Code code = Codes.of("{type: nr-ldpc, k: " + k + ", n: " + n + "}");
        long[] word = Codes.randomWords(code, new Random(k));
        ParityChecks checks = NrLdpc.lifted(graph, z);
        long[] whole = Arrays.copyOf(Arrays.copyOf(word, k), checks.columns());
        Echelon.of(checks).orElseThrow().encode(whole);
        long[] picked = IntStream.iterate(2 * z, bit -> bit + 1 == whole.length ? 2 * z : bit + 1)
                .filter(bit -> bit < k || bit >= (graph == 1 ? 22 : 10) * z)
                .limit(n)
                .mapToLong(bit -> whole[bit])
                .toArray();
        assertThat(Arrays.stream(code.sentBits()).mapToLong(bit -> word[bit]).toArray())
                .isEqualTo(picked);
    }

    @ParameterizedTest
    @CsvSource({"3, 1, 2, 1", "31, 23, 5, 3", "255, 223, 8, 1", "544, 514, 10, 2", "20, 11, 16, 1"})
    void aReedSolomonWordHasTheGeneratorsRoots(int n, int k, int bits, int depth) {
        Code code = Codes.of(
                "{type: reed-solomon, n: %d, k: %d, symbol_bits: %d, interleave: %d}".formatted(n, k, bits, depth));
        long[] word = Codes.randomWords(code, new Random(n));
        for (int codeword = 0; codeword < depth; codeword++) {
            for (int i = 0, root = 1; i < n - k; i++, root = ReedSolomon.multiply(root, 2, bits)) {
                int value = 0;
                for (int s = 0; s < n; s++) {
                    int symbol = 0;
                    for (int b = 0; b < bits; b++) {
                        symbol = 2 * symbol + (int) (word[(s * depth + codeword) * bits + b] >>> 63);
                    }
                    value = ReedSolomon.multiply(value, root, bits) ^ symbol;
                }
                assertThat(value).as("root %d of codeword %d", i, codeword).isZero();
            }
        }
    }

    @Test
    void eachFieldsPolynomialIsPrimitive() {
        for (int bits = 2; bits <= 16; bits++) {
            int order = 1;
            for (int power = 2; power != 1 && order < 1 << bits; power = ReedSolomon.multiply(power, 2, bits)) {
                order++;
            }
            assertThat(order).isEqualTo((1 << bits) - 1);
        }
    }

    @Test
    void bitsGoToLabelsAsTheStandardsSay() {
        List<Constellation> two = List.of(Constellation.qam(4), Constellation.qam(4));
        assertThat(places(BitMapping.Interleaver.NONE, false, two)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
        assertThat(places(BitMapping.Interleaver.NONE, true, two)).containsExactly(0, 2, 1, 3, 4, 6, 5, 7);
        assertThat(places(BitMapping.Interleaver.ROWS, false, two)).containsExactly(0, 2, 4, 6, 1, 3, 5, 7);
        assertThat(places(BitMapping.Interleaver.ROWS, true, two)).containsExactly(0, 4, 2, 6, 1, 5, 3, 7);
        assertThat(places(BitMapping.Interleaver.NONE, true, List.of(Constellation.qam(5))))
                .containsExactly(0, 2, 4, 1, 3);
        assertThat(places(BitMapping.Interleaver.ROWS, false, List.of(Constellation.qam(3), Constellation.qam(1))))
                .containsExactly(0, 2, 3, 1);
        assertThat(places(BitMapping.Interleaver.RANDOM, false, two))
                .containsExactlyInAnyOrder(Ranks.natural(8))
                .isNotEqualTo(Ranks.natural(8));
    }

    private static int[] places(BitMapping.Interleaver interleaver, boolean alternates, List<Constellation> symbols) {
        return new BitMapping(true, interleaver, alternates).places(symbols, Seeds.of(1, "", 0));
    }
}
