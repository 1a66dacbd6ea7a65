package dev.posterra.traveltime;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Small surveys for tests. */
public final class Surveys {
    private Surveys() {}

    /** A square of side 10 with its corner at the origin. */
    public static Medium square(int nodes, Interpolation interpolation, int refinement) {
        double step = 10.0 / (nodes - 1);
        Grid grid = Grid.of(new Axis("y", "km", 0, step, nodes), new Axis("x", "km", 0, step, nodes));
        return new Medium(new Surface.Plane(), grid, interpolation, refinement);
    }

    /** Any shape, cell aspect, surface and interpolation. */
    static Medium randomMedium(Random random) {
        boolean sphere = random.nextBoolean();
        Grid grid = Grid.of(
                new Axis("y", "", random.nextDouble(-60, 50), random.nextDouble(0.3, 1), random.nextInt(2, 14)),
                new Axis("x", "", random.nextDouble(-180, 180), random.nextDouble(0.3, 1), random.nextInt(2, 14)));
        return new Medium(
                sphere ? new Surface.Sphere(6371) : new Surface.Plane(),
                grid,
                random.nextBoolean() ? Interpolation.BSPLINE : Interpolation.BILINEAR,
                random.nextInt(1, 5));
    }

    /** All pairs of stations that lie anywhere: some on nodes, some on edges and corners. */
    public static List<StationPair> randomPairs(Medium medium, int stations, Random random) {
        return allPairs(IntStream.range(0, stations)
                .mapToObj(k -> new Station(
                        somewhere(medium.grid().axis(0), random),
                        somewhere(medium.grid().axis(1), random)))
                .toList());
    }

    private static double somewhere(Axis axis, Random random) {
        return random.nextInt(4) == 0
                ? axis.coordinate(random.nextInt(axis.count()))
                : random.nextDouble(axis.start(), axis.end());
    }

    static List<StationPair> allPairs(List<Station> stations) {
        List<StationPair> pairs = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            for (int j = i + 1; j < stations.size(); j++) {
                pairs.add(new StationPair(stations.get(i), stations.get(j)));
            }
        }
        return pairs;
    }

    public static double[] roughModel(Medium medium, Random random) {
        return random.doubles(medium.grid().size(), 0.5, 4).toArray();
    }

    static double[] model(Medium medium, DoubleBinaryOperator velocityAtYx) {
        Axis y = medium.grid().axis(0);
        Axis x = medium.grid().axis(1);
        return IntStream.range(0, medium.grid().size())
                .mapToDouble(k -> velocityAtYx.applyAsDouble(y.coordinate(k / x.count()), x.coordinate(k % x.count())))
                .toArray();
    }
}
