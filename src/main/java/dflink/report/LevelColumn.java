package dflink.report;

import dflink.config.Numbers;
import dflink.results.Point;
import dflink.results.Results;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A column that says where on its curve a point lies, with the unit in which a plot shows it. */
enum LevelColumn {
    SNR("snr_db", 1, "dB"),
    EBN0("ebn0_db", 1, "dB"),
    NOISE_RMS("noise_rms", 1e3, "mV"),
    NOISE_DENSITY("noise_density", 1e18, "nV²/Hz");

    final String column;
    private final double scale;
    private final String unit;

    LevelColumn(String column, double scale, String unit) {
        this.column = column;
        this.scale = scale;
        this.unit = unit;
    }

    static Optional<LevelColumn> named(String column) {
        return Arrays.stream(values()).filter(own -> own.column.equals(column)).findFirst();
    }

    /** The one that the campaign gave for all curves, or else the SNR. */
    static LevelColumn givenIn(Results results) {
        if (!results.columns().contains(SNR.column)) {
            return EBN0;
        }
        if (results.points().stream().allMatch(point -> point.get("given_as").isPresent())) {
            List<String> keys = results.points().stream()
                    .map(point -> point.text("given_as"))
                    .distinct()
                    .toList();
            return keys.size() == 1 ? named(keys.get(0)).orElse(SNR) : SNR;
        }
        // A file of the first release does not say, but has round values in the column that was given.
        Predicate<LevelColumn> round = own ->
                results.points().stream().allMatch(point -> Math.abs(Math.IEEEremainder(own.of(point), 0.01)) < 1e-9);
        return !round.test(SNR) && round.test(EBN0) ? EBN0 : SNR;
    }

    /** Whether all points have the same SNR, Eb/N0, or level as it was given. */
    static boolean isSingle(Results results) {
        return Stream.of(SNR, EBN0, givenIn(results))
                .anyMatch(own -> results.points().stream()
                                        .map(point -> point.get(own.column))
                                        .distinct()
                                        .count()
                                == 1
                        && results.points().get(0).get(own.column).isPresent());
    }

    double of(Point point) {
        return scale * point.number(column);
    }

    /** To follow a curve's label. */
    String suffix(Point point) {
        return ", " + Numbers.rounded(of(point), 4) + " " + unit;
    }
}
