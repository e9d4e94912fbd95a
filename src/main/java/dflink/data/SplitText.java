package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Numbers;
import dflink.config.Tensors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A table's text, cut into rows and cells.
 *
 * @param rows all lines but comments, from just above the first that has a cell to the last
 * @param comment the last comment above them without its mark, since NumPy and gnuplot write a header so
 * @param separator a space stands for any white space
 * @param hasMargin whether columns that are empty in every line stood to the left
 */
record SplitText(List<Row> rows, Optional<Row> comment, char separator, boolean hasMargin) {
    /** With room for a long table's index columns. */
    private static final int MAX_CELLS = 2 * Tensors.MAX_NUMBERS;

    /** A spreadsheet's #### or #DIV/0! among numbers, and a column named #, start no comment. */
    private static final Pattern HASH_CELL =
            Pattern.compile("(?:#++|#[\\p{Lu}\u00a1\u00bf][\\p{Lu}/0_.]*+[!?]?+)(?:\\s*+[,;|\\t][^\\p{L}]*+|\\s*+)"
                    + "|#{2,}+[-+#\\d.,eEij()\\s]*+|#++[,;|].*|#[\\p{Lu}/0]++[!?][,;|\\s].*|#N/A[,;|\\s].*");

    private static final Pattern IGNORED = Pattern.compile("[#%].*|\"?sep=.?\"?|```.*|(?=.*\\|)(?=.*--)[-|:+ ]+");
    private static final Pattern NO_CELLS = Pattern.compile("[\\s,;|\"]*");
    private static final Pattern NUMBERS_ONLY = Pattern.compile("[-+\\d.,;|eEdDijIJ()#\"\\s]*");
    private static final Pattern COMMA_NUMBER =
            Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?([-+]\\d+(,\\d+)?)?[ij]?");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final Pattern INNER_TAB = Pattern.compile("[^\\s,] *+\\t");

    /** Fortran's complex number. With decimal points its comma can mean nothing else. */
    private static final Pattern PAIR =
            Pattern.compile("\\( *+([-+]?\\d*+\\.[-+\\deEdD]*+) *+, *+\\+?(-?\\d*+\\.[-+\\deEdD]*+) *+\\)");

    /** {@code decimalComma} says that commas are known to mark decimals. */
    static SplitText of(String text, boolean decimalComma) {
        if (text.chars().filter(c -> c == '\n').count() > MAX_CELLS) {
            throw tooLarge();
        }
        List<String> lines = PAIR.matcher(Numbers.withPlainMinus(text))
                .replaceAll("($1+$2j)")
                .lines()
                .toList();
        List<Integer> kept = IntStream.range(0, lines.size())
                .filter(i -> !isComment(lines, i))
                .boxed()
                .toList();
        List<Integer> filled = kept.stream()
                .filter(i -> !NO_CELLS.matcher(lines.get(i)).matches())
                .toList();
        if (filled.isEmpty()) {
            return new SplitText(List.of(), Optional.empty(), ' ', false);
        }
        int first = filled.get(0);
        int last = filled.get(filled.size() - 1);
        char separator = separator(
                filled.stream()
                        .filter(i ->
                                i == last || NUMBERS_ONLY.matcher(lines.get(i)).matches())
                        .map(i -> QUOTED.matcher(lines.get(i)).replaceAll("\"\""))
                        .toList(),
                decimalComma);
        List<Row> rows = new ArrayList<>();
        long cells = 0;
        for (int i : kept) {
            // pandas writes "" for a missing number that is alone on its line.
            if ((i >= first - 1 && i <= last) || lines.get(i).strip().equals("\"\"")) {
                Row row = row(i + 1, lines.get(i), separator);
                rows.add(row);
                cells += row.width();
            }
            if (cells > MAX_CELLS) {
                throw tooLarge();
            }
        }
        Optional<Row> comment = IntStream.range(0, first)
                .filter(i -> lines.get(i).matches("\\s*+[#%][^\"]*"))
                .boxed()
                .reduce((earlier, later) -> later)
                .map(i -> row(i + 1, lines.get(i).replaceFirst("^[#%\\s]+", ""), separator));
        int margin = margin(rows);
        // A bar also begins a line of Markdown.
        return new SplitText(
                rows.stream().map(row -> row.without(margin)).toList(),
                comment,
                separator,
                margin > (separator == '|' ? 1 : 0));
    }

