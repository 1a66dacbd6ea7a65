package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.tables.Table;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.Surface;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A statistic of a gridded field, node by node, in true aspect and with the stations. */
final class MapFigure {
    private static final double LONGER_SIDE = 640;
    private static final double SHORTEST_SIDE = 160;
    private static final int NARROWEST_CANVAS = 560;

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
        Axis y = field.grid().axis(0);
        Axis x = field.grid().axis(1);
        Surface surface = y.name().equals("lat") ? new Surface.Sphere(1) : new Surface.Plane();
        double aspect = surface.xScale((y.start() + y.end()) / 2)
                * x.step()
                * x.count()
                / (surface.yScale() * y.step() * y.count());
        int width = (int) Math.max(SHORTEST_SIDE, LONGER_SIDE * Math.min(1, aspect));
        int height = (int) Math.max(SHORTEST_SIDE, LONGER_SIDE * Math.min(1, 1 / aspect));
        Canvas canvas = new Canvas(
                Math.max(NARROWEST_CANVAS, Plot.LEFT + width + Plot.COLOUR_BAR),
                Canvas.HEADING + height + Plot.BELOW,
                (mean ? "Posterior mean of " : "Posterior standard deviation of ") + field.name(),
                caption);
        Plot plot =
                new Plot(canvas, new Rectangle2D.Double(Plot.LEFT, Canvas.HEADING, width, height), scale(x), scale(y));
        Scale range = Scale.over(
                Scale.label(mean ? field.name() : "standard deviation", field.unit()), Arrays.stream(values), false);
        ColourMap colours = mean ? ColourMap.VIRIDIS : ColourMap.MAGMA;
        for (int node = 0; node < values.length; node++) {
            double left = x.coordinate(node % x.count()) - x.step() / 2;
            double bottom = y.coordinate(node / x.count()) - y.step() / 2;
            plot.cell(left, bottom, left + x.step(), bottom + y.step(), colours.at(range.share(values[node])));
        }
        drawStations(plot, file.data(), surface, x);
        plot.frame();
        plot.colourBar(range, colours);
        return canvas.png();
    }

    private static Scale scale(Axis axis) {
        String name = Map.of("lat", "latitude", "lon", "longitude").getOrDefault(axis.name(), axis.name());
        return new Scale(
                Scale.label(name, axis.unit()), axis.start() - axis.step() / 2, axis.end() + axis.step() / 2, false);
    }

    private static void drawStations(Plot plot, Table data, Surface surface, Axis x) {
        boolean geographic = surface instanceof Surface.Sphere;
        Set<Station> stations = new LinkedHashSet<>();
        for (String end : List.of("source", "receiver")) {
            double[] ys = data.numbers(end + (geographic ? "Lat" : "Y"));
            double[] xs = data.numbers(end + (geographic ? "Lon" : "X"));
            IntStream.range(0, ys.length)
                    .forEach(row -> stations.add(new Station(ys[row], surface.unwrap(xs[row], x))));
        }
        for (Station station : stations) {
            Path2D triangle = new Path2D.Double();
            triangle.moveTo(0, -6);
            triangle.lineTo(5, 3.5);
            triangle.lineTo(-5, 3.5);
            triangle.closePath();
            triangle.transform(AffineTransform.getTranslateInstance(plot.x(station.x()), plot.y(station.y())));
            plot.canvas().fill(triangle, Color.WHITE);
            plot.canvas().stroke(triangle);
        }
    }
}
