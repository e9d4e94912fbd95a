package dflink.data;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A header's cell as words and numbers, so that h_real, Re(h) and hRe all hold the word for a real part. */
record ColumnName(String text, List<String> words) {
    private static final Pattern WORD = Pattern.compile("\\p{Lu}?\\p{Ll}++|\\p{Lu}++(?!\\p{Ll})|\\p{L}|\\d++");
    private static final Set<String> REAL = Set.of("re", "real", "inphase");
    private static final Set<String> IMAGINARY = Set.of("im", "img", "imag", "imaginary", "quadrature");
    private static final Set<String> ANGLE = Set.of("phase", "angle", "ang", "arg", "deg", "degrees", "rad", "phi");

    /** Words that only say that a column counts. */
    private static final Set<String> COUNTING =
            Set.of("index", "idx", "ind", "id", "no", "nr", "num", "number", "unnamed", "ant", "antenna");

    private static final Map<String, Axis> AXES = Map.ofEntries(
            Map.entry("rx", Axis.RX),
            Map.entry("receiver", Axis.RX),
            Map.entry("row", Axis.RX),
            Map.entry("tx", Axis.TX),
            Map.entry("transmitter", Axis.TX),
            Map.entry("col", Axis.TX),
            Map.entry("column", Axis.TX),
            Map.entry("draw", Axis.DRAW),
            Map.entry("realization", Axis.DRAW),
            Map.entry("realisation", Axis.DRAW),
            Map.entry("snapshot", Axis.DRAW),
            Map.entry("trial", Axis.DRAW),
            Map.entry("batch", Axis.DRAW),
            Map.entry("tap", Axis.TAP),
            Map.entry("lag", Axis.TAP),
            Map.entry("delay", Axis.TAP));

    static ColumnName of(String text) {
        return new ColumnName(
                text,
                WORD.matcher(text.replaceAll("(?i)in[- _]phase", "inphase"))
                        .results()
                        .map(word -> word.group().toLowerCase(Locale.ROOT))
                        .toList());
    }

    /** Whether a row of names says more than that each column is one antenna. */
    static boolean tellMeaning(List<String> names) {
        return names.size() > 1
                && names.stream()
                        .map(ColumnName::of)
                        .anyMatch(name -> name.axis().isPresent()
                                || name.isCounter()
                                || name.isAngle()
                                || name.imaginaryPartOf().isPresent());
    }

    /** The axis that a column of this name counts: rx, or tap_index. */
    Optional<Axis> axis() {
        List<String> rest =
                words.stream().filter(word -> !COUNTING.contains(word)).toList();
        return rest.size() == 1 ? Optional.ofNullable(AXES.get(rest.get(0))) : Optional.empty();
    }

    /** Whether it is empty, or such as 'index', '#' and pandas' 'Unnamed: 0'. */
    boolean isCounter() {
        return words.stream().allMatch(COUNTING::contains) || words.indexOf("unnamed") == 0;
    }

    boolean isAngle() {
        return words.stream().anyMatch(ANGLE::contains);
    }

    /** The name without its numbers: tx for tx0 and tx1. */
    ColumnName stem() {
        return new ColumnName(
                text,
                words.stream()
                        .filter(word -> !Character.isDigit(word.charAt(0)))
                        .toList());
    }

    /** The rest of the name, if it marks a real part. I pairs with Q. */
    Optional<ColumnName> realPartOf() {
        return without(REAL).or(() -> without(Set.of("i")));
    }

    Optional<ColumnName> imaginaryPartOf() {
        return without(IMAGINARY).or(() -> without(Set.of("q")));
    }

    /** Whether it must have a partner: a lone I or Q may be any other name. */
    boolean isPartOfComplex() {
        return without(REAL).or(() -> without(IMAGINARY)).isPresent();
    }

    private Optional<ColumnName> without(Set<String> marks) {
        return Optional.of(new ColumnName(
                        text,
                        words.stream().filter(word -> !marks.contains(word)).toList()))
                .filter(rest -> rest.words.size() < words.size());
    }

    /** Sorts things named tx0, tx10, tx2 by their numbers. Any others keep their order. */
    static <T> List<T> inNumberedOrder(List<T> items, Function<T, ColumnName> name) {
        List<ColumnName> names = items.stream().map(name).toList();
        boolean numbered =
                names.stream().map(own -> own.stem().words).distinct().count() == 1
                        && names.stream()
                                .allMatch(own -> own.number().isPresent()
                                        && !own.stem().words.isEmpty());
        return numbered
                ? items.stream()
                        .sorted(Comparator.comparingInt(
                                item -> name.apply(item).number().orElseThrow()))
                        .toList()
                : items;
    }

    /** The number in the name, if it has just one. */
    OptionalInt number() {
        List<String> numbers =
                words.stream().filter(word -> Character.isDigit(word.charAt(0))).toList();
        return numbers.size() == 1 && numbers.get(0).length() < 9 && !text.matches(".*(?<!\\p{L})-\\d.*")
                ? OptionalInt.of(Integer.parseInt(numbers.get(0)))
                : OptionalInt.empty();
    }
}
