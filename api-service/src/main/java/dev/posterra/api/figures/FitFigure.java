package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Text;
import dev.posterra.problems.Electrodes;
import dev.posterra.questions.PredictedData;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.sounding.Segments;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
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

/** Observed data as points, with the ranges that the posterior predicts for them. */
final class FitFigure {
    private static final int LEGEND = 250;
    /** The data of one table: what is observed, and the 5, 50 and 95 % quantiles of what is predicted. */
    private record Fit(double[] observed, double[] sigma, double[] low, double[] median, double[] high) {
        DoubleStream extremes() {
            return Stream.of(observed, low, high).flatMapToDouble(Arrays::stream);
        }
    }

    private FitFigure() {}

    static byte[] draw(PosteriorFile file, String caption) {
        PredictedData kept =
                PredictedData.of(file, file.posterior()::statistics).orElseThrow();
        Table data = kept.table();
        String observed = kept.observed();
        List<double[]> predicted =
                PosteriorFile.PREDICTED.stream().map(data::numbers).toList();
        Fit fit = new Fit(
                data.numbers(observed),
                Arrays.stream(data.numbers(Layout.SIGMA))
                        .map(sigma -> kept.noiseScale() * sigma)
                        .toArray(),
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

    private static byte[] curves(
            Fit fit, double[] x, String xLabel, Scale up, IntFunction<String> curveOf, String caption) {
        Plot plot = Plot.alone(
                "Observed (points, ± σ) and predicted (median, 5 to 95 %)",
                caption, Scale.over(xLabel, Arrays.stream(x), true), up, LEGEND);
        Map<String, List<Integer>> curves = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> x[row]))
                .collect(Collectors.groupingBy(curveOf::apply, LinkedHashMap::new, Collectors.toList()));
        int index = 0;
        for (Map.Entry<String, List<Integer>> curve : curves.entrySet()) {
            Color colour = ColourMap.ofSeries(index);
            List<Integer> rows = curve.getValue();
            List<Integer> back = new ArrayList<>(rows);
            Collections.reverse(back);
            Path2D band = path(plot, rows, x, fit.low);
            band.append(path(plot, back, x, fit.high), true);
            plot.canvas().fill(band, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 60));
            plot.canvas().stroke(path(plot, rows, x, fit.median), colour, new BasicStroke(1.5f));
            rows.forEach(row -> plot.point(
                    x[row],
                    fit.observed[row],
                    fit.observed[row] - fit.sigma[row],
                    fit.observed[row] + fit.sigma[row],
                    colour));
            double y = Canvas.HEADING + 12 + 24 * index++;
            plot.canvas().fill(new Ellipse2D.Double(plot.area().getMaxX() + 16, y - 5, 10, 10), colour);
            plot.canvas().text(curve.getKey(), plot.area().getMaxX() + 34, y, Canvas.START);
        }
        return plot.canvas().png();
    }

    private static byte[] scatter(Fit fit, String label, String caption) {
        Scale across = Scale.over("observed " + label, fit.extremes(), false);
        Plot plot = Plot.alone(
                "Predicted (median, 5 to 95 %) against observed",
                caption, across, Scale.over("predicted " + label, fit.extremes(), false), Plot.MARGIN);
        plot.canvas()
                .stroke(new Line2D.Double(
                        plot.x(across.from()), plot.y(across.from()), plot.x(across.to()), plot.y(across.to())));
        for (int row = 0; row < fit.observed.length; row++) {
            plot.point(fit.observed[row], fit.median[row], fit.low[row], fit.high[row], ColourMap.ofSeries(0));
        }
        return plot.canvas().png();
    }

    private static Path2D path(Plot plot, List<Integer> rows, double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        path.moveTo(plot.x(x[rows.get(0)]), plot.y(y[rows.get(0)]));
        rows.forEach(row -> path.lineTo(plot.x(x[row]), plot.y(y[row])));
        return path;
    }
}
