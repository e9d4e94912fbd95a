package dflink.report;

import dflink.config.BadInputException;
import dflink.config.Numbers;
import dflink.config.ValueTypes;
import dflink.report.Traces.Symbol;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;

/** Draws a trace: for each point, a row of the charts that it has the data for. */
public final class TraceCharts {
    private static final int MAX_DOTS = 8000;
    private static final int MIN_WRONG_DOTS = 200;
    /** Errors at most this many symbols apart are drawn as one burst, so in long vectors only those of one vector. */
    private static final int BURST_GAP = 4;

    private static final int SYMBOLS_AROUND_BURST = 10;

    private static final int MAX_BURST_SYMBOLS = 400;
    private static final int MAX_LEARNING_POINTS = 300;
    /** A smaller chart is all lettering. */
    private static final int MIN_SIDE = 190;

    private final Sheet sheet;
    private final Layout layout;

    /** The charts of a point. */
    public enum View {
        /** The estimates at the slicer, with the wrong decisions marked. */
        SCATTER("its receiver decides without an estimate"),
        /** The error burst with the most wrong symbols. */
        BURST("it has no error; trace more trials, or a lower SNR"),
        /** An adaptive receiver's mean squared error in time. */
        LEARNING("its receiver does not train");

        private final String lacking;

        View(String lacking) {
            this.lacking = lacking;
        }
    }

    private TraceCharts(Sheet sheet, Layout layout) {
        this.sheet = sheet;
        this.layout = layout;
    }

    /** Returns warnings: of what is left out, and of letters that no font has. */
    public static List<String> write(Traces traces, Optional<View> only, Layout layout, Path file) throws IOException {
        TraceCharts charts = new TraceCharts(new Sheet(file), layout);
        List<String> warnings = new ArrayList<>(traces.omissions());
        List<List<JFreeChart>> rows = new ArrayList<>();
        for (Traces.Trace trace : traces.points()) {
            List<JFreeChart> row = new ArrayList<>();
            for (View view : only.map(List::of).orElse(List.of(View.values()))) {
                Optional<JFreeChart> chart = charts.draw(view, trace);
                chart.ifPresent(row::add);
                if (chart.isEmpty() && (only.isPresent() || view != View.LEARNING)) {
                    warnings.add("'" + trace.key().title() + "' has no " + ValueTypes.spell(view) + " chart, since "
                            + view.lacking);
                }
            }
            if (!row.isEmpty()) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException("there is nothing to draw: " + String.join(". ", warnings));
        }
        int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
        if (layout.size()
                .filter(size -> size.width() / columns < MIN_SIDE || size.height() / rows.size() < MIN_SIDE)
                .isPresent()) {
            throw new BadInputException("--size: it is too small for " + rows.size() + " by " + columns
                    + " charts; enlarge it, or choose one with --view, --curve and --snr");
        }
        charts.sheet
                .write(rows, layout.size().orElse(new Layout.Size(420 * columns, 440 * rows.size())))
                .ifPresent(warnings::add);
        return warnings;
    }

    static Optional<JFreeChart> of(View view, Traces.Trace trace) {
        return new TraceCharts(new Sheet(Path.of("plot.png")), Layout.USUAL).draw(view, trace);
    }

    private Optional<JFreeChart> draw(View view, Traces.Trace trace) {
        List<Symbol> data =
                trace.symbols().stream().filter(symbol -> symbol.time() >= 0).toList();
        String title = trace.key().title();
        return switch (view) {
            case SCATTER -> scatter(data, title);
            case BURST -> burst(data, title);
            case LEARNING -> learning(trace.symbols(), title);
        };
    }

    private Optional<JFreeChart> scatter(List<Symbol> data, String title) {
        List<Symbol> estimated = data.stream().filter(Symbol::hasEstimate).toList();
        if (estimated.isEmpty()) {
            return Optional.empty();
        }
        List<Symbol> wrong = estimated.stream().filter(Symbol::isWrong).toList();
        List<Symbol> right =
                estimated.stream().filter(symbol -> !symbol.isWrong()).toList();
        Panel panel = new Panel(sheet, "In-phase", "Quadrature");
        // Both kinds are cut alike, so that the picture has the true share of errors, unless that would leave too few
        // to see.
        double share = Math.min(1, (double) MAX_DOTS / estimated.size());
        addDots(panel, "right", Panel.Style.DOTS, Sheet.COLOURS.get(0), right, (int) (share * right.size()));
        addDots(panel, "wrong", Panel.Style.CROSSES, Sheet.COLOURS.get(1), wrong, Math.max(MIN_WRONG_DOTS, (int)
                (share * wrong.size())));
        List<List<Float>> points = data.stream()
                .map(symbol -> List.of(symbol.sentRe(), symbol.sentIm()))
                .distinct()
                .toList();
        panel.add(
                "sent",
                Panel.Style.PLUSES,
                Color.BLACK,
                values(points, point -> point.get(0)),
                values(points, point -> point.get(1)));
        // In fading a few estimates lie very far out, and would shrink the constellation to a dot.
        double outermost = points.stream()
                .flatMap(List::stream)
                .mapToDouble(Math::abs)
                .max()
                .orElseThrow();
        double furthest = estimated.stream()
                .mapToDouble(symbol -> Math.max(Math.abs(symbol.estimateRe()), Math.abs(symbol.estimateIm())))
                .max()
                .orElseThrow();
        double edge = 1.05 * Math.max(1.2 * outermost, Math.min(furthest, outermost + 1.3));
        panel.plot.getDomainAxis().setRange(-edge, edge);
        panel.plot.getRangeAxis().setRange(-edge, edge);
        return Optional.of(panel.chart(
                title + ": " + data.stream().filter(Symbol::isWrong).count() + " of " + data.size() + " wrong"
                        + (estimated.size() < data.size()
                                ? ", " + (data.size() - estimated.size()) + " without a finite estimate"
                                : ""),
                layout));
    }

