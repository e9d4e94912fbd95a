package dflink.report;

import dflink.storage.AtomicFiles;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.w3c.dom.Document;

/** Draws a {@link Figure}. Markers tell the curves apart in grey; the colours are those of Okabe and Ito (2008). */
public final class Chart {
    static {
        // Before the first AWT class is loaded, which on JDK 17 would open the display.
        System.setProperty("java.awt.headless", System.getProperty("java.awt.headless", "true"));
    }

    private static final int PIXELS_PER_POINT = 2;

    private static final List<Color> COLOURS = Stream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9)
            .map(Color::new)
            .toList();
    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-3.5, -3.5, 7, 7),
            new Rectangle2D.Double(-3, -3, 6, 6),
            ShapeUtils.createUpTriangle(4),
            ShapeUtils.createDiamond(4.5f));
    private static final Shape BOUND = ShapeUtils.createDownTriangle(4.5f);
    private static final Shape OFF_SCALE = ShapeUtils.createDiagonalCross(3.2f, 0.3f);
    private static final BasicStroke SOLID = new BasicStroke(1.3f);
    private static final BasicStroke DASHED =
            new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);

    private final Figure figure;
    private final RateScale scale;
    private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    private final XYErrorRenderer renderer;
    private final LegendItemCollection legend = new LegendItemCollection();

    /** Whether it is a PNG. */
    private final boolean raster;

    private final Lettering lettering;
    private int longestLabel;

    private Chart(Figure figure, boolean raster) {
        this.figure = figure;
        this.raster = raster;
        lettering = new Lettering(raster);
        scale = RateScale.of(figure);
        renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setCapLength(5);
        renderer.setUseFillPaint(true);
        renderer.setDrawSeriesLineAsPath(true);
        IntStream.range(0, figure.lines().size()).forEach(this::addLine);
        if (figure.marks().anyMatch(mark -> mark.theory() > 0)) {
            explain("theory", BOUND, false, Color.GRAY, Color.WHITE, DASHED);
        }
        if (figure.withoutErrors(true).findAny().isPresent()) {
            legend.add(new LegendItem("no errors: upper bound", "", "", "", BOUND, Color.WHITE, SOLID, Color.GRAY));
        }
        if (scale.hasStrip()) {
            legend.add(
                    new LegendItem("no errors (off the scale)", "", "", "", OFF_SCALE, Color.WHITE, SOLID, Color.GRAY));
        }
    }

    static JFreeChart of(Figure figure) {
        return new Chart(figure, true).chart(Fonts.SANS);
    }

    /** Writes PNG or SVG, by the file's ending. Returns a warning if some text has letters that no font here has. */
    public static Optional<String> write(Figure figure, Path file) throws IOException {
        Chart chart =
                new Chart(figure, !file.toString().toLowerCase(Locale.ROOT).endsWith(".svg"));
        chart.draw(file);
        return chart.lettering.warning().map(warning -> file + ": " + warning);
    }

    private void draw(Path file) throws IOException {
        Font font = Fonts.SANS;
        JFreeChart chart = chart(font);
        int width = 640 + 7 * Math.max(18, longestLabel);
        Rectangle2D area = new Rectangle2D.Double(
                0, 0, width, Math.max(480, 110 + 19 * figure.lines().size()));
        if (!raster) {
            SVGGraphics2D svg = new SVGGraphics2D(emptyDocument());
            svg.setSVGCanvasSize(area.getBounds().getSize());
            svg.setFont(font);
            chart.draw(svg, area);
            StringWriter text = new StringWriter();
            svg.stream(text, true);
            AtomicFiles.replace(file, temporary -> Files.writeString(temporary, text.toString()));
            return;
        }
        BufferedImage image = new BufferedImage(
                PIXELS_PER_POINT * width, PIXELS_PER_POINT * (int) area.getHeight(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        graphics.setFont(font);
        chart.draw(graphics, area);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        }
        AtomicFiles.replace(file, temporary -> Files.write(temporary, png.toByteArray()));
    }

    private static Document emptyDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("every JDK has an XML parser", e);
        }
    }

    private void addLine(int index) {
        Figure.Line line = figure.lines().get(index);
        Color colour = COLOURS.get(index % COLOURS.size());
        Shape marker = MARKERS.get(index % MARKERS.size());
        Color fill = index / MARKERS.size() % 2 == 0 ? colour : Color.WHITE;
        double floor = figure.logarithmic() ? scale.floor() : 0;
        YIntervalSeries theory = add(colour, marker, fill, DASHED, false);
        YIntervalSeries measured = add(colour, marker, fill, SOLID, true);
        YIntervalSeries bounds = add(colour, BOUND, Color.WHITE, SOLID, true);
        renderer.setSeriesLinesVisible(data.getSeriesCount() - 1, false);
        YIntervalSeries offScale = add(colour, OFF_SCALE, colour, SOLID, true);
        renderer.setSeriesLinesVisible(data.getSeriesCount() - 1, false);
        // Each curve has its own height in the strip, so that none hides another.
        double strip = scale.inStrip(0.25 + 0.5 * (index + 0.5) / figure.lines().size());
        for (Figure.Mark mark : line.marks()) {
            if (mark.theory() > 0) {
                theory.add(mark.x(), mark.theory(), Double.NaN, Double.NaN);
            }
            if (!figure.logarithmic() || mark.y() != 0) {
                measured.add(mark.x(), mark.y(), Math.max(floor, mark.low()), mark.high());
            } else if (line.showsBound(mark)) {
                bounds.add(mark.x(), mark.high(), Double.NaN, Double.NaN);
            } else {
                offScale.add(mark.x(), strip, Double.NaN, Double.NaN);
            }
        }
        Lettering.Text label = lettering.of(line.label());
        explain(label.letters(), marker, true, colour, fill, SOLID);
        legend.get(legend.getItemCount() - 1).setLabelFont(label.font().deriveFont(12f));
        longestLabel = Math.max(longestLabel, label.width());
    }

    private YIntervalSeries add(Color colour, Shape marker, Color fill, BasicStroke stroke, boolean marked) {
        int series = data.getSeriesCount();
        data.addSeries(new YIntervalSeries(series));
        renderer.setSeriesPaint(series, colour);
        renderer.setSeriesFillPaint(series, fill);
        renderer.setSeriesShape(series, marker);
        renderer.setSeriesShapesVisible(series, marked);
        renderer.setSeriesLinesVisible(series, true);
        renderer.setSeriesStroke(series, stroke);
        return data.getSeries(series);
    }

    private void explain(String label, Shape marker, boolean marked, Color colour, Color fill, BasicStroke stroke) {
        legend.add(new LegendItem(
                label,
                "",
                "",
                "",
                marked,
                marker,
                true,
                fill,
                true,
                colour,
                SOLID,
                true,
                new Line2D.Double(-11, 0, 11, 0),
                stroke,
                colour));
    }

    private JFreeChart chart(Font font) {
        NumberAxis x = figure.categories().isEmpty()
                ? new NumberAxis(figure.xLabel())
                : new SymbolAxis(
                        figure.xLabel(),
                        figure.categories().stream()
                                .map(name -> lettering.of(name).letters())
                                .toArray(String[]::new));
        x.setAutoRangeIncludesZero(false);
        // A margin at zero too, or the markers there are cut in half.
        x.setAutoRangeStickyZero(false);
        if (figure.marks().map(Figure.Mark::x).distinct().count() == 1) {
            x.setAutoRangeMinimumSize(2);
        }
        if (x instanceof SymbolAxis symbols) {
            symbols.setGridBandsVisible(false);
        } else {
            x.setStandardTickUnits(
                    figure.marks().allMatch(mark -> mark.x() == Math.rint(mark.x()))
                            ? NumberAxis.createIntegerTickUnits(Locale.ROOT)
                            : NumberAxis.createStandardTickUnits(Locale.ROOT));
        }
        XYPlot plot = new XYPlot(
                data,
                x,
                figure.logarithmic() ? scale.axis(figure.yLabel()) : new NumberAxis(figure.yLabel()),
                renderer);
        for (ValueAxis axis : List.of(x, plot.getRangeAxis())) {
            axis.setLabelFont(font.deriveFont(14f));
            axis.setTickLabelFont(font.deriveFont(12f));
        }
        if (scale.hasStrip()) {
            plot.addRangeMarker(
                    new IntervalMarker(scale.inStrip(1), scale.floor(), new Color(0xEEEEEE)), Layer.BACKGROUND);
        }
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setFixedLegendItems(legend);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlineStroke(new BasicStroke(0.5f));
        plot.setRangeGridlineStroke(new BasicStroke(0.5f));
        plot.setRangeMinorGridlineStroke(new BasicStroke(0.4f));
        plot.setRangeMinorGridlinePaint(new Color(0xE8E8E8));
        plot.setRangeMinorGridlinesVisible(figure.logarithmic());
        if (!figure.categories().isEmpty() && raster) {
            Fonts.forText(TextTable.printable(String.join("", figure.categories())))
                    .ifPresent(own -> x.setTickLabelFont(own.deriveFont(12f)));
        }
        Lettering.Text title = lettering.of(figure.title());
        JFreeChart chart = new JFreeChart(title.letters(), title.font().deriveFont(15f), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 2, 2, 6));
        chart.getLegend().setItemFont(font.deriveFont(12f));
        chart.getLegend().setPosition(RectangleEdge.RIGHT);
        chart.getLegend().setFrame(BlockBorder.NONE);
        return chart;
    }
}
