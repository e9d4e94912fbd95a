package dflink.data;

import dflink.config.Numbers;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the lines of words above a table from a first row with a slip in it, which must not be dropped. */
final class Titles {
    private static final Pattern DATE_OR_TIME = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\dT?|\\d{1,4}([./-])\\d\\d?\\1\\d{2,4}|\\d\\d?:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?Z?");

    /** Words that begin with a digit, and yet are no numbers with a unit. */
    private static final Pattern SIZE = Pattern.compile("^(\\d{1,4} ?[x\u00d7] ?\\d{1,4}|\\dG(PP)?\\b)");

    private static final Pattern WORD = Pattern.compile("[(\\[]?\\p{L}{2,}+[^\\d]*+");

    /** The end of 'O.5', 'h = 1' or 'gain -3', any of which may be a list's first number. */
    private static final Pattern ENDS_IN_VALUE =
            Pattern.compile("(= *+\\[? *+[-+]?\\d++|[.,]\\d++([eE][-+]?\\d++)?|\\s[-+]\\d++)[ij]?[\\]; ]*+$");

    private Titles() {}

    /**
     * @param width the cells of a row of numbers
     * @param labelled whether those rows begin with a name
     */
    static boolean isText(Row row, char separator, int width, boolean labelled) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        boolean allNames = cells.stream().anyMatch(Cells::isName)
                && cells.stream().allMatch(cell -> Cells.isName(cell) || Cells.isNameOrImaginary(cell));
        if (allNames && cells.size() > 1) {
            return true;
        }
        if (labelled && row.width() == width) {
            return false;
        }
        if (separator == ' ' || cells.size() == 1) {
            return isProse(String.join(" ", cells));
        }
        return Cells.isName(cells.get(0))
                && cells.stream()
                        .allMatch(cell -> isProse(cell)
                                || DATE_OR_TIME.matcher(cell).replaceAll("").isBlank());
    }

    /** It begins with a word, has more words than numbers, and does not end in a value. */
    private static boolean isProse(String text) {
        String undated = DATE_OR_TIME
                .matcher(SIZE.matcher(text).replaceFirst(""))
                .replaceAll("")
                .strip();
        List<String> tokens = Numbers.words(undated);
        long numbers = tokens.stream()
                .filter(token -> !Cells.isName(token) && token.chars().anyMatch(Character::isDigit))
                .count();
        long words =
                tokens.stream().filter(token -> WORD.matcher(token).matches()).count();
        return (tokens.stream()
                        .filter(token -> token.chars().anyMatch(Character::isLetterOrDigit))
                        .findFirst()
                        .filter(Cells::isName)
                        .isPresent()
                && (numbers == 0 || words > numbers)
                && !ENDS_IN_VALUE.matcher(undated).find());
    }
}
