package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.traveltime.DiscretisationError;
import dev.posterra.traveltime.Interpolation;
import dev.posterra.traveltime.Kernel;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The map that stations stand on: the horizontal part of a problem's grid, with how it is solved. */
record MapSpec(Medium medium, LengthUnit unit) {
    private static final int MOST_REFINEMENT = 256;
    /** Single precision loses accuracy in cells more elongated than this. */
    private static final int MOST_ASPECT = 200;

    /** About half a second of fast marching. */
    private static final double ACCURACY_BUDGET_NODES = 4e6;

    /** Reads lengthUnit, interpolation, refinement and two axes of the grid. The caller closes the grid. */
    static Optional<MapSpec> read(Node problem) {
        LengthUnit unit = LengthUnit.read(problem);
        Node grid = problem.at("grid");
        grid.expectObject("the axes y and x, or lat and lon");
        boolean geographic = grid.json().has("lat") || grid.json().has("lon");
        Optional<Axis> y = Axes.read(grid, geographic ? "lat" : "y", geographic ? "°" : unit.symbol);
        Optional<Axis> x = Axes.read(grid, geographic ? "lon" : "x", geographic ? "°" : unit.symbol);
        Interpolation interpolation = problem.at("interpolation")
                .orDefault("bspline")
                .choice(List.of("bspline", "bilinear"))
                .map(name -> Interpolation.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(Interpolation.BSPLINE);
        int refinement = (int) problem.at("refinement").orDefault(2).integer(1, MOST_REFINEMENT);
        if (y.isEmpty() || x.isEmpty() || (geographic && !fitsTheGlobe(grid, y.get(), x.get()))) {
            return Optional.empty();
        }
        Surface surface = geographic
                ? new Surface.Sphere(Surface.Sphere.EARTH_RADIUS_KM * unit.perKilometre)
                : new Surface.Plane();
        for (double edge : new double[] {y.get().start(), y.get().end()}) {
            double aspect = surface.xScale(edge)
                    * x.get().step()
                    / (surface.yScale() * y.get().step());
            if (aspect > MOST_ASPECT || aspect < 1.0 / MOST_ASPECT) {
                grid.error("A cell is more than " + MOST_ASPECT
                        + " times as long as it is wide. Make the two steps more alike.");
                return Optional.empty();
            }
        }
        return Axes.fitsInMemory(grid, (double) y.get().count() * x.get().count())
                ? Optional.of(
                        new MapSpec(new Medium(surface, Grid.of(y.get(), x.get()), interpolation, refinement), unit))
                : Optional.empty();
    }

    private static boolean fitsTheGlobe(Node grid, Axis lat, Axis lon) {
        if (lat.start() <= -90 || lat.end() >= 90) {
            boolean swapped = Math.max(-lat.start(), lat.end()) > 90 && lon.start() > -90 && lon.end() < 90;
            grid.at("lat")
                    .error("The latitudes run from " + Axes.range(lat) + ", but must stay between the poles."
                            + (swapped ? " Are latitude and longitude swapped?" : ""));
            return false;
        }
        if (lon.end() - lon.start() > 360) {
            grid.at("lon")
                    .error("The longitudes run from " + Axes.range(lon) + ", more than once round. Use fewer nodes.");
            return false;
        }
        return true;
    }

    boolean isGeographic() {
        return medium.surface() instanceof Surface.Sphere;
    }

    /** Each row's stations, in the grid's convention of longitude. A station off the grid is named once. */
    List<StationPair> pairs(DataRows data) {
        List<StationPair> given = Stations.pairs(data.table(), medium.surface());
        Placement placement = new Placement(this, data, given);
        List<StationPair> pairs = new ArrayList<>();
        for (int row = 0; row < data.table().rowCount(); row++) {
            Station source = placement.place(row, "source", given.get(row).source());
            Station receiver = placement.place(row, "receiver", given.get(row).receiver());
            if (medium.surface().wrapsAround(source.x(), receiver.x())) {
                data.error(
                        row,
                        "receiverLon",
                        "The stations are 180° or more apart on the grid, so the shortest path leads"
                                + " round its back. Start the grid at a longitude that no path crosses.");
            }
            pairs.add(new StationPair(source, receiver));
        }
        return pairs;
    }

    /** The cost of the traveltimes on one map. */
    Survey.Cost cost(List<StationPair> pairs, Survey.Use use) {
        Kernel.Cost cost = (use == Survey.Use.INVERSION ? Kernel.VECTOR : Kernel.PLAIN).cost(medium, pairs);
        return new Survey.Cost(
                cost.seconds(),
                cost.parts(),
                cost.sharedBytes(),
                cost.bytesPerThread(),
                "Lower /problem/refinement or use a coarser grid.");
    }

    /** On some maps of velocity. */
    Optional<DiscretisationError> solverError(List<StationPair> pairs, Noise noise, List<double[]> models) {
        return DiscretisationError.measure(medium, pairs, noise, models, ACCURACY_BUDGET_NODES);
    }

    boolean canCheck(int models) {
        return DiscretisationError.affordableSources(medium, models, ACCURACY_BUDGET_NODES) >= 1;
    }

    static Kernel kernel(Survey.Use use) {
        return use == Survey.Use.INVERSION ? Kernel.fastest() : Kernel.PLAIN;
    }
}
