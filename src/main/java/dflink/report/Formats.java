package dflink.report;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dflink.config.Json;
import dflink.results.Point;
import dflink.results.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Results as a table for people, or whole as CSV or JSON. */
public final class Formats {
    private Formats() {}

    public static String table(Results results) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "label",
                "snr_db",
                "ebn0_db",
                "ber",
                "95 % interval",
                "theory",
                "ser",
                "bits",
                "bit_errors",
                "rate",
                "stop",
                "warnings"));
        for (Point p : results.points()) {
            String interval = Double.isNaN(p.number("ber_high"))
                    ? ""
                    : scientific(p.number("ber_low")) + " .. " + scientific(p.number("ber_high"));
            rows.add(List.of(
                    p.label(),
                    fixed(p.snrDb()),
                    fixed(p.number("ebn0_db")),
                    scientific(p.ber()),
                    interval,
                    scientific(p.number("ber_theory")),
                    scientific(p.number("ser")),
                    count(p, "bits"),
                    count(p, "bit_errors"),
                    fixed(p.number("rate")),
                    p.text("stop_reason"),
                    String.join("; ", p.warnings())));
        }
        return TextTable.of(rows);
    }

    private static String count(Point point, String column) {
        return point.get(column).isPresent() ? Long.toString(point.count(column)) : "";
    }

    static String scientific(double value) {
        return Double.isNaN(value) ? "" : value == 0 ? "0" : String.format(Locale.ROOT, "%.2e", value);
    }

    static String fixed(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.2f", value);
    }

    /** Any columns, plainly. */
    public static String plainTable(Results results) {
        Stream<List<String>> rows = results.points().stream()
                .map(point -> results.columns().stream()
                        .map(column -> point.get(column)
                                .map(value -> value instanceof Double number
                                        ? column.endsWith("_db") || column.contains("_db_")
                                                ? fixed(number)
                                                : scientific(number)
                                        : value.toString())
                                .orElse("-"))
                        .toList());
        return TextTable.of(Stream.concat(Stream.of(results.columns()), rows).toList());
    }

    public static String json(Results results) {
        return results.points().stream()
                .map(point -> {
                    JsonObject row = new JsonObject();
                    results.columns()
                            .forEach(column -> row.add(
                                    column, point.get(column).map(Formats::json).orElse(JsonNull.INSTANCE)));
                    return row.toString();
                })
                .collect(Collectors.joining(",\n", "[\n", "\n]\n"));
    }

    private static JsonElement json(Object value) {
        if (value instanceof List<?> list) {
            return Json.array(list.stream().map(item -> json(requireNonNull(item))));
        }
        return value instanceof Double number
                ? Json.number(number)
                : value instanceof Long count
                        ? new JsonPrimitive(count)
                        : value instanceof Boolean flag ? new JsonPrimitive(flag) : new JsonPrimitive(value.toString());
    }

    public static String csv(Results results) {
        Stream<Stream<String>> rows = results.points().stream()
                .map(point -> results.columns().stream()
                        .map(column -> point.get(column)
                                .map(value -> value instanceof String text
                                        ? inert(text)
                                        : json(value).toString())
                                .orElse("")));
        return Stream.concat(Stream.of(results.columns().stream().map(Formats::inert)), rows)
                .map(cells -> CSVFormat.DEFAULT.format(cells.toArray()) + "\n")
                .collect(Collectors.joining());
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String inert(String text) {
        return text.matches("(?s)\\s*[=+\\-@].*") ? "'" + text : text;
    }
}
