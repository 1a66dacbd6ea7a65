package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Text;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Observed and predicted traces of a few shots, as wiggles side by side. */
final class GatherFigure {
    private static final int WIDTH = 360;
    private static final int HEIGHT = 560;
    private static final int HEADING = 26;
    private static final int MOST_TRACES = 16;
    /** A trace's peak reaches this far towards its neighbour. */
    private static final double SWING = 0.8;

    private static final Color PREDICTED = ColourMap.ofSeries(1);

    private GatherFigure() {}

    static byte[] draw(PosteriorFile file, String caption) {
        Table data = file.data();
        List<String> coordinates = Stream.of("X", "Y", "Z")
                .filter(axis -> data.has("source" + axis))
                .toList();
        Map<String, List<Integer>> shots = IntStream.range(0, data.rowCount())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> coordinates.stream()
                                .map(axis -> axis.toLowerCase(Locale.ROOT) + " = "
                                        + Text.number(data.numbers("source" + axis)[row], 6))
                                .collect(Collectors.joining(", ", "source at ", "")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int panelWidth = Plot.LEFT + WIDTH;
        Canvas canvas = new Canvas(
                Math.max(2, shots.size()) * panelWidth + 30,
                Canvas.HEADING + HEADING + HEIGHT + Plot.BELOW,
                "Observed (black) and predicted (orange: median, 5 to 95 %), each trace scaled to its peak",
                caption);
        int left = Plot.LEFT;
        for (Map.Entry<String, List<Integer>> shot : shots.entrySet()) {
            canvas.text(shot.getKey(), left, Canvas.HEADING + HEADING - 14, Canvas.START);
            drawShot(
                    canvas,
                    new Rectangle2D.Double(left, Canvas.HEADING + HEADING, WIDTH, HEIGHT),
                    file,
                    shot.getValue());
            left += panelWidth;
        }
        return canvas.png();
    }

    private static void drawShot(Canvas canvas, Rectangle2D area, PosteriorFile file, List<Integer> rows) {
        Table data = file.data();
        Table.Traces observed = data.traces(Layout.TRACES.observed());
        double[] x = data.numbers("receiverX");
        boolean alongX = !data.has("receiverY")
                && rows.stream().map(row -> x[row]).distinct().count() == rows.size();
        IntToDoubleFunction position = k -> alongX ? x[rows.get(k)] : k + 1;
        int stride = (rows.size() + MOST_TRACES - 1) / MOST_TRACES;
        int[] shown =
                IntStream.range(0, rows.size()).filter(k -> k % stride == 0).toArray();
        Scale range = Scale.over("", Arrays.stream(shown).mapToDouble(position), false);
        double spacing = (range.to() - range.from()) / Math.max(1, shown.length - 1);
        String label = alongX
                ? Scale.label("receiver x", file.problem().path("lengthUnit").asString(""))
                : "trace";
        Plot plot = new Plot(
                canvas,
                area,
                new Scale(label, range.from() - spacing, range.to() + spacing, false),
                new Scale(
                        "time (s)",
                        observed.start() + observed.step() * (observed.length() - 1),
                        observed.start(),
                        false));
        for (int k : shown) {
            int row = rows.get(k);
            List<float[]> traces = Stream.concat(
                            PosteriorFile.PREDICTED.stream().map(data::traces), Stream.of(observed))
                    .map(column -> column.cell(row))
                    .toList();
            double peak = traces.stream()
                    .flatMapToDouble(trace -> IntStream.range(0, trace.length).mapToDouble(i -> Math.abs(trace[i])))
                    .reduce(Float.MIN_NORMAL, Math::max);
            DoubleUnaryOperator across = value -> plot.x(position.applyAsDouble(k) + SWING * spacing * value / peak);
            Path2D band = wiggle(plot, traces.get(0), across, false);
            band.append(wiggle(plot, traces.get(2), across, true), true);
            canvas.fill(band, new Color(PREDICTED.getRGB() & 0x50ffffff, true));
            canvas.stroke(wiggle(plot, traces.get(3), across, false));
            canvas.stroke(wiggle(plot, traces.get(1), across, false), PREDICTED, new BasicStroke(1));
        }
        plot.frame();
    }

    private static Path2D wiggle(Plot plot, float[] trace, DoubleUnaryOperator across, boolean upwards) {
        Path2D path = new Path2D.Double();
        for (int k = 0; k < trace.length; k++) {
            int sample = upwards ? trace.length - 1 - k : k;
            double x = across.applyAsDouble(trace[sample]);
            double y = plot.area().getY() + plot.area().getHeight() * sample / (trace.length - 1);
            if (k == 0) {
                path.moveTo(x, y);
            } else {
                path.lineTo(x, y);
            }
        }
        return path;
    }
}
