package dev.posterra.proposals;

import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.problems.TopographySpec;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.Topography;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Refraction tomography of a vertical section, under a line of stations on the ground. */
final class SectionRules {
    /** A line in any other file must be this flat, or it may be a map. */
    private static final double MOST_RELIEF = 0.3;
    /** Anything steeper is a borehole. */
    private static final double STEEPEST = 3;

    private static final int MOST_COLUMNS = 30;
    /** A ray turns at about this share of its offset, or less. */
    private static final double DEPTH_PER_OFFSET = 0.25;

    private static final double WIDER = 1.4;
    /** A curve that is nearly level, from noise or dip, must not open the bounds without end. */
    private static final double MOST_OVER_APPARENT = 4;

    private SectionRules() {}

    /** Whether the stations lie along the ground. A file of format {@code sgt} is known to be vertical. */
    static boolean suit(Paths paths, String format) {
        List<Station> line = line(paths);
        return !paths.isGeographic()
                && line.size() <= TopographySpec.MOST_POINTS
                && (format.equals("sgt")
                        || paths.ys().width() <= MOST_RELIEF * paths.xs().width())
                && IntStream.range(1, line.size())
                        .allMatch(k -> Math.abs(
                                        line.get(k).y() - line.get(k - 1).y())
                                <= STEEPEST * (line.get(k).x() - line.get(k - 1).x()));
    }

    private static List<Station> line(Paths paths) {
        return paths.stations().stream()
                .sorted(Comparator.comparingDouble(Station::x))
                .toList();
    }

    static void apply(Draft draft, Paths paths) {
        List<Station> line = line(paths);
        draft.set(
                "/problem/type",
                "traveltime",
                "The " + line.size() + " stations lie along a line, so this is a refraction survey of a vertical"
                        + " section. Its y is taken as depth, positive down.");
        String unit = paths.setUnit(draft);
        Spread xs = paths.xs();
        Spread ys = paths.ys();
        double offset = Spread.of(paths.distances(), paths.rows()).most();
        double step = Rounding.step(xs.width() / Math.max(8, Math.min(MOST_COLUMNS, line.size() - 1)));
        double depth = DEPTH_PER_OFFSET * offset;
        Axis x = Rounding.covering("x", xs.least(), xs.most(), step);
        double down =
                Rounding.step(Math.max(Math.min(step / 2, depth / 8), Math.max(step / 20, (ys.width() + depth) / 30)));
        Axis y = Rounding.covering("y", ys.least(), ys.most() + Math.max(depth, down), down);
        draft.set(
                "/problem/grid",
                Draft.object("y", Draft.axis(y), "x", Draft.axis(x)),
                "It reaches " + Text.number(depth, 2) + " " + unit
                        + " below the ground, a quarter of the longest offset; rays hardly go deeper. Cells are flat, since velocity changes most"
                        + " with depth.");
        List<Station> corners = corners(line);
        double[] cornerXs = corners.stream().mapToDouble(Station::x).toArray();
        double[] cornerYs = corners.stream().mapToDouble(Station::y).toArray();
        draft.set(
                "/problem/topography",
                Draft.object("x", cornerXs, "y", cornerYs),
                "The ground runs straight from station to station, and no ray travels above it.");
        draft.set(
                "/problem/interpolation",
                "bilinear",
                "A spline would blur the thin slow top, and its nodes would swing to make up for that.");
        Trend trend = new Trend(paths.distances(), paths.velocities(), paths.rows());
        Topography ground = new Topography(cornerXs, cornerYs);
        boolean flat = ys.width() <= DEPTH_PER_OFFSET * depth;
        DoubleUnaryOperator lower =
                below -> Rounding.down(trend.near(below / DEPTH_PER_OFFSET).quantile(0.1) / WIDER);
        DoubleUnaryOperator upper = below -> Rounding.up(fastest(trend, Math.max(0, below) + down, offset) * WIDER);
        draft.set(
                "/prior/velocity",
                Draft.bounds(
                        "log-uniform",
                        flat ? byDepth(y, ys.most(), lower) : byNode(y, x, ground, lower),
                        flat ? byDepth(y, ys.least(), upper) : byNode(y, x, ground, upper)),
                "Apparent velocities are " + paths.apparent().range() + " " + unit + "/s. A depth's bounds reach"
                        + " from the slowest at an offset four times as large to that of the curve's slope beyond,"
                        + " and are then widened.");
        NoiseRules.ofTimes(
                draft, paths, row -> trend.near(paths.distances()[row]).median(), "their trend with offset");
    }

    /** An apparent velocity averages over the slow top. That where rays turn shows in the slope of the curve beyond. */
    private static double fastest(Trend trend, double belowGround, double longestOffset) {
        double offset = belowGround / DEPTH_PER_OFFSET;
        double far = Math.min(2 * offset, longestOffset);
        double atFar = trend.near(far).median();
        double slowness = 2 / atFar - 1 / trend.near(far / 2).median();
        return Math.max(trend.near(offset).quantile(0.95), 1 / Math.max(slowness, 1 / (MOST_OVER_APPARENT * atFar)));
    }

    private static Object byDepth(Axis y, double ground, DoubleUnaryOperator bound) {
        return Draft.object(
                "byDepth",
                IntStream.range(0, y.count())
                        .mapToDouble(row -> bound.applyAsDouble(y.coordinate(row) - ground))
                        .toArray());
    }

    private static double[] byNode(Axis y, Axis x, Topography ground, DoubleUnaryOperator bound) {
        return IntStream.range(0, y.count() * x.count())
                .mapToDouble(node -> bound.applyAsDouble(
                        y.coordinate(node / x.count()) - ground.depthAt(x.coordinate(node % x.count()))))
                .toArray();
    }

    /** Without the stations that lie on the straight line between their neighbours. */
    private static List<Station> corners(List<Station> line) {
        List<Station> corners = new ArrayList<>(List.of(line.get(0)));
        for (int k = 1; k < line.size() - 1; k++) {
            if (Math.abs(slope(line.get(k - 1), line.get(k)) - slope(line.get(k), line.get(k + 1))) > 1e-9) {
                corners.add(line.get(k));
            }
        }
        corners.add(line.get(line.size() - 1));
        return corners;
    }

    private static double slope(Station from, Station to) {
        return (to.y() - from.y()) / (to.x() - from.x());
    }
}
