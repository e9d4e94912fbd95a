package dflink.python;

import dflink.config.BadInputException;
import dflink.config.ValueTypes;
import dflink.report.Crossings;
import dflink.report.Figure;
import dflink.report.Figures;
import dflink.report.Histograms;
import dflink.report.Measure;
import dflink.results.Results;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses what a plot shows, as {@code dflink plot} does. Matplotlib draws it. */
public final class Plots {
    private Plots() {}

    /** {@code table} is one of {@link Frames}: results, or the SNRs at an error rate. */
    public static Figure figure(String table, @Nullable String x, @Nullable String y, @Nullable Integer user) {
        Results results = Frames.fromJson(table);
        Optional<String> across = Optional.ofNullable(x);
        Optional<String> up = Optional.ofNullable(y);
        if (Histograms.isAsked(up)) {
            if (x != null || user != null) {
                throw new BadInputException(
                        "a histogram has the wrong symbols on its x axis, and a line for each row; remove x and user");
            }
            return Histograms.of(results);
        }
        boolean areAnswers = results.columns().contains("gap_db");
        if (!areAnswers && (user != null || !Figures.showsAnswers(results, up, across))) {
            Measure measure = up.map(name -> ValueTypes.choice(Measure.class).read("y", name))
                    .orElseGet(() -> user == null ? Measure.watchedIn(results) : Measure.BER);
            return Figures.of(results, measure, across, Optional.ofNullable(user));
        }
        Results answers = areAnswers ? results : Crossings.atTargets(results);
        if (answers.points().isEmpty()) {
            throw new BadInputException(
                    "y: these curves have no target; plot dflink.at_ber(results, 1e-4), for example");
        }
        if (user != null) {
            throw new BadInputException("user: the SNR at an error rate is that of all users together; remove it");
        }
        return Figures.ofAnswers(
                answers,
                up.map(name -> ValueTypes.choice(Figures.Answer.class).read("y", name.replaceFirst("_db$", ""))),
                across);
    }
}
