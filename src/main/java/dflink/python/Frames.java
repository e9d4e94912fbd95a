package dflink.python;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dflink.config.BadInputException;
import dflink.config.Json;
import dflink.config.ValueTypes;
import dflink.report.Crossings;
import dflink.report.Measure;
import dflink.results.Results;
import dflink.storage.ResultFile;
import dflink.storage.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Tables on their way to and from pandas. Each is a JSON list of columns, and a column has a {@code name}, its {@code
 * values} and, toward pandas, its {@code type} as in a result file.
 */
public final class Frames {
    private Frames() {}

    public static String read(Path... files) {
        return toJson(Results.read(files));
    }

    /** Each curve's SNR at an error rate, as {@code dflink show --at-ber} gives it. */
    public static String crossings(String results, String measure, String value) {
        Measure chosen = Measure.valueOf(ValueTypes.choice("ber", "bler", "fer", "outage")
                .read("measure", measure)
                .toUpperCase(Locale.ROOT));
        return toJson(Crossings.at(
                fromJson(results),
                new Crossings.Goal(chosen, ValueTypes.real(1e-300, 1).read("ber", value))));
    }

    /** Each curve's SNR at its own target. */
    public static String crossings(String results) {
        Results answers = Crossings.atTargets(fromJson(results));
        if (answers.points().isEmpty()) {
            throw new BadInputException("ber: these curves have no target; give an error rate, such as 1e-4");
        }
        return toJson(answers);
    }

    static String toJson(Results results) {
        return Json.array(results.columns().stream().map(name -> column(results, name)))
                .toString();
    }

    private static JsonObject column(Results results, String name) {
        List<Optional<Object>> values =
                results.points().stream().map(point -> point.get(name)).toList();
        JsonObject column = new JsonObject();
        column.addProperty("name", name);
        column.addProperty(
                "type",
                typeOf(name, values.stream().flatMap(Optional::stream).toList()).name());
        column.add(
                "values",
                Json.array(
                        values.stream().map(value -> value.map(Frames::toJson).orElse(JsonNull.INSTANCE))));
        return column;
    }

    /** A swept key's column is typed by its values. Files that are read together may disagree, and then it is text. */
    private static Table.Type typeOf(String name, List<Object> values) {
        Table.Type known = ResultFile.LEADING.getOrDefault(name, ResultFile.TRAILING.get(name));
        if (known != null) {
            return known;
        }
        if (values.stream().allMatch(Number.class::isInstance) && !name.equals("reason")) {
            return !values.isEmpty() && values.stream().allMatch(Long.class::isInstance)
                    ? Table.Type.INTEGER
                    : Table.Type.REAL;
        }
        return !values.isEmpty() && values.stream().allMatch(Boolean.class::isInstance)
                ? Table.Type.FLAG
                : Table.Type.TEXT;
    }

    private static JsonElement toJson(Object value) {
        if (value instanceof List<?> list) {
            return Json.array(list.stream().map(item -> toJson(requireNonNull(item))));
        }
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? JsonNull.INSTANCE : new JsonPrimitive(number);
        }
        return value instanceof Boolean flag ? new JsonPrimitive(flag) : new JsonPrimitive(value.toString());
    }

    static Results fromJson(String json) {
        List<String> names = new ArrayList<>();
        List<Map<String, Object>> rows = new ArrayList<>();
        for (JsonElement column : JsonParser.parseString(json).getAsJsonArray()) {
            String name = column.getAsJsonObject().get("name").getAsString();
            JsonArray values = column.getAsJsonObject().getAsJsonArray("values");
            names.add(name);
            for (int i = 0; i < values.size(); i++) {
                if (i == rows.size()) {
                    rows.add(new HashMap<>());
                }
                if (!values.get(i).isJsonNull()) {
                    rows.get(i).put(name, fromJson(values.get(i)));
                }
            }
        }
        return Results.of(names, rows);
    }

    private static Object fromJson(JsonElement value) {
        if (value instanceof JsonArray list) {
            return list.asList().stream().map(Frames::fromJson).toList();
        }
        if (!(value instanceof JsonPrimitive item)) {
            return Double.NaN;
        }
        if (item.isNumber()) {
            return item.getAsString().matches("-?\\d{1,18}") ? (Object) item.getAsLong() : (Object) item.getAsDouble();
        }
        return item.isBoolean() ? (Object) item.getAsBoolean() : item.getAsString();
    }
}