    private static BadInputException tooLarge() {
        return new BadInputException(
                "a table may have at most " + MAX_CELLS + " cells; save the array as .npy or .mat");
    }

    /** A lone # counts as a comment beside another, as in a block of them. */
    private static boolean isComment(List<String> lines, int index) {
        String line = lines.get(index).strip();
        if (line.equals("#")) {
            return IntStream.of(index - 1, index + 1)
                    .anyMatch(i ->
                            i >= 0 && i < lines.size() && lines.get(i).strip().matches("#+ +\\S.*"));
        }
        return IGNORED.matcher(line).matches() && !HASH_CELL.matcher(line).matches();
    }

    private static char separator(List<String> sample, boolean decimalComma) {
        List<String> stripped =
                sample.stream().map(SplitText::withoutRowEnd).map(String::strip).toList();
        if (stripped.stream().anyMatch(line -> line.contains(";"))) {
            return ';';
        }
        boolean spaced = stripped.stream().anyMatch(line -> Numbers.words(line).size() > 1);
        if (stripped.stream().anyMatch(line -> INNER_TAB.matcher(line).find())) {
            return '\t';
        }
        if (stripped.stream().anyMatch(line -> line.contains("|"))) {
            return '|';
        }
        // Between quoted cells, a comma is a separator whatever the decimal mark.
        boolean commasAreDecimal = (decimalComma && stripped.stream().noneMatch(line -> line.contains("\"")))
                || (spaced
                        && stripped.stream()
                                .flatMap(line -> Numbers.words(line).stream())
                                .allMatch(word -> COMMA_NUMBER.matcher(word).matches()));
        if (!commasAreDecimal && stripped.stream().anyMatch(line -> line.contains(","))) {
            return ',';
        }
        // A tab beside a line's only number may stand for an empty cell.
        return !spaced && sample.stream().anyMatch(line -> line.contains("\t")) ? '\t' : ' ';
    }

    /** MATLAB ends a row with a semicolon. */
    private static String withoutRowEnd(String line) {
        String shorter = line.stripTrailing();
        return shorter.indexOf(';') == shorter.length() - 1 && !shorter.isEmpty()
                ? shorter.substring(0, shorter.length() - 1)
                : line;
    }

    private static Row row(int number, String text, char separator) {
        String line = separator == ';' ? text : withoutRowEnd(text);
        List<String> cells = new ArrayList<>();
        if (separator == ' ') {
            WORD.matcher(String.join(" ", Numbers.words(line)))
                    .results()
                    .forEach(word -> cells.add(word.group(1) == null ? word.group() : word.group(1)));
        } else if (!line.contains("\"")) {
            cells.addAll(List.of(line.split(separator == '|' ? "\\|" : String.valueOf(separator), -1)));
        } else {
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(separator != '\t')
                    .get();
            try (CSVParser parser = CSVParser.parse(line, format)) {
                parser.forEach(record -> record.forEach(cells::add));
            } catch (IOException | UncheckedIOException e) {
                throw new BadInputException("line " + number + " has unbalanced quotes; mend them");
            }
        }
        cells.replaceAll(cell -> cell.replace('\u00a0', ' ').strip());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Row(number, text, List.copyOf(NO_CELLS.matcher(text).matches() ? List.of() : cells));
    }

    private static int margin(List<Row> rows) {
        return rows.stream()
                .filter(row -> !row.isBlank())
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElse(0);
    }
}
