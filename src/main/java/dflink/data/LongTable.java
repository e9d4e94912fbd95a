package dflink.data;

import dflink.config.ArrayKind;
import dflink.config.BadInputException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** The places of a table's rows, as its index columns give them. Every place must be filled exactly once. */
final class LongTable {
    private final List<Row> rows;
    private final Map<Integer, Axis> indexes;

    /** The values of each index column, rising. */
    private final Map<Integer, List<Integer>> levels = new TreeMap<>();

    LongTable(List<Row> rows, Map<Integer, Axis> indexes, ArrayKind kind) {
        this.rows = rows;
        this.indexes = indexes;
        indexes.forEach((column, axis) -> {
            List<Integer> values = rows.stream()
                    .map(row -> index(row, column))
                    .distinct()
                    .sorted()
                    .toList();
            // Draws are in no order, and taps may have precursors.
            if (axis != Axis.DRAW) {
                requireNoGap(axis, values, kind == ArrayKind.TAPS && axis == Axis.TAP);
            }
            levels.put(column, values);
        });
    }

    private static int index(Row row, int column) {
        return Cells.whole(row.cell(column)).orElseThrow();
    }

    private static void requireNoGap(Axis axis, List<Integer> values, boolean anyStart) {
        int first = values.get(0);
        if (!anyStart && first != 0 && first != 1) {
            throw new BadInputException("its index '" + axis + "' starts at " + first + "; count from 0 or 1");
        }
        for (int i = 1; i < values.size(); i++) {
            if (values.get(i) != first + i) {
                throw new BadInputException("its index '" + axis + "' goes from " + values.get(i - 1) + " to "
                        + values.get(i) + "; count in steps of 1, with a row of 0 where there is no gain");
            }
        }
    }

    List<Integer> shape() {
        return levels.values().stream().map(List::size).toList();
    }

    /** The rows in the order of their places, the last index fastest. */
    List<Row> sorted() {
        Map<Long, Row> placed = new TreeMap<>();
        if (shape().stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b) > Long.MAX_VALUE) {
            throw new BadInputException("its index columns leave most places empty; give a row for every combination");
        }
        for (Row row : rows) {
            long place = 0;
            for (Map.Entry<Integer, List<Integer>> level : levels.entrySet()) {
                place = place * level.getValue().size()
                        + Collections.binarySearch(level.getValue(), index(row, level.getKey()));
            }
            Row earlier = placed.put(place, row);
            if (earlier != null) {
                throw new BadInputException(
                        "lines " + earlier.line() + " and " + row.line() + " are both for " + describe(place)
                                + "; keep one, or add the index column that tells them apart, named rx, tx, draw or tap");
            }
        }
        long places = shape().stream().mapToLong(length -> length).reduce(1, (a, b) -> a * b);
        if (places > rows.size()) {
            long missing = LongStream.range(0, places)
                    .filter(place -> !placed.containsKey(place))
                    .findFirst()
                    .orElseThrow();
            throw new BadInputException(
                    "it has no row for " + describe(missing) + "; add one, with 0 if there is no gain");
        }
        return List.copyOf(placed.values());
    }

    private String describe(long place) {
        Deque<String> parts = new ArrayDeque<>();
        long rest = place;
        for (Map.Entry<Integer, List<Integer>> level :
                new TreeMap<>(levels).descendingMap().entrySet()) {
            parts.addFirst(indexes.get(level.getKey()) + " "
                    + level.getValue().get((int) (rest % level.getValue().size())));
            rest /= level.getValue().size();
        }
        return String.join(", ", parts);
    }
}
