package dflink.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each command in docs/papers.md prints the table below it. A table's first cell names a row of the output, and each heading in
 * backticks names a column. For {@code decompose} the first cell names a matrix, and the second has its entries.
 */
class PapersPageTest {
    private static final Pattern COMMAND_AND_TABLE = Pattern.compile("```sh\n\\./dflink (.+)\n```\n\n((?:\\|.*\n)+)");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e[-+]?\\d+)?");

    private static String page() throws IOException {
        return Files.readString(Path.of("docs/papers.md"));
    }

    static Stream<Arguments> commands() throws IOException {
        return COMMAND_AND_TABLE.matcher(page()).results().map(found -> Arguments.of(found.group(1), found.group(2)));
    }

    /** PapersTest replays what {@code run} does. */
    @Test
    void everyCommandButRunHasATable() throws IOException {
        assertThat(Pattern.compile("(dflink|`) ?(analyze|decompose|show) ")
                        .matcher(page())
                        .results()
                        .count())
                .isPositive()
                .isEqualTo(commands().count());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void printsItsTable(String command, String table) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(Main.execute(new PrintWriter(out), new PrintWriter(err), command.split(" ", -1)))
                .as(err::toString)
                .isZero();
        List<String> output = out.toString().lines().toList();
        List<List<String>> rows = table.lines()
                .map(line -> Arrays.stream(line.substring(1).split("\\|", 0))
                        .map(String::strip)
                        .toList())
                .toList();
        List<String> headings = rows.get(0);
        for (List<String> row : rows.subList(2, rows.size())) {
            if (command.startsWith("decompose")) {
                assertSameNumbers(row.get(1), matrix(output, row.get(0).replace("`", "")));
                continue;
            }
            assertThat(headings.stream().filter(heading -> heading.startsWith("`")))
                    .isNotEmpty()
                    .allSatisfy(heading -> assertSameNumbers(
                            row.get(headings.indexOf(heading)), cells(output, row.get(0), heading.replace("`", ""))));
        }
    }

    private static String matrix(List<String> output, String name) {
        return output.stream()
                .dropWhile(line -> !line.equals(name))
                .skip(1)
                .takeWhile(line -> line.startsWith(" "))
                .collect(joining(" "));
    }

    /** A label that ends in "..." stands for all rows that begin so. */
    private static String cells(List<String> output, String label, String column) {
        int start = (output.get(0) + " ").indexOf(" " + column + " ") + 1;
        assertThat(start).as("the column " + column).isPositive();
        String beginning = label.endsWith("...") ? label.replace("...", "") : label + "  ";
        return output.stream()
                .filter(line -> line.startsWith(beginning))
                .map(line -> line.substring(start).split("  ", -1)[0])
                .collect(joining(" "));
    }

    /** The page may give fewer digits than the command. */
    private static void assertSameNumbers(String stated, String printed) {
        List<BigDecimal> expected = numbers(stated);
        List<BigDecimal> actual = numbers(printed);
        assertThat(actual).as("%s against %s", printed, stated).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            BigDecimal halfDigit =
                    BigDecimal.valueOf(5, Math.max(2, expected.get(i).scale()) + 1);
            assertThat(actual.get(i))
                    .as("%s against %s", printed, stated)
                    .isCloseTo(expected.get(i), within(halfDigit));
        }
    }

    private static List<BigDecimal> numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(BigDecimal::new)
                .toList();
    }
}
