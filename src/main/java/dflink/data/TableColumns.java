package dflink.data;

import dflink.config.BadInputException;
import dflink.config.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Sorts a table's columns into those that hold numbers and those that say where the numbers go. */
final class TableColumns {
    private final List<Row> rows;
    private final List<ColumnName> names;
    private final boolean takesList;
    private final List<Value> values = new ArrayList<>();
    private final Map<Integer, Axis> indexes = new TreeMap<>();
    private final List<Integer> labels = new ArrayList<>();

    /** A column of numbers, with that of their imaginary parts if they have one. */
    record Value(int column, OptionalInt imaginary, ColumnName name) {}

    /**
     * @param header a name for each column, or none
     * @param index what the user says of the first column
     * @param takesList whether the key takes one list of numbers
     */
    TableColumns(List<Row> rows, List<String> header, Optional<Boolean> index, boolean takesList) {
        this.rows = rows;
        this.takesList = takesList;
        names = header.stream().map(ColumnName::of).toList();
        pairParts();
        if (index.orElse(true)) {
            takeNamedIndexes();
            takeLabels(index.isPresent());
        }
        if (values.isEmpty()) {
            throw new BadInputException(
                    "it has no column of numbers beside its index; check the separators, and the key 'index'");
        }
        refuseMixedValues(index.isPresent());
        if (index.isEmpty() && indexes.isEmpty()) {
            refuseRepeatedLabels();
            refuseLikelyIndex();
        }
    }

    /** In the order of the numbers in their names, where they have them. */
    List<Value> values() {
        return ColumnName.inNumberedOrder(values, Value::name);
    }

    /** The rows of a table without index columns: by their names' numbers, as the columns are. */
    List<Row> orderedRows() {
        if (labels.size() != 1) {
            return rows;
        }
        Function<Row, ColumnName> name = row -> ColumnName.of(row.cell(labels.get(0)));
        List<Row> ordered = ColumnName.inNumberedOrder(rows, name);
        List<String> taps = ordered.stream()
                .map(name)
                .filter(own -> own.stem().axis().equals(Optional.of(Axis.TAP)))
                .flatMap(own -> own.number().stream().mapToObj(Integer::toString))
                .toList();
        if (taps.size() == rows.size() && !Cells.count(taps)) {
            throw new BadInputException(
                    "its rows' names skip a tap; count from 0 or 1, with a row of 0 where there is no gain");
        }
        return ordered;
    }

    /** The columns that give each row's place along an axis. */
    Map<Integer, Axis> indexes() {
        return indexes;
    }

    /** The columns that only number or name the rows. */
    List<Integer> labels() {
        return labels;
    }

    /** Each real part takes the next imaginary part that has the same name otherwise. */
    private void pairParts() {
        Map<List<String>, Deque<Integer>> imaginary = new HashMap<>();
        for (int column = 0; column < names.size(); column++) {
            ColumnName name = names.get(column);
            if (name.isAngle() && names.size() > 1) {
                throw new BadInputException("its column " + Node.Text.quoted(name.text())
                        + " holds angles, which are not read; save the real and imaginary parts, under real,imag");
            }
            int own = column;
            name.imaginaryPartOf()
                    .ifPresent(rest -> imaginary
                            .computeIfAbsent(rest.words(), any -> new ArrayDeque<>())
                            .add(own));
        }
        Set<Integer> taken = new HashSet<>();
        for (int column = 0; column < rows.get(0).width(); column++) {
            ColumnName name = names.isEmpty() ? ColumnName.of("") : names.get(column);
            Optional<ColumnName> rest =
                    name.realPartOf().filter(any -> name.imaginaryPartOf().isEmpty());
            Optional<Integer> partner =
                    rest.map(own -> imaginary.get(own.words())).map(Deque::poll);
            partner.ifPresent(taken::add);
            values.add(new Value(
                    column,
                    partner.stream().mapToInt(Integer::intValue).findFirst(),
                    partner.flatMap(any -> rest).orElse(name)));
        }
        values.removeIf(value -> taken.contains(value.column));
    }

    /** A column called 'tap' or 'rx' that holds other than whole numbers, or has none beside it, holds the gains. */
    private void takeNamedIndexes() {
        List<Value> named = values.stream()
                .filter(value -> value.imaginary.isEmpty() && value.name.axis().isPresent() && isWhole(value.column))
                .toList();
        if (named.size() < values.size()) {
            named.forEach(value -> indexes.put(value.column, value.name.axis().orElseThrow()));
            values.removeIf(value -> indexes.containsKey(value.column));
        }
    }

    private void takeLabels(boolean firstIsIndex) {
        if (firstIsIndex && !indexes.containsKey(0)) {
            if (values.get(0).column != 0 || values.get(0).imaginary.isPresent()) {
                throw new BadInputException("its first column is half of a complex number; remove index: true");
            }
            labels.add(values.remove(0).column);
        }
        while (values.size() > 1 && values.get(0).imaginary.isEmpty() && isLabel(values.get(0))) {
            labels.add(values.remove(0).column);
        }
    }

