package dflink.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dflink.Campaign;
import dflink.Runs;
import dflink.Simulator;
import dflink.config.BadInputException;
import dflink.results.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlistTest {
    /** Hamming's (7, 4) code, and a fourth check that is the sum of the first two. */
    private static final String HAMMING = """
            7 4
            3 4
            2 3 3 3 2 2 1
            4 4 4 4
            1 2 0
            1 3 4
            2 3 4
            1 2 3
            1 4 0
            2 4 0
            3 0 0
            1 2 4 5
            1 3 4 6
            2 3 4 7
            2 3 5 6
            """;

    private static final String ROWS = "1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1\n0 1 1 0 1 1 0\n";

    @TempDir
    Path folder;

    private Campaign campaign(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        Path file = folder.resolve("c.yaml");
        Files.writeString(
                file,
                "snr_db: 0\nchannel: awgn\nmodulation: bpsk\nstop: {bits: 2000}\ncode: {type: ldpc, matrix: {file: "
                        + name + "}}\n");
        return Campaign.load(file);
    }

    private List<List<Object>> counts(String name, String text) throws IOException {
        return Runs.counts(new Simulator().run(campaign(name, text)).points());
    }

    @Test
    void everyWayToWriteOneMatrixGivesTheSameCounts() throws IOException {
        List<List<Object>> expected = Runs.counts(
                Runs.run("snr_db: 0, channel: awgn, modulation: bpsk, stop: {bits: 2000}, code: {type: ldpc, matrix: [["
                        + ROWS.strip().replace(" ", ", ").replace("\n", "], [") + "]]}"));
        for (String text : List.of(
                HAMMING,
                HAMMING.replace(" 0", ""),
                "# a comment 1 2\n" + HAMMING,
                HAMMING.replace("\n", " \r\n").strip(),
                HAMMING.replace(" ", "\t"),
                HAMMING.replace("\n", " "),
                HAMMING.replace("1 2 4 5", "5 2 1 4"),
                "\uFEFF" + HAMMING,
                ROWS,
                ROWS.replace(" ", ","))) {
            assertThat(counts("h.txt", text)).as(text).isEqualTo(expected);
        }
    }

    @Test
    void dependentRowsLeaveMoreDataBits() throws IOException {
        Campaign campaign = campaign("h.alist", HAMMING);
        assertThat(campaign.notes()).containsExactly("h.alist: 4 checks of rank 3 on 7 bits, so a (7, 4) code");
        Point point = new Simulator().run(campaign).points().get(0);
        assertThat(point.number("bits_per_use")).isEqualTo(4.0 / 7);
        assertThat(point.count("bits")).isEqualTo(4 * point.count("codewords"));
    }

    @Test
    void anyMatrixIsEncodedToWordsThatSatisfyIt() {
        Random random = new Random(6);
        for (int trial = 0; trial < 200; trial++) {
            int n = 2 + random.nextInt(9);
            List<int[]> rows = Stream.generate(() -> IntStream.range(0, n)
                            .filter(j -> random.nextInt(3) == 0)
                            .toArray())
                    .limit(1 + random.nextInt(n))
                    .filter(row -> row.length > 0)
                    .toList();
            Echelon encoder = Echelon.of(new ParityChecks(n, rows)).orElseThrow();
            long words = IntStream.range(0, 1 << n)
                    .filter(word -> rows.stream()
                            .allMatch(row ->
                                    Arrays.stream(row).map(j -> word >> j & 1).sum() % 2 == 0))
                    .count();
            assertThat(1L << encoder.dataBits().length).isEqualTo(words);
            long[] data = random.longs(n).toArray();
            long[] word = data.clone();
            encoder.encode(word);
            assertThat(rows)
                    .allMatch(row -> Arrays.stream(row).mapToLong(j -> word[j]).reduce(0, (a, b) -> a ^ b) == 0);
            assertThat(Arrays.stream(encoder.dataBits()).allMatch(j -> word[j] == data[j]))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7 4     | 70000 4         | line 1: a matrix may have 1 to 65536 columns, not '70000'
            7 4     | 7 99999999999   | line 1: a matrix may have 1 to 65536 rows, not '99999999999'
            7 4     | seven 4         | line 1: expected a whole number
            2 2 1   | 2 2 4           | line 3: column 7 has the weight 4
            4 4 4 4 | 4 4 4 3         | line 4: the columns' weights add up to 16, and the rows' to 15
            1 4 0   | 1 5 0           | line 9: column 5 lists 5, but the indices run from 1 to 4
            1 4 0   | 1 1 0           | line 9: column 5 lists 1 twice
            1 4 0   | 1 -4 0          | line 9: expected a whole number
            2 3 4 7 | 2 3 5 7         | line 14: row 3 lists column 5, but that column does not list the row
            2 3 5 6 | 2 3 5           | line 15: the file ends before the rest of the list of row 4
            2 3 5 6 | 2 3 5 6 0 1     | line 15: '1' follows the last row
            """)
    void aFaultIsNamedWithItsLine(String right, String wrong, String message) throws IOException {
        assertThatThrownBy(campaign("h.alist", HAMMING.replace(right, wrong))::check)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("c.yaml:5: code.matrix: h.alist: " + message);
    }

    @Test
    void aFileThatIsCutAnywhereOrHasOneWrongDigitIsRefused() throws IOException {
        for (int at = 0; at < HAMMING.length() - 1; at++) {
            assertThatThrownBy(campaign("h.alist", HAMMING.substring(0, at))::check)
                    .hasMessageContaining("h.alist: line ");
            // The largest weights, in the second line, may be larger than they need be.
            if (Character.isDigit(HAMMING.charAt(at)) && at / 4 != 1) {
                String changed = HAMMING.substring(0, at) + (char) (HAMMING.charAt(at) + 1) + HAMMING.substring(at + 1);
                assertThatThrownBy(campaign("h.alist", changed)::check)
                        .as(changed)
                        .hasMessageContaining("h.alist: line ");
            }
        }
    }
}
