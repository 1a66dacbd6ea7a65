package dev.posterra.proposals;

import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;

/** Traveltime tomography of a map, on a plane or a sphere. */
final class MapRules {
    private static final int LEAST_NODES = 36;
    /** With its margin, a grid of this many still gets a Gaussian fit of full rank. */
    private static final int MOST_NODES = 400;
    /** A path averages, and a first arrival avoids what is slow, so the earth's range is wider, above all downwards. */
    private static final double SLOWER = 1.4;

    private static final double FASTER = 1.2;
    private static final double FARTHEST_LATITUDE = 89.5;

    private MapRules() {}

    static void apply(Draft draft, Paths paths) {
        draft.set(
                "/problem/type",
                "traveltime",
                "Times between " + paths.stations().size() + " stations give a map of velocity.");
        String unit = paths.setUnit(draft);
        setGrid(draft, paths, Math.min(MOST_NODES, paths.rows().length / 2));
        Spread apparent = paths.apparent();
        double slow = apparent.quantile(0.01);
        double fast = apparent.quantile(0.99);
        draft.set(
                "/prior/velocity",
                Draft.bounds("uniform", Rounding.down(slow / SLOWER), Rounding.up(fast * FASTER)),
                "98 % of the apparent velocities lie from " + Text.number(slow, 3) + " to " + Text.number(fast, 3) + " "
                        + unit + "/s. They are averages along paths, so the bounds are wider.");
        NoiseRules.ofTimes(draft, paths, row -> apparent.median(), "those of a uniform medium");
    }

    /** Sets the two horizontal axes, with about so many square cells among the stations. */
    static void setGrid(Draft draft, Paths paths, int wanted) {
        Spread ys = paths.ys();
        Spread xs = paths.xs();
        double stretch =
                paths.surface().yScale() / paths.surface().xScale(Math.min(85, Math.abs(ys.least() + ys.most()) / 2));
        double height = ys.width();
        double width = xs.width() / stretch;
        int cells = Math.max(LEAST_NODES, wanted);
        // A line of stations has no area.
        double step = Rounding.step(
                Math.max(Math.sqrt(height * width / cells), Math.max(height, width) / (2 * Math.sqrt(cells))));
        double across = Rounding.step(step * stretch);
        Axis y = paths.isGeographic()
                ? withGreatCircles(ys, xs, step)
                : Rounding.covering("y", ys.least() - step / 2, ys.most() + step / 2, step);
        Axis x = Rounding.covering(
                paths.isGeographic() ? "lon" : "x", xs.least() - across / 2, xs.most() + across / 2, across);
        draft.set(
                "/problem/grid",
                Draft.object(y.name(), Draft.axis(y), x.name(), Draft.axis(x)),
                "The stations span " + ys.range() + " in " + y.name() + " and " + xs.range() + " in " + x.name()
                        + ". The grid adds a margin for bent rays, and has " + y.count() * x.count()
                        + " nodes on a map for " + paths.rows().length + " times.");
    }

    /** A great circle bulges towards the pole, and the grid must hold that too, but not the pole itself. */
    private static Axis withGreatCircles(Spread lats, Spread lons, double step) {
        double shrink = Math.cos(Math.toRadians(Math.min(lons.width(), 170) / 2));
        double south = Math.min(lats.least(), apex(lats.least(), shrink));
        double north = Math.max(lats.most(), apex(lats.most(), shrink));
        Axis round = Rounding.covering("lat", south - step / 2, north + step / 2, step);
        if (Math.max(-round.start(), round.end()) <= FARTHEST_LATITUDE) {
            return round;
        }
        double start = Math.min(lats.least(), Math.max(round.start(), -FARTHEST_LATITUDE));
        double end = Math.max(lats.most(), Math.min(round.end(), FARTHEST_LATITUDE));
        return new Axis("lat", "", start, (end - start) / (round.count() - 1), round.count());
    }

    private static double apex(double latitude, double shrink) {
        return Math.toDegrees(Math.atan(Math.tan(Math.toRadians(latitude)) / shrink));
    }
}
