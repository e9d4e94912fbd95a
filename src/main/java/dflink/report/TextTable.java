package dflink.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Columns of text, aligned. */
public final class TextTable {
    private TextTable() {}

    /** The first row is the heading. Columns that are empty below it are left out. */
    public static String of(List<List<String>> rows) {
        List<List<String>> safe = rows.stream()
                .map(row -> row.stream().map(TextTable::printable).toList())
                .toList();
        int[] shown = IntStream.range(0, rows.get(0).size())
                .filter(c -> rows.size() == 1
                        || rows.stream().skip(1).anyMatch(row -> !row.get(c).isEmpty()))
                .toArray();
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(c ->
                        safe.stream().mapToInt(row -> row.get(c).length()).max().orElseThrow())
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> row : safe) {
            text.append(Arrays.stream(shown)
                            .mapToObj(c -> row.get(c)
                                    + " ".repeat(widths[c] - row.get(c).length()))
                            .collect(Collectors.joining("  "))
                            .stripTrailing())
                    .append('\n');
        }
        return text.toString();
    }

    /** Without the control characters that would steer a terminal. */
    public static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
    }
}
