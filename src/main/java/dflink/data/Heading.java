package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Node;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands above a table's numbers.
 *
 * @param names one for each column, or none
 * @param length how many of the table's rows it takes
 */
record Heading(List<String> names, int length) {
    /** The ways in which pandas writes an integer, a float and a complex number. */
    private static final Pattern BY_PANDAS = Pattern.compile("-?\\d+([.,]\\d+)?(e[-+]\\d\\d+)?j?|\\(.*j\\)|\\p{L}.*");

    /** {@code header} is what the user says of the first row. */
    static Heading of(SplitText text, Optional<Boolean> header) {
        List<Row> rows = text.rows();
        Row last = rows.stream()
                .filter(row -> !row.isBlank())
                .reduce((earlier, later) -> later)
                .orElseThrow(Heading::noNumbers);
        int width = last.width();
        boolean labelled = width > 1 && Cells.isName(last.cell(0));
        int start = (int) rows.stream()
                .takeWhile(row -> row.isBlank() || Titles.isText(row, text.separator(), width, labelled))
                .count();
        if (start == rows.size()) {
            throw noNumbers();
        }
        Row first = rows.get(start);
        List<Row> below =
                rows.stream().skip(start + 1L).filter(row -> !row.isBlank()).toList();
        List<Row> body = Stream.concat(Stream.of(first), below.stream()).toList();
        List<Row> above = rows.subList(0, start);
        List<List<String>> written = above.stream()
                .flatMap(row -> namesOf(row, width, body, text.separator()).stream())
                .toList();
        if (header.equals(Optional.of(false))) {
            if (!written.isEmpty()) {
                throw new BadInputException("it has the names " + Node.Text.quoted(String.join(", ", written.get(0)))
                        + " above its numbers; remove header: false, or start that line with #");
            }
            return new Heading(List.of(), start);
        }
        boolean named = !written.isEmpty() || (width == 1 && above.stream().anyMatch(row -> !row.isBlank()));
        if (!below.isEmpty() && isNumberedHeader(first, below, width)) {
            return new Heading(numbered(first, width), start + 1);
        }
        if (!named && header.isPresent()) {
            if (below.isEmpty()) {
                throw noNumbers();
            }
            return new Heading(namesOf(first, width, below, text.separator()).orElse(List.of()), start + 1);
        }
        if (!named && !below.isEmpty()) {
            refuseDoubtfulRow(first, below);
        }
        Stream<List<String>> commented = text.comment().stream()
                .filter(row -> row.width() == width
                        && row.cells().stream()
                                .allMatch(
                                        cell -> cell.isEmpty() || Cells.isName(cell) || Cells.isNameOrImaginary(cell)))
                .map(Row::cells);
        // Of names above units, or a title above names, the row that says what the columns are counts.
        return new Heading(
                Stream.concat(written.stream(), commented.filter(any -> written.isEmpty()))
                        .filter(ColumnName::tellMeaning)
                        .findFirst()
                        .orElse(written.isEmpty() ? List.of() : written.get(written.size() - 1)),
                start);
    }

    private static BadInputException noNumbers() {
        return new BadInputException("it holds no numbers; save one row of the matrix on each line");
    }

    /** A row's cells, if it has one for each column. R and a printed DataFrame leave out the index's. */
    private static Optional<List<String>> namesOf(Row row, int width, List<Row> body, char separator) {
        if (row.width() > width && separator != ' ' && width > 1 && !row.cells().contains("")) {
            throw new BadInputException("line " + row.line() + " has " + row.width() + " names and line "
                    + body.get(0).line() + " has " + body.get(0).width()
                    + " cells, so a column is empty; fill it or remove it, or start a title with #");
        }
        if (row.width() == width - 1 && lacksCorner(row, body)) {
            return Optional.of(
                    Stream.concat(Stream.of(""), row.cells().stream()).toList());
        }
        return Optional.of(row.cells()).filter(cells -> cells.size() == width);
    }

    private static boolean lacksCorner(Row row, List<Row> body) {
        return (row.text().startsWith(" ") || row.text().startsWith("\"")) && Cells.count(Row.column(body, 0));
    }

    /**
     * Whether the file proves that a row of 0, 1, 2 numbers the columns: it starts with the empty or named corner of an
     * index, or it stands above Python's complex numbers, among which zero is written 0j.
     */
    private static boolean isNumberedHeader(Row first, List<Row> below, int width) {
        int corner = corner(first);
        List<String> numbers = first.cells().subList(corner, first.width());
        if (!Cells.count(numbers) || !numbers.stream().allMatch(Cells::isBareInteger)) {
            return false;
        }
        if (first.width() != width) {
            return first.width() == width - 1 && lacksCorner(first, below);
        }
        if (corner == 0) {
            return below.stream()
                            .flatMap(row -> row.cells().stream())
                            .allMatch(cell -> cell.matches("\\(.*j\\)|-?[\\d.e-]+j"))
                    && below.stream().anyMatch(row -> row.text().contains("j)"));
        }
        boolean indexed = below.stream()
                .allMatch(row -> IntStream.range(0, corner)
                        .allMatch(column -> Cells.whole(row.cell(column)).isPresent()));
        return indexed || (first.cell(0).isEmpty() && below.stream().allMatch(row -> Cells.isName(row.cell(0))));
    }

    private static int corner(Row row) {
        return (int) row.cells().stream()
                .takeWhile(cell -> cell.isEmpty() || Cells.isName(cell))
                .count();
    }

    private static List<String> numbered(Row first, int width) {
        return first.width() == width
                ? first.cells()
                : Stream.concat(Stream.of(""), first.cells().stream()).toList();
    }

    private static void refuseDoubtfulRow(Row first, List<Row> below) {
        List<String> numbers = first.cells().subList(corner(first), first.width());
        boolean countsFromZero = !numbers.isEmpty()
                && IntStream.range(0, numbers.size())
                        .allMatch(i -> numbers.get(i).equals(Integer.toString(i)));
        // Among rows called rx0 and rx1, the first is a row like the others.
        boolean inSeries = Cells.isName(first.cell(0)) && first.cell(0).matches(".*\\d");
        if (countsFromZero && !inSeries && !first.cell(0).isEmpty() && mayBeByPandas(below)) {
            throw doubtful(first, "pandas' column numbers");
        }
        if (first.cells().stream().allMatch(Cells::isNameOrImaginary)) {
            throw doubtful(first, "names");
        }
    }

    /** pandas writes every number of a float column with a point or an exponent, and an integer column without. */
    private static boolean mayBeByPandas(List<Row> rows) {
        return IntStream.range(0, rows.get(0).width())
                .mapToObj(column -> Row.column(rows, column))
                .allMatch(cells -> cells.stream()
                                .allMatch(cell -> BY_PANDAS.matcher(cell).matches())
                        && cells.stream().map(Cells::isBareInteger).distinct().count() == 1);
    }

    private static BadInputException doubtful(Row first, String alternative) {
        return new BadInputException(
                "line " + first.line() + ", " + Node.Text.quoted(first.text().strip()) + ", may be data or "
                        + alternative + "; add header: false if the first row is data, or else header: true");
    }
}
