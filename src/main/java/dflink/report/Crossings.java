package dflink.report;

import dflink.results.Point;
import dflink.results.Results;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The SNR at which each curve reaches a BER, by interpolating log BER between its points. */
public final class Crossings {
    private Crossings() {}

    public static Results at(Results results, double ber) {
        List<Map<String, Object>> rows = new ArrayList<>();
        double best = results.curves().values().stream()
                .mapToDouble(points -> crossing(points, "ber", ber))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        results.curves().forEach((label, points) -> {
            double snr = crossing(points, "ber", ber);
            Map<String, Object> row = new HashMap<>(Map.of(
                    "label",
                    label,
                    "ber",
                    ber,
                    "snr_db",
                    snr,
                    "snr_db_low",
                    crossing(points, "ber_low", ber),
                    "snr_db_high",
                    crossing(points, "ber_high", ber),
                    "gap_db",
                    snr - best,
                    "ebn0_db",
                    crossing(points, "ber", ber, "ebn0_db")));
            row.values().removeIf(value -> value.equals(Double.NaN));
            rows.add(row);
        });
        return Results.of(List.of("label", "ber", "snr_db", "snr_db_low", "snr_db_high", "gap_db", "ebn0_db"), rows);
    }

    private static double crossing(List<Point> points, String column, double target) {
        return crossing(points, column, target, "snr_db");
    }

    /** On the axis {@code level}. NaN unless two neighbouring points with errors lie on either side. */
    private static double crossing(List<Point> points, String column, double target, String level) {
        List<Point> rising = points.stream()
                .filter(point -> !Double.isNaN(point.number(column)))
                .sorted(Comparator.comparingDouble(Point::snrDb))
                .toList();
        for (int i = 0; i < rising.size(); i++) {
            double here = rising.get(i).number(column);
            double next = i + 1 < rising.size() ? rising.get(i + 1).number(column) : 0;
            if (here == target) {
                return rising.get(i).number(level);
            }
            if (here > target && next <= target && next > 0) {
                return rising.get(i).number(level)
                        + (rising.get(i + 1).number(level) - rising.get(i).number(level))
                                * Math.log(here / target)
                                / Math.log(here / next);
            }
        }
        return Double.NaN;
    }
}
