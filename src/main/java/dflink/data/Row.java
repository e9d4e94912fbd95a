package dflink.data;

import java.util.List;

/**
 * A line of a table.
 *
 * @param line counted from 1
 * @param cells without the empty ones at its end
 */
record Row(int line, String text, List<String> cells) {
    boolean isBlank() {
        return cells.isEmpty();
    }

    int width() {
        return cells.size();
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    Row without(int leadingCells) {
        return new Row(line, text, cells.subList(Math.min(leadingCells, width()), width()));
    }

    static List<String> column(List<Row> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }
}
