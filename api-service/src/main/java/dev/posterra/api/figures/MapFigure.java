package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.problems.Stations;
import dev.posterra.problems.TopographySpec;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.Surface;
import dev.posterra.traveltime.Topography;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** A statistic of a gridded field, node by node, in true aspect and with the stations. A volume is shown in slices. */
final class MapFigure {
    private static final double LONGER_SIDE = 640;
    private static final double LONGER_SIDE_OF_SLICE = 300;
    private static final double SHORTEST_SIDE = 160;
    private static final int NARROWEST_CANVAS = 560;
    private static final int MOST_SLICES = 6;
    private static final int SLICES_ACROSS = 3;
    private static final int SLICE_HEADING = 26;

    enum Quantity {
        MEAN,
        SPREAD
    }

    private MapFigure() {}

    static byte[] draw(PosteriorFile file, Quantity quantity, String caption) {
        Field field = file.posterior().fields().get(0);
        Statistics statistics = file.posterior().statistics();
        boolean mean = quantity == Quantity.MEAN;
        double[] values = field.slice(file.posterior().fields(), mean ? statistics.mean() : statistics.std());
        return draw(
                file,
                values,
                (mean ? "Posterior mean of " : "Posterior standard deviation of ") + field.name(),
                Scale.label(mean ? field.name() : "standard deviation", field.unit()),
                mean ? ColourMap.VIRIDIS : ColourMap.MAGMA,
                caption);
    }

    /** Any values on the grid of the first field. */
    static byte[] draw(
            PosteriorFile file, double[] values, String title, String label, ColourMap colours, String caption) {
        Field field = file.posterior().fields().get(0);
        int rank = field.grid().axes().size();
        boolean sliced = rank == 3;
        Optional<Topography> ground = TopographySpec.of(file.problem());
        Axis y = field.grid().axis(rank - 2);
        Axis x = field.grid().axis(rank - 1);
        ground.ifPresent(line -> Section.blankAir(values, line, y, x));
        Surface surface = y.name().equals("lat") ? new Surface.Sphere(1) : new Surface.Plane();
        double aspect = surface.xScale((y.start() + y.end()) / 2)
                * x.step()
                * x.count()
                / (surface.yScale() * y.step() * y.count());
        double side = sliced ? LONGER_SIDE_OF_SLICE : LONGER_SIDE;
        int width = (int) Math.max(SHORTEST_SIDE, side * Math.min(1, aspect));
        int height = (int) Math.max(SHORTEST_SIDE, side * Math.min(1, 1 / aspect));
        int depths = sliced ? field.grid().axis(0).count() : 1;
        int panels = Math.min(MOST_SLICES, depths);
        int above = sliced ? SLICE_HEADING : 0;
        int panelWidth = Plot.LEFT + width + Plot.COLOUR_BAR;
        int panelHeight = above + height + Plot.BELOW;
        Canvas canvas = new Canvas(
                Math.max(NARROWEST_CANVAS, Math.min(panels, SLICES_ACROSS) * panelWidth),
                Canvas.HEADING + (panels + SLICES_ACROSS - 1) / SLICES_ACROSS * panelHeight,
                title,
                caption);
        for (int panel = 0; panel < panels; panel++) {
            int depth = panel * (depths - 1) / Math.max(1, panels - 1);
            int left = Plot.LEFT + panel % SLICES_ACROSS * panelWidth;
            int top = Canvas.HEADING + above + panel / SLICES_ACROSS * panelHeight;
            Scale up = ground.isPresent() ? Section.downwards(y) : scale(y);
            Plot plot = new Plot(canvas, new Rectangle2D.Double(left, top, width, height), scale(x), up);
            int nodes = y.count() * x.count();
            drawMap(plot, y, x, Arrays.copyOfRange(values, depth * nodes, (depth + 1) * nodes), label, colours);
            ground.ifPresent(line -> Section.drawAir(plot, line, x));
            // A waveform posterior keeps only some of its traces, whose stations would mislead.
            if (!file.data().has(Layout.TRACES.observed())) {
                drawStations(plot, file.data(), surface, x);
            }
            if (sliced) {
                Axis z = field.grid().axis(0);
                canvas.text(
                        "depth " + Text.number(z.coordinate(depth), 4) + " " + z.unit(), left, top - 14, Canvas.START);
            }
        }
        return canvas.png();
    }

    /** Each map has a scale of its own, since velocity changes far more with depth than across. */
    private static void drawMap(Plot plot, Axis y, Axis x, double[] values, String label, ColourMap colours) {
        Scale range = Scale.over(label, Arrays.stream(values), false);
        for (int node = 0; node < values.length; node++) {
            double left = x.coordinate(node % x.count()) - x.step() / 2;
            double bottom = y.coordinate(node / x.count()) - y.step() / 2;
            plot.cell(left, bottom, left + x.step(), bottom + y.step(), colours.at(range.share(values[node])));
        }
        plot.frame();
        plot.colourBar(range, colours);
    }

    private static Scale scale(Axis axis) {
        String name =
                Map.of("lat", "latitude", "lon", "longitude", "z", "depth").getOrDefault(axis.name(), axis.name());
        String label = Scale.label(name, axis.unit());
        double first = axis.start() - axis.step() / 2;
        double last = axis.end() + axis.step() / 2;
        return axis.name().equals("z") ? new Scale(label, last, first, false) : new Scale(label, first, last, false);
    }

    private static void drawStations(Plot plot, Table data, Surface surface, Axis x) {
        for (Station station : Stations.distinct(Stations.pairs(data, surface))) {
            Path2D triangle = new Path2D.Double();
            triangle.moveTo(0, -6);
            triangle.lineTo(5, 3.5);
            triangle.lineTo(-5, 3.5);
            triangle.closePath();
            triangle.transform(
                    AffineTransform.getTranslateInstance(plot.x(surface.unwrap(station.x(), x)), plot.y(station.y())));
            plot.canvas().fill(triangle, Color.WHITE);
            plot.canvas().stroke(triangle);
        }
    }
}
