package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Node;
import dflink.config.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hipparchus.complex.Complex;

/** Whether a table writes its decimals with a point or a comma. No table is read with thousands separators. */
enum DecimalMark {
    POINT,
    COMMA;

    /** A comma here could as well separate thousands. */
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    /** A whole line that is one number, if its separators mark thousands. */
    private static final Pattern GROUPED_LINE = Pattern.compile("[-+]?[1-9]\\d{0,2}([, ]\\d{3}){1,6}([.,]\\d+)?");

    private static final Pattern LIKELY_DECIMAL_LINE = Pattern.compile(".*,\\d\\d.*|-?0,[2-9]|-0,.*|[^,]*");
    private static final Pattern LEADING_ZERO = Pattern.compile("0\\d\\d([.,]\\d*)?");

    Optional<Complex> read(String cell) {
        return this == POINT
                ? Numbers.complex(cell)
                : Optional.of(cell)
                        .filter(text -> !text.contains("."))
                        .flatMap(text -> Numbers.complex(text.replace(',', '.')));
    }

    /** Whether the commas between these rows' cells may be the decimal marks of one column. */
    static boolean mayBeOneColumn(List<Row> rows) {
        return !rows.isEmpty()
                && rows.stream()
                        .map(row -> row.text().strip().replace(";", ""))
                        .allMatch(line ->
                                !line.contains(".") && !line.matches(",.*|.*,(\\D.*)?") && Cells.isNumber(line));
    }

    /** Whether some line reads better so than as two whole numbers: 1,25 or 0,5, or a line with no comma at all. */
    static boolean isLikelyOneColumn(List<Row> rows) {
        return rows.stream()
                .anyMatch(row -> LIKELY_DECIMAL_LINE
                        .matcher(row.text().strip().replace(";", ""))
                        .matches());
    }

    /** The mark that the rows of numbers prove. */
    static DecimalMark provenBy(List<Row> rows, char separator) {
        if (separator == ',' || separator == ' ') {
            refuseSplitThousands(rows);
        }
        Optional<Row> comma = firstWith(rows, cell -> cell.contains(",") && Cells.isNumber(cell));
        if (comma.isEmpty()) {
            return POINT;
        }
        Optional<Row> point = firstWith(rows, cell -> cell.contains(".") && Cells.isNumber(cell));
        if (point.isPresent()) {
            throw new BadInputException(
                    "line " + comma.get().line() + " has a comma in a number and line "
                            + point.get().line()
                            + " has a point, so one may separate thousands; save it with one decimal mark and no thousands separators");
        }
        if (firstWith(
                        rows,
                        cell -> cell.contains(",")
                                && Cells.isNumber(cell)
                                && !THOUSANDS.matcher(cell).matches())
                .isEmpty()) {
            throw new BadInputException(
                    "line " + comma.get().line()
                            + ": its commas may mark decimals or separate thousands; add decimal: comma, or save it without thousands separators");
        }
        return COMMA;
    }

    /** 1,234.5 and 1 234 fall apart into two cells. */
    private static void refuseSplitThousands(List<Row> rows) {
        Optional<Row> split = rows.stream()
                        .allMatch(
                                row -> GROUPED_LINE.matcher(row.text().strip()).matches() && row.width() > 1)
                ? Optional.of(rows.get(0))
                : rows.stream()
                        .filter(row -> row.cells().stream()
                                .skip(1)
                                .anyMatch(cell -> LEADING_ZERO.matcher(cell).matches()))
                        .findFirst();
        if (split.isPresent()) {
            throw new BadInputException(
                    "line " + split.get().line() + ": "
                            + Node.Text.quoted(split.get().text().strip())
                            + " may have several columns, or thousands separators; save it without those, or say with decimal: point that it has none");
        }
    }

    private static Optional<Row> firstWith(List<Row> rows, Predicate<String> test) {
        return rows.stream().filter(row -> row.cells().stream().anyMatch(test)).findFirst();
    }
}
