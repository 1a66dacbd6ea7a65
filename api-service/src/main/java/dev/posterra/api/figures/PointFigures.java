package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.problems.Electrodes;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.sounding.Segments;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figures of points with ranges: the fit to the data, and the parameters of a user's model. */
final class PointFigures {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 460;
    private static final int LEGEND = 250;
    /** Okabe and Ito's, which stay distinct with any colour vision. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

    /** The data of one table: what is observed, and the 5, 50 and 95 % quantiles of what is predicted. */
    private record Fit(double[] observed, double[] sigma, double[] low, double[] median, double[] high) {
        DoubleStream extremes() {
            return Stream.of(observed, low, high).flatMapToDouble(Arrays::stream);
        }
    }

    private PointFigures() {}

    static byte[] fit(PosteriorFile file, String caption) {
        Table data = file.data();
        String observed = Layout.of(data.columns().keySet()).orElseThrow().observed();
        List<double[]> predicted =
                PosteriorFile.PREDICTED.stream().map(data::numbers).toList();
        Fit fit = new Fit(
                data.numbers(observed),
                data.numbers(Layout.SIGMA),
                predicted.get(0),
                predicted.get(1),
                predicted.get(2));
        String unit = file.problem().path("lengthUnit").asString("");
        return switch (file.problem().path("type").asString()) {
            case "dispersion" ->
                curves(
                        fit,
                        data.numbers("period"),
                        "period (s)",
                        Scale.over(Scale.label("velocity", unit + "/s"), fit.extremes(), false),
                        row -> (data.words("wave").get(row) + " "
                                                + data.words("kind").get(row))
                                        .toLowerCase(Locale.ROOT)
                                + ", mode " + (data.has("mode") ? (int) data.numbers("mode")[row] : 0),
                        caption);
            case "sounding" -> {
                List<ElectrodeArray> arrays = Electrodes.read(data);
                Segments segments = Segments.of(arrays);
                yield curves(
                        fit,
                        arrays.stream().mapToDouble(ElectrodeArray::spacing).toArray(),
                        Scale.label(data.has("ab2") ? "AB/2" : "spacing", unit),
                        Scale.over("apparent resistivity (Ω·m)", fit.extremes(), true),
                        row -> segments.count() > 1
                                ? "MN/2 = " + Text.number(arrays.get(row).mn2(), 4) + " " + unit
                                : "sounding",
                        caption);
            }
            default -> scatter(fit, observed.equals("time") ? "time (s)" : observed, caption);
        };
    }

    private static Plot plot(String title, String caption, Scale across, Scale up, int right) {
        Canvas canvas = new Canvas(Plot.LEFT + WIDTH + right, Canvas.HEADING + HEIGHT + Plot.BELOW, title, caption);
        Plot plot = new Plot(
                canvas, new Rectangle2D.Double(Plot.LEFT, Canvas.HEADING, WIDTH, HEIGHT), across.padded(), up.padded());
        plot.frame();
        return plot;
    }

    private static byte[] curves(
            Fit fit, double[] x, String xLabel, Scale up, IntFunction<String> curveOf, String caption) {
        Plot plot = plot(
                "Observed (points, ± σ) and predicted (median, 5 to 95 %)",
                caption, Scale.over(xLabel, Arrays.stream(x), true), up, LEGEND);
        Map<String, List<Integer>> curves = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> x[row]))
                .collect(Collectors.groupingBy(curveOf::apply, LinkedHashMap::new, Collectors.toList()));
        int index = 0;
        for (Map.Entry<String, List<Integer>> curve : curves.entrySet()) {
            Color colour = new Color(COLOURS[index % COLOURS.length]);
            List<Integer> rows = curve.getValue();
            List<Integer> back = new ArrayList<>(rows);
            Collections.reverse(back);
            Path2D band = path(plot, rows, x, fit.low);
            band.append(path(plot, back, x, fit.high), true);
            plot.canvas().fill(band, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 60));
            plot.canvas().stroke(path(plot, rows, x, fit.median), colour, new BasicStroke(1.5f));
            rows.forEach(row -> point(
                    plot,
                    x[row],
                    fit.observed[row],
                    fit.observed[row] - fit.sigma[row],
                    fit.observed[row] + fit.sigma[row],
                    colour));
            double y = Canvas.HEADING + 12 + 24 * index++;
            plot.canvas().fill(new Ellipse2D.Double(Plot.LEFT + WIDTH + 16, y - 5, 10, 10), colour);
            plot.canvas().text(curve.getKey(), Plot.LEFT + WIDTH + 34, y, Canvas.START);
        }
        return plot.canvas().png();
    }

    private static byte[] scatter(Fit fit, String label, String caption) {
        Scale across = Scale.over("observed " + label, fit.extremes(), false);
        Plot plot = plot(
                "Predicted (median, 5 to 95 %) against observed",
                caption, across, Scale.over("predicted " + label, fit.extremes(), false), 40);
        plot.canvas()
                .stroke(new Line2D.Double(
                        plot.x(across.from()), plot.y(across.from()), plot.x(across.to()), plot.y(across.to())));
        for (int row = 0; row < fit.observed.length; row++) {
            point(plot, fit.observed[row], fit.median[row], fit.low[row], fit.high[row], new Color(COLOURS[0]));
        }
        return plot.canvas().png();
    }

    static byte[] parameters(PosteriorFile file, String caption) {
        List<Field> fields = file.posterior().fields();
        double[][] quantiles = Stream.of(
                        file.posterior().statistics(0.05, 0.5, 0.95).quantiles())
                .map(row -> fields.get(0).slice(fields, row))
                .toArray(double[][]::new);
        int count = quantiles[0].length;
        Plot plot = plot(
                "Posterior parameters (median, 5 to 95 %)",
                caption,
                new Scale("parameter", -0.5, count - 0.5, false),
                Scale.over("value", Stream.of(quantiles).flatMapToDouble(Arrays::stream), false),
                40);
        for (int i = 0; i < count; i++) {
            point(plot, i, quantiles[1][i], quantiles[0][i], quantiles[2][i], new Color(COLOURS[0]));
        }
        return plot.canvas().png();
    }

    private static Path2D path(Plot plot, List<Integer> rows, double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        path.moveTo(plot.x(x[rows.get(0)]), plot.y(y[rows.get(0)]));
        rows.forEach(row -> path.lineTo(plot.x(x[row]), plot.y(y[row])));
        return path;
    }

    /** The range is cut off at the frame. */
    private static void point(Plot plot, double x, double y, double low, double high, Color colour) {
        Scale up = plot.up();
        plot.canvas()
                .stroke(
                        new Line2D.Double(
                                plot.x(x),
                                plot.y(Math.max(low, up.from())),
                                plot.x(x),
                                plot.y(Math.min(high, up.to()))),
                        colour,
                        new BasicStroke(1));
        plot.canvas().fill(new Ellipse2D.Double(plot.x(x) - 3, plot.y(y) - 3, 6, 6), colour);
    }
}
