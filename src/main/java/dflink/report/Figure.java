package dflink.report;

import dflink.config.BadInputException;
import dflink.config.Names;
import dflink.config.Numbers;
import dflink.config.ValueTypes;
import dflink.results.Point;
import dflink.results.Results;
import dflink.stats.Interval;
import dflink.stats.Moments;
import dflink.storage.ResultFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a plot shows.
 *
 * @param categories the names along the x axis, if its values are not numbers
 */
public record Figure(
        String title, String xLabel, String yLabel, boolean logarithmic, List<String> categories, List<Line> lines) {
    /** More could not be told apart. */
    public static final int MAX_LINES = 40;

    /** A value with its interval and theory, each NaN where unknown. */
    public record Mark(double x, double y, double low, double high, double theory) {}

    /** One curve, with its lowest value above zero, or infinity if it has none. */
    public record Line(String label, List<Mark> marks, double lowest) {
        Line(String label, List<Mark> marks) {
            this(
                    label,
                    marks,
                    marks.stream().mapToDouble(Mark::y).filter(y -> y > 0).min().orElse(Double.POSITIVE_INFINITY));
        }

        /**
         * Whether a point without errors is drawn at its upper bound. On long blocks the bound can lie far above the
         * curve's measured points, where it would read as a rise, so such a point goes below the scale.
         */
        public boolean showsBound(Mark clean) {
            // Importance sampling gives the least double as its bound, which would squeeze the scale.
            return clean.high > Double.MIN_NORMAL && clean.high <= lowest;
        }
    }

    Stream<Mark> marks() {
        return lines.stream().flatMap(line -> line.marks().stream());
    }

    /** The error rates of zero that are drawn at their bounds, or those that are not. */
    Stream<Mark> withoutErrors(boolean atBound) {
        return lines.stream()
                .flatMap(line -> line.marks().stream()
                        .filter(mark -> logarithmic && mark.y == 0 && line.showsBound(mark) == atBound));
    }

    /** {@code x} is snr, ebn0 or a swept key. By default it is the SNR, or a swept key if there is only one SNR. */
    public static Figure of(Results results, Measure measure, Optional<String> x, Optional<Integer> user) {
        if (user.isPresent() && measure != Measure.BER) {
            throw new BadInputException("--user: only the BER is kept by user; use --y ber");
        }
        String column = x.map(key -> column(results, key)).orElseGet(() -> usualColumn(results));
        boolean swept = !column.equals("snr_db") && !column.equals("ebn0_db");
        List<Point> points = results.points().stream()
                .filter(point -> point.get(column).isPresent())
                .toList();
        List<String> categories = points.stream()
                        .allMatch(point -> point.get(column).get() instanceof Number)
                ? List.of()
                : points.stream().map(point -> point.text(column)).distinct().toList();
        boolean severalLevels = swept && !hasOneLevel(results);
        Map<String, List<Mark>> lines = new LinkedHashMap<>();
        for (Point point : points) {
            Mark mark = mark(
                    point,
                    categories.isEmpty() ? point.number(column) : categories.indexOf(point.text(column)),
                    measure,
                    user);
            if (!Double.isNaN(mark.y)) {
                String label = swept ? without(point, column) : point.label();
                lines.computeIfAbsent(
                                severalLevels ? label + ", " + Numbers.rounded(point.snrDb(), 4) + " dB" : label,
                                same -> new ArrayList<>())
                        .add(mark);
            }
        }
        if (lines.isEmpty() || lines.size() > MAX_LINES) {
            throw new BadInputException(
                    lines.isEmpty()
                            ? "no point has a " + ValueTypes.spell(measure)
                                    + user.map(index -> " for user " + index + " (users count from 0)")
                                            .orElse("") + " to plot; choose another --y or --user"
                            : "there are " + lines.size() + " curves and a plot takes " + MAX_LINES
                                    + "; choose a swept key with --x, or filter the file with pandas");
        }
        String title =
                points.stream().map(point -> point.text("campaign")).distinct().collect(Collectors.joining(", "));
        String yLabel = switch (measure) {
            case BER ->
                "Bit error rate" + user.map(index -> " of user " + index).orElse("");
            case SER -> "Symbol error rate";
            case FER -> "Share of trials in error";
            case BLER -> "Block error rate";
            default -> measure.axis;
        };
        return new Figure(
                title,
                swept ? column : column.equals("snr_db") ? "SNR (dB)" : "Eb/N0 (dB)",
                yLabel,
                measure != Measure.RATE,
                categories,
                lines.entrySet().stream()
                        .map(line -> new Line(
                                line.getKey(),
                                line.getValue().stream()
                                        .sorted(Comparator.comparingDouble(Mark::x))
                                        .toList()))
                        .toList());
    }

    private static Mark mark(Point point, double x, Measure measure, Optional<Integer> user) {
        String name = ValueTypes.spell(measure);
        double[] users = point.numbers("user_ber");
        if (user.isPresent() && (users.length != 1 || user.get() != 0)) {
            double own = user.get() >= 0 && user.get() < users.length ? users[user.get()] : Double.NaN;
            return new Mark(
                    x, own, Double.NaN, own == 0 ? Math.min(1, 3.7 / point.count("trials")) : Double.NaN, Double.NaN);
        }
        if (measure == Measure.FER
                && point.count("trials") > 0
                && point.get("effective_sample_size").isEmpty()) {
            long failed = point.count("trial_errors");
            Interval interval = Interval.of(
                    Moments.ofEqualTrials(point.count("trials"), 1, (double) failed, (double) failed),
                    point.count("trials"),
                    failed);
            return new Mark(x, point.number(name), interval.low(), interval.high(), Double.NaN);
        }
        return new Mark(
                x,
                point.number(name),
                point.number(name + "_low"),
                point.number(name + "_high"),
                point.number(name + "_theory"));
    }

    private static List<String> sweptColumns(Results results) {
        return results.columns().stream()
                .filter(column -> !ResultFile.LEADING.containsKey(column) && !ResultFile.TRAILING.containsKey(column))
                .toList();
    }

    private static boolean hasOneLevel(Results results) {
        return Stream.of("snr_db", "ebn0_db")
                .anyMatch(column -> results.points().stream()
                                        .map(point -> point.get(column))
                                        .distinct()
                                        .count()
                                == 1
                        && results.points().get(0).get(column).isPresent());
    }

    private static String usualColumn(Results results) {
        // A campaign in Eb/N0 has round values there, and its SNRs are not.
        Predicate<String> round = column -> results.points().stream()
                .allMatch(point -> Math.abs(Math.IEEEremainder(point.number(column), 0.01)) < 1e-9);
        String level = !results.columns().contains("snr_db") || (!round.test("snr_db") && round.test("ebn0_db"))
                ? "ebn0_db"
                : "snr_db";
        Comparator<String> longest = Comparator.comparingLong(column -> results.points().stream()
                .map(point -> point.get(column))
                .filter(value -> value.orElse("") instanceof Number)
                .distinct()
                .count());
        return hasOneLevel(results)
                ? sweptColumns(results).stream().max(longest).orElse(level)
                : level;
    }

    private static String column(Results results, String key) {
        List<String> known = Stream.concat(
                        Stream.of("snr", "ebn0", "seed", "modulation", "channel", "transmitter", "receiver", "code"),
                        sweptColumns(results).stream())
                .toList();
        String name = Names.match(key.replace('.', '_').replaceFirst("^(snr|ebn0)_db$", "$1"), known)
                .orElseThrow(() -> new BadInputException("--x: '" + key + "' is no swept key of these results. "
                        + Names.suggest(key.replace('.', '_'), known)));
        return known.indexOf(name) < 2 ? name + "_db" : name;
    }

    /** A label without its piece for one swept key. */
    private static String without(Point point, String column) {
        List<String> pieces = new ArrayList<>(List.of(point.label().split(", ", -1)));
        for (int i = pieces.size() - 1; i >= 0; i--) {
            String piece = pieces.get(i);
            if (piece.equals(point.text(column))
                    || (piece.contains("=")
                            && ("_" + column)
                                    .endsWith("_"
                                            + piece.substring(0, piece.indexOf('='))
                                                    .replace('.', '_')))) {
                pieces.remove(i);
                break;
            }
        }
        return pieces.isEmpty() ? point.text("receiver") : String.join(", ", pieces);
    }
}
