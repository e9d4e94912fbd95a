package dflink.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dflink.results.Point;
import java.util.Arrays;
import java.util.Optional;

/** What a curve's campaign asked of it, from the {@code settings} of one of its points. A file may lack that column. */
record Asked(JsonObject settings) {
    static Asked of(Point point) {
        try {
            return new Asked(
                    JsonParser.parseString(point.text("settings")) instanceof JsonObject own ? own : new JsonObject());
        } catch (JsonParseException e) {
            return new Asked(new JsonObject());
        }
    }

    Optional<Crossings.Goal> target() {
        return Arrays.stream(Measure.values())
                .flatMap(measure -> value("target", measure.column)
                        .filter(JsonPrimitive::isNumber)
                        .map(value -> new Crossings.Goal(measure, value.getAsDouble()))
                        .stream())
                .findFirst();
    }

    Measure watched() {
        String watch = value("stop", "watch").map(JsonPrimitive::getAsString).orElse("");
        return target().map(Crossings.Goal::measure)
                .or(() -> Arrays.stream(Measure.values())
                        .filter(measure -> measure.column.equals(watch))
                        .findFirst())
                .orElse(Measure.BER);
    }

    private Optional<JsonPrimitive> value(String part, String key) {
        return settings.get(part) instanceof JsonObject keys && keys.get(key) instanceof JsonPrimitive value
                ? Optional.of(value)
                : Optional.empty();
    }
}
