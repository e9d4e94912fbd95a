package dflink.storage;

import java.util.Map;
import java.util.function.Consumer;

/** Rows that are made as they are written, each without the columns that are null in it. */
@FunctionalInterface
public interface Rows {
    void forEach(Consumer<Map<String, Object>> consumer);
}
