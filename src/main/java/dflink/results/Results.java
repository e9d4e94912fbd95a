package dflink.results;

import dflink.storage.ResultFile;
import dflink.storage.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The points of one or more runs, in the campaign's order. */
public final class Results {
    private final List<String> columns;
    private final List<Point> points;

    private Results(List<String> columns, List<Point> points) {
        this.columns = List.copyOf(columns);
        this.points = List.copyOf(points);
    }

    /** From rows of values by column name, each without the columns that are null in it. */
    public static Results of(List<String> columns, List<Map<String, Object>> rows) {
        return new Results(columns, rows.stream().map(Point::new).toList());
    }

    /**
     * Reads result files, also ones that pandas has filtered and saved again. A label that several files have gets each
     * file's name before it.
     *
     * @throws IllegalArgumentException with a message for the user, if a file is missing or is no result file
     */
    public static Results read(Path... files) {
        List<Table> tables = Arrays.stream(files).map(ResultFile::read).toList();
        Map<String, Long> filesWithLabel = tables.stream()
                .flatMap(table -> table.rows().stream()
                        .map(row -> String.valueOf(row.get("label")))
                        .distinct())
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        boolean namesDiffer =
                Arrays.stream(files).map(Path::getFileName).distinct().count() == files.length;
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 0; i < files.length; i++) {
            String name = String.valueOf(namesDiffer ? files[i].getFileName() : files[i])
                    .replaceFirst("\\.parquet$", "");
            for (Map<String, Object> row : tables.get(i).rows()) {
                for (String key : List.of("label", "baseline")) {
                    row.computeIfPresent(
                            key,
                            (column, label) -> filesWithLabel.getOrDefault(label.toString(), 0L) > 1
                                    ? name + ": " + label
                                    : label);
                }
                rows.add(row);
            }
        }
        return of(
                tables.stream()
                        .flatMap(table -> table.columns().keySet().stream())
                        .distinct()
                        .toList(),
                rows);
    }

    /** The names of the columns, in the file's order. */
    public List<String> columns() {
        return columns;
    }

    /** Every point. */
    public List<Point> points() {
        return points;
    }

    /** The points that pass a test, with the same columns. */
    public Results filter(Predicate<Point> test) {
        return new Results(columns, points.stream().filter(test).toList());
    }

    /** The points of each curve, by label. */
    public Map<String, List<Point>> curves() {
        return points.stream().collect(Collectors.groupingBy(Point::label, LinkedHashMap::new, Collectors.toList()));
    }
}