    /** Of too many symbols it takes the first, since every n-th might all be of one stream. */
    private static void addDots(
            Panel panel, String name, Panel.Style style, Color colour, List<Symbol> symbols, int max) {
        List<Symbol> shown = symbols.subList(0, Math.min(max, symbols.size()));
        panel.add(
                name + (shown.size() < symbols.size() ? " (first " + shown.size() + ")" : ""),
                style,
                colour,
                values(shown, Symbol::estimateRe),
                values(shown, Symbol::estimateIm));
    }

    private Optional<JFreeChart> burst(List<Symbol> data, String title) {
        List<Symbol> wrong = data.stream().filter(Symbol::isWrong).toList();
        int width = (int) data.stream()
                .map(symbol -> List.of(symbol.user(), symbol.stream()))
                .distinct()
                .count();
        List<Symbol> longest = List.of();
        for (int first = 0, next = 1; next <= wrong.size(); next++) {
            if (next == wrong.size()
                    || wrong.get(next).trial() != wrong.get(first).trial()
                    || wrong.get(next).time() - wrong.get(next - 1).time() > BURST_GAP / width) {
                longest = next - first > longest.size() ? wrong.subList(first, next) : longest;
                first = next;
            }
        }
        if (longest.isEmpty()) {
            return Optional.empty();
        }
        Symbol start = longest.get(0);
        int end = longest.get(longest.size() - 1).time();
        List<Symbol> trial =
                data.stream().filter(symbol -> symbol.trial() == start.trial()).toList();
        List<Symbol> shown = trial.stream()
                .filter(symbol -> symbol.time() >= start.time() - SYMBOLS_AROUND_BURST / width
                        && symbol.time() <= end + SYMBOLS_AROUND_BURST / width)
                .toList();
        // A vector's streams share their time, so they are spread over it, in the order of their numbers.
        List<List<Integer>> streams = trial.stream()
                .map(symbol -> List.of(symbol.user(), symbol.stream()))
                .distinct()
                .toList();
        boolean oneVector = shown.get(0).time() == shown.get(shown.size() - 1).time();
        boolean oneUser = trial.stream().map(Symbol::user).distinct().count() == 1;
        ToDoubleFunction<Symbol> rank = symbol -> streams.indexOf(List.of(symbol.user(), symbol.stream()));
        ToDoubleFunction<Symbol> place = oneVector
                ? oneUser ? Symbol::stream : rank
                : symbol -> symbol.time() + rank.applyAsDouble(symbol) / streams.size();
        Panel panel = new Panel(
                        sheet,
                        oneVector
                                ? "Stream"
                                : streams.size() > 1 ? "Time (vectors, stream by stream)" : "Time (symbols)",
                        (start.hasEstimate() ? "Estimate" : "Decision") + "'s distance from the symbol sent")
                .counting();
        int from = Math.max(0, shown.indexOf(start) - MAX_BURST_SYMBOLS / 4);
        for (boolean errs : new boolean[] {false, true}) {
            List<Symbol> own = shown.stream()
                    .skip(from)
                    .limit(MAX_BURST_SYMBOLS)
                    .filter(symbol -> symbol.isWrong() == errs)
                    .toList();
            panel.add(
                    errs ? "wrong" : "right",
                    Panel.Style.STEMS,
                    Sheet.COLOURS.get(errs ? 1 : 0),
                    values(own, place),
                    values(own, Symbol::distance));
        }
        String whole = shown.size() - from > MAX_BURST_SYMBOLS ? ": the start of " : ": ";
        return Optional.of(
                panel.chart(title + whole + longest.size() + " wrong together, trial " + start.trial(), layout));
    }

    private Optional<JFreeChart> learning(List<Symbol> symbols, String title) {
        IntSummaryStatistics times = symbols.stream().mapToInt(Symbol::time).summaryStatistics();
        if (times.getMin() >= 0) {
            return Optional.empty();
        }
        int width = (times.getMax() - times.getMin()) / MAX_LEARNING_POINTS + 1;
        NavigableMap<Integer, Double> squares = symbols.stream()
                .filter(Symbol::hasEstimate)
                .collect(Collectors.groupingBy(
                        symbol -> Math.floorDiv(symbol.time(), width),
                        TreeMap::new,
                        Collectors.averagingDouble(symbol -> symbol.distance() * symbol.distance())));
        Panel panel = new Panel(sheet, "Time (symbols)", "Mean squared error (dB)").counting();
        for (boolean training : new boolean[] {true, false}) {
            List<Map.Entry<Integer, Double>> own =
                    List.copyOf((training ? squares.headMap(0) : squares.tailMap(0)).entrySet());
            panel.add(
                    training ? "training" : "decision-directed",
                    Panel.Style.LINE,
                    Sheet.COLOURS.get(training ? 2 : 0),
                    values(own, bin -> bin.getKey() * width + (width - 1) / 2.0),
                    values(own, bin -> Numbers.toDecibels(Math.max(1e-30, bin.getValue()))));
        }
        int trials = (int) symbols.stream().mapToInt(Symbol::trial).distinct().count();
        return Optional.of(panel.chart(title + ": mean of " + Numbers.counted(trials, "trial"), layout));
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
