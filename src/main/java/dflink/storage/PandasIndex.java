package dflink.storage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dflink.config.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * pandas saves an index of evenly spaced integers, such as snr_db after set_index, as a start and a step in the
 * metadata.
 */
final class PandasIndex {
    private PandasIndex() {}

    /** With such an index as a column again. */
    static Table restore(Table table) {
        JsonElement pandas = JsonParser.parseString(table.metadata().getOrDefault("pandas", "{}"));
        if (!(pandas instanceof JsonObject object && object.get("index_columns") instanceof JsonArray indexes)) {
            return table;
        }
        Map<String, Table.Type> columns = new LinkedHashMap<>(table.columns());
        for (JsonElement index : indexes) {
            if (index instanceof JsonObject range
                    && range.get("name") instanceof JsonPrimitive name
                    && !columns.containsKey(name.getAsString())) {
                fill(table.rows(), name.getAsString(), range);
                columns.put(name.getAsString(), Table.Type.INTEGER);
            }
        }
        return new Table(columns, table.rows(), table.metadata());
    }

    private static void fill(List<Map<String, Object>> rows, String name, JsonObject range) {
        long start = range.get("start").getAsLong();
        long step = range.get("step").getAsLong();
        // Arrow keeps this metadata when it filters the rows, which then no longer match it.
        if (Math.max(0, -Math.floorDiv(start - range.get("stop").getAsLong(), step)) != rows.size()) {
            throw new BadInputException("its index '" + name
                    + "' is kept only as a range, which does not fit its rows; save it after reset_index()");
        }
        for (int i = 0; i < rows.size(); i++) {
            rows.get(i).put(name, start + i * step);
        }
    }
}
