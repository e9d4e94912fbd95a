package dflink.storage;

import java.util.List;
import java.util.Map;

/** A result file that is ready to be written. */
public record Draft(Map<String, Table.Type> columns, List<RowGroup> groups, Map<String, String> metadata) {
    public List<Map<String, Object>> rows() {
        return groups.stream().flatMap(group -> group.rows().stream()).toList();
    }
}