    /** Whether the file proves that the first of the remaining columns holds no gains. */
    private boolean isLabel(Value first) {
        List<String> cells = Row.column(rows, first.column);
        if (cells.stream().allMatch(Cells::isName)) {
            return true;
        }
        if (names.isEmpty()) {
            return false;
        }
        if (first.name.isCounter()) {
            // A list's gaps matter; a matrix's rows may have any numbers.
            return (takesList && values.size() == 2 && indexes.isEmpty()) ? Cells.count(cells) : isWhole(first.column);
        }
        List<Value> others = values.subList(1, values.size());
        return Cells.count(cells)
                && rows.size() > 1
                && !first.name.isPartOfComplex()
                && ((takesList && others.size() == 1)
                        || others.stream().allMatch(value -> value.imaginary.isPresent())
                        || (isSeries(others) && !isSeries(values)));
    }

    /** Whether these are named alike, as tx0 and tx1 are. */
    private static boolean isSeries(List<Value> columns) {
        return columns.size() > 1
                && columns.stream()
                                .map(value -> value.name.stem().words())
                                .distinct()
                                .count()
                        == 1;
    }

    private boolean isWhole(int column) {
        return rows.stream().allMatch(row -> Cells.whole(row.cell(column)).isPresent());
    }

    /** Every column of gains must be of one kind, or one of them is something else. */
    private void refuseMixedValues(boolean indexIsGiven) {
        if (values.size() == 1 && values.get(0).name.imaginaryPartOf().isEmpty()) {
            return;
        }
        boolean paired = values.stream().anyMatch(value -> value.imaginary.isPresent());
        Optional<Value> single = values.stream()
                .filter(value -> value.imaginary.isEmpty() && (paired || value.name.isPartOfComplex()))
                .findFirst();
        if (single.isPresent()) {
            throw new BadInputException(
                    "its column " + Node.Text.quoted(single.get().name.text())
                            + " is no index, and no half of a pair such as real,imag; name it rx, tx, draw or tap, or remove it");
        }
        if (!indexIsGiven && !names.isEmpty()) {
            oddOneOut().ifPresent(odd -> {
                throw new BadInputException("its column " + Node.Text.quoted(odd.name.text())
                        + " is not named like the others, so it may hold no gains; "
                        + (odd.column == 0 ? "add index: true to pass over it" : "remove it")
                        + ", or add index: false to read it");
            });
        }
    }

    private Optional<Value> oddOneOut() {
        int last = values.size() - 1;
        if (isSeries(values)) {
            return Optional.empty();
        }
        return values.get(0).name.isCounter() || isSeries(values.subList(1, last + 1))
                ? Optional.of(values.get(0))
                : Optional.of(values.get(last)).filter(any -> isSeries(values.subList(0, last)));
    }

    /** Labels that repeat are a long table's indexes, or those of several matrices one below the other. */
    private void refuseRepeatedLabels() {
        if (!labels.isEmpty() && labels.stream().allMatch(column -> distinct(column) < rows.size())) {
            throw new BadInputException(
                    "its index repeats, as in a long table; head the index columns with rx, tx, draw or tap, "
                            + "or add index: true to take the rows as they stand");
        }
    }

    private long distinct(int column) {
        return Row.column(rows, column).stream().distinct().count();
    }

    /** Leading columns that run through their values as an index does, with no name to say that they are one. */
    private void refuseLikelyIndex() {
        if (values.size() < 2 || (!names.isEmpty() && isSeries(values))) {
            return;
        }
        List<String> rest =
                rows.stream().flatMap(row -> row.cells().stream().skip(1)).toList();
        List<String> first = Row.column(rows, 0);
        boolean counts = labels.isEmpty()
                && Cells.count(first)
                && (rows.size() > 2
                        ? rest.stream().anyMatch(cell -> Cells.whole(cell).isEmpty())
                        : first.equals(List.of("0", "1")) && rest.stream().noneMatch(Cells::isBareInteger));
        if (counts) {
            throw new BadInputException(
                    "its first column counts the rows, so it may be an index or gains; add index: true to pass over it, or index: false to read it");
        }
        for (int leading = 2; leading < Math.min(values.size(), 4); leading++) {
            if (isGrid(values.subList(0, leading)) && !isWhole(rows.get(0).width() - 1)) {
                throw new BadInputException(
                        leading
                                + " of its columns look like the indexes of a long table; head them with rx, tx, draw or tap, or add index: false to read them as gains");
            }
        }
    }

    /** Whether these columns hold every combination of their values once, and at least two of them vary. */
    private boolean isGrid(List<Value> columns) {
        if (!columns.stream().allMatch(value -> isWhole(value.column))) {
            return false;
        }
        List<Long> lengths =
                columns.stream().map(value -> distinct(value.column)).toList();
        return lengths.stream().filter(length -> length > 1).count() > 1
                && lengths.stream().reduce(1L, (a, b) -> a * b) == rows.size()
                && rows.stream()
                                .map(row -> columns.stream()
                                        .map(value -> row.cell(value.column))
                                        .toList())
                                .distinct()
                                .count()
                        == rows.size();
    }
}
