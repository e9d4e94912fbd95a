package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Node;
import dflink.config.Numbers;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells what a table's cell holds. */
final class Cells {
    /** What programs write where they have no number. */
    private static final Pattern MISSING = Pattern.compile("(?i)[-+]?(nan|inf|infinity)|n/?a|null|none|<na>|#.+");

    private static final Pattern NAME = Pattern.compile("(?s)[(\\[{<|*_`$\\\\]*\\p{L}.*|#");

    /** Such as j or i2: the imaginary unit, or a column's name. */
    private static final Pattern NAME_OR_IMAGINARY = Pattern.compile("(?i)[ij]\\d{0,9}");

    private static final Pattern BARE_INTEGER = Pattern.compile("-?\\d+");

    private Cells() {}

    /** With either decimal mark. */
    static boolean isNumber(String cell) {
        return Numbers.complex(cell.replace(',', '.')).isPresent();
    }

    /** Whether it begins with a letter, and is no number, nor a mark for a missing one. */
    static boolean isName(String cell) {
        return NAME.matcher(cell).matches() && !MISSING.matcher(cell).matches() && !isNumber(cell);
    }

    static boolean isNameOrImaginary(String cell) {
        return NAME_OR_IMAGINARY.matcher(cell).matches();
    }

    static boolean isBareInteger(String cell) {
        return BARE_INTEGER.matcher(cell).matches();
    }

    /** The value of a whole number, however it is written. */
    static OptionalInt whole(String cell) {
        return Numbers.complex(cell.replace(',', '.')).stream()
                .filter(z ->
                        z.getImaginary() == 0 && z.getReal() == Math.rint(z.getReal()) && Math.abs(z.getReal()) < 1e9)
                .mapToInt(z -> (int) z.getReal())
                .findFirst();
    }

    /** Whether they are 0, 1, 2 and so on, or 1, 2, 3. */
    static boolean count(List<String> cells) {
        int first = cells.isEmpty() ? -1 : whole(cells.get(0)).orElse(-1);
        return (first == 0 || first == 1)
                && IntStream.range(0, cells.size())
                        .allMatch(i -> whole(cells.get(i)).orElse(-1) == first + i);
    }

    static BadInputException notANumber(Row row, int column) {
        String cell = row.cell(column);
        String where = "line " + row.line() + ": ";
        if (cell.isEmpty()) {
            return new BadInputException(where + "cell " + (column + 1) + " is empty; write 0 there if that is meant");
        }
        if (cell.matches("#+")) {
            return new BadInputException(
                    where + Node.Text.quoted(cell)
                            + " is not a number, but what a spreadsheet shows in a narrow column; widen it and save again, or remove the line if it is a comment");
        }
        return new BadInputException(where + Node.Text.quoted(cell) + " is not a number; "
                + (cell.matches("[-+]?\\d{1,3}([ ,.'\u2019\u00a0\u2009\u202f]\\d{3}){1,6}([.,]\\d+)?")
                        ? "save it without thousands separators"
                        : "write numbers such as 0.5 or 0.3-0.2j"));
    }
}
