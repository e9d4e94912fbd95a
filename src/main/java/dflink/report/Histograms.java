package dflink.report;

import dflink.config.BadInputException;
import dflink.config.Names;
import dflink.results.Point;
import dflink.results.Results;
import dflink.stats.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the {@link Figure} of how many symbols of a Reed-Solomon codeword are wrong, with a line for each point. */
public final class Histograms {
    private static final String COLUMN = "codeword_histogram";

    private Histograms() {}

    /** Whether this name for a y axis asks for it. */
    public static boolean isAsked(Optional<String> y) {
        return y.flatMap(name -> Names.match(name, List.of("histogram", COLUMN)))
                .isPresent();
    }

    /** Only the last mark of a line, which is the BLER, has an interval. Counts that never came are left out. */
    public static Figure of(Results results) {
        List<Point> points = results.points().stream()
                .filter(point -> point.get(COLUMN).isPresent())
                .toList();
        if (points.isEmpty()) {
            throw new BadInputException(
                    "no point has a histogram, which takes the code kp4, kr4 or reed-solomon; choose another --y");
        }
        if (points.size() > Figure.MAX_LINES) {
            throw new BadInputException("each of the " + points.size() + " points is a line, and a plot takes "
                    + Figure.MAX_LINES + "; choose some with --curve or --snr");
        }
        LevelColumn level = LevelColumn.givenIn(results);
        List<String> without = results.curves().keySet().stream()
                .filter(label ->
                        points.stream().noneMatch(point -> point.label().equals(label)))
                .toList();
        return new Figure(
                Figures.title(results),
                "Wrong symbols in a codeword (the last mark: that many or more)",
                "Share of codewords",
                true,
                List.of(),
                points.stream()
                        .map(point -> new Figure.Line(
                                point.label() + level.suffix(point),
                                Figures.family(point, point.label()),
                                marks(point)))
                        .toList(),
                Omissions.of(without, "it has no Reed-Solomon code").toList(),
                Figures.families(results));
    }

    private static List<Figure.Mark> marks(Point point) {
        double[] shares = point.numbers(COLUMN);
        int failed = shares.length - 1;
        Estimate bler = Measure.BLER.of(point);
        Stream<Figure.Mark> corrected = IntStream.range(0, failed)
                .filter(count -> shares[count] > 0)
                .mapToObj(count -> new Figure.Mark(count, shares[count], Double.NaN, Double.NaN, Double.NaN, false));
        Figure.Mark last = new Figure.Mark(
                failed,
                shares[failed],
                bler.low(),
                bler.high(),
                Double.NaN,
                !point.warnings().isEmpty());
        return Stream.concat(corrected, Stream.of(last)).toList();
    }
}
