package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Node;
import dflink.config.Numbers;
import dflink.config.Place;
import dflink.config.Tensor;
import dflink.config.Tensors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.hipparchus.complex.Complex;

/** Reads a table of numbers as spreadsheets, pandas, NumPy and MATLAB save one, or says why it is ambiguous. */
final class Csv {
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)|n/?a|#.*");
    private static final Pattern COMMA_NUMBER = Pattern.compile("[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?");

    /** Numbers joined by a separator that the last line lacks: a row of a ragged table, and no title. */
    private static final Pattern UNSPLIT_ROW = Pattern.compile("(?=.*[,;|])[-+\\d.,;|eEij()]+");

    private final Function<String, BadInputException> bad;

    private record Line(int number, List<String> cells) {}

    Csv(Function<String, BadInputException> bad) {
        this.bad = bad;
    }

    Tensor read(String text) {
        List<Line> lines = split(text.lines().toList());
        int start = 0;
        while (start < lines.size() && !isData(lines.get(start))) {
            start++;
        }
        if (start == lines.size()) {
            throw bad.apply("it holds no numbers; save one row of the matrix on each line");
        }
        List<String> header = start == 0 ? List.of() : lines.get(start - 1).cells();
        List<Line> rows = lines.subList(start, lines.size());
        if (rows.size() > 1 && isColumnNumbers(rows.get(0).cells())) {
            header = rows.get(0).cells();
            if (!header.get(0).isEmpty()
                    && header.stream().allMatch(cell -> cell.matches("\\d+"))
                    && rows.stream()
                            .skip(1)
                            .allMatch(row -> row.cells().stream().allMatch(cell -> cell.matches("-?\\d+")))) {
                throw bad.apply("line " + rows.get(0).number()
                        + " may be pandas' column numbers or data; save with header=False, or write data as 0.0");
            }
            rows = rows.subList(1, rows.size());
        }
        int skipped = hasIndex(header, rows) ? 1 : 0;
        int width = rows.get(0).cells().size();
        List<Complex> values = new ArrayList<>();
        for (Line row : rows) {
            row.cells().stream()
                    .skip(skipped)
                    .forEach(cell -> values.add(Numbers.complex(cell)
                            .orElseThrow(() -> bad.apply("line " + row.number() + ": "
                                    + (cell.isEmpty()
                                            ? "a cell is empty"
                                            : new Node.Text(new Place("", 0, ""), cell).describe() + " is not a number")
                                    + "; write numbers such as 0.5 or 0.3-0.2j"))));
            if (row.cells().size() != width) {
                throw bad.apply("line " + row.number() + " has " + row.cells().size() + " cells and line "
                        + rows.get(0).number() + " has " + width + "; make the rows the same length");
            }
            if (values.size() > Tensors.MAX_NUMBERS) {
                throw bad.apply("more than " + Tensors.MAX_NUMBERS + " numbers; use fewer");
            }
        }
        return Tensor.of(List.of(rows.size(), width - skipped), values);
    }

    /** A title or header holds no number, or is words around a number or two; a row with a typo is still data. */
    private static boolean isData(Line line) {
        List<String> cells = line.cells();
        long numeric = cells.stream()
                .filter(cell -> cell.matches("\\(?[-+\u2212]?\\.?\\d.*")
                        ? cell.length() < 4
                                || UNSPLIT_ROW.matcher(cell).matches()
                                || Numbers.complex(cell).isPresent()
                                || cells.size() > 1
                        : NOT_FINITE.matcher(cell).matches() || cell.matches("[-+][ij]"))
                .count();
        return numeric > 0
                && numeric >= cells.stream().filter(cell -> !cell.isEmpty()).count() - 1;
    }

    /** The header that pandas writes for unnamed columns: 0, 1, 2, after an empty cell if there is an index. */
    private static boolean isColumnNumbers(List<String> cells) {
        List<String> named = cells.get(0).isEmpty() ? cells.subList(1, cells.size()) : cells;
        return IntStream.range(0, named.size()).allMatch(i -> named.get(i).equals(Integer.toString(i)));
    }

    private static boolean hasIndex(List<String> header, List<Line> rows) {
        if (rows.get(0).cells().size() < 2) {
            return false;
        }
        boolean unnamed =
                header.size() == rows.get(0).cells().size() && header.get(0).matches("(?i)|index|unnamed: 0");
        return unnamed
                || rows.stream()
                        .allMatch(row -> row.cells().get(0).matches("\\p{L}.+")
                                && !NOT_FINITE.matcher(row.cells().get(0)).matches());
    }

    private List<Line> split(List<String> text) {
        List<Integer> kept = IntStream.range(0, text.size())
                .filter(i -> !text.get(i).matches("[\\s,;\"]*|\\s*(#(?![A-Z/0]+[!?]?([,;\t]|$))|%|sep=|```).*"))
                .boxed()
                .toList();
        if (kept.isEmpty()) {
            return List.of();
        }
        String last = text.get(kept.get(kept.size() - 1)).strip().replaceAll("\"[^\"]*\"", "0");
        char separator = last.matches(".*;.+")
                ? ';'
                : last.contains("\t") && !last.contains(",\t")
                        ? '\t'
                        : last.contains("|") ? '|' : last.contains(",") ? ',' : last.endsWith(";") ? ';' : ' ';
        List<String> spaced = Numbers.words(last);
        if (separator == ','
                && spaced.size() > 1
                && spaced.stream().allMatch(word -> COMMA_NUMBER.matcher(word).matches())) {
            separator = ' ';
        } else if (separator == ','
                && kept.stream().skip(1).allMatch(i -> text.get(i).strip().matches("[-+]?\\d+(,\\d+)?"))
                && kept.stream().anyMatch(i -> text.get(i).matches(".*,(0\\d|\\d\\d).*|-?0,[2-9]"))) {
            throw bad.apply(
                    "its commas may separate two columns or mark decimals; write decimals with a point (1.0 for a whole number)");
        }
        List<Line> lines = new ArrayList<>();
        for (int i : kept) {
            lines.add(new Line(i + 1, cells(text.get(i), separator, i + 1)));
        }
        lines.removeIf(line -> line.cells().isEmpty());
        return lines;
    }

    private List<String> cells(String line, char separator, int number) {
        List<String> cells = new ArrayList<>();
        if (separator == ' ' && !line.contains("\"")) {
            cells.addAll(Numbers.words(line));
        } else {
            try (CSVParser parser = CSVParser.parse(
                    line,
                    CSVFormat.DEFAULT
                            .builder()
                            .setDelimiter(separator)
                            .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
                            .get())) {
                parser.forEach(record -> record.forEach(cells::add));
            } catch (IOException | UncheckedIOException e) {
                throw bad.apply("line " + number + " has unbalanced quotes; mend them");
            }
        }
        cells.replaceAll(cell -> cell.replace('\u00a0', ' ').strip());
        cells.replaceAll(cell ->
                Numbers.complex(cell.replace(',', '.')).isPresent() ? cell.replaceAll("(?<=\\d),(?=\\d)", ".") : cell);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
