package dflink.storage;

import java.util.List;
import java.util.Map;

/** Consecutive rows of a result file. They are encoded once, and copied into every later checkpoint. */
public final class RowGroup {
    private final Map<String, Table.Type> columns;
    private final List<Map<String, Object>> rows;
    private byte[] encoded = new byte[0];

    public RowGroup(Map<String, Table.Type> columns, List<Map<String, Object>> rows) {
        this.columns = columns;
        this.rows = rows;
    }

    List<Map<String, Object>> rows() {
        return rows;
    }

    /** A Parquet file of these rows alone. */
    public synchronized byte[] encode() {
        if (encoded.length == 0) {
            encoded = ParquetWriting.encode(columns, rows);
        }
        return encoded;
    }
}
