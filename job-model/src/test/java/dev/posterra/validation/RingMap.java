package dev.posterra.validation;

import dev.posterra.posterior.Posterior;
import dev.posterra.spec.Inverted;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a map of the ring, which is a square of 10 km round the disc, at any number of nodes. */
final class RingMap {
    private static final double WIDTH = 10;

    private RingMap() {}

    /** Changes a spec to so many nodes a side, through which the velocity passes and on which the solver works. */
    static ObjectNode onNodes(ObjectNode spec, int side) {
        spec.withObject("/problem").put("interpolation", "bilinear").put("refinement", 1);
        for (String axis : List.of("y", "x")) {
            spec.withObject("/problem/grid/" + axis).put("count", side).put("step", WIDTH / (side - 1));
        }
        return spec;
    }

    static double centre(double[] map) {
        return map[map.length / 2];
    }

    /** Of a node from the centre, in km. */
    static double radius(int node, int side) {
        int middle = side / 2;
        return Math.hypot(Math.floorDiv(node, side) - middle, node % side - middle) * WIDTH / (side - 1);
    }

    /** The mean over the nodes between two distances from the centre, in km. */
    static double around(double[] map, double from, double to) {
        int side = (int) Math.sqrt(map.length);
        return IntStream.range(0, map.length)
                .filter(node -> radius(node, side) >= from && radius(node, side) < to)
                .mapToDouble(node -> map[node])
                .average()
                .orElseThrow();
    }

    /** Its means in rings that are 0.5 km wide. */
    static String outwards(double[] map) {
        return IntStream.range(0, 10)
                .mapToObj(ring -> String.format(Locale.ROOT, "%.3f", around(map, 0.5 * ring, 0.5 * ring + 0.5)))
                .collect(Collectors.joining(" "));
    }

    static void print(Inverted result) {
        double[] mean = result.mean("velocity");
        double[] std = result.std("velocity");
        System.out.printf(
                "  centre %.2f +/- %.2f km/s%n  mean, outwards by 0.5 km: %s%n  spread: %s%n",
                centre(mean), centre(std), outwards(mean), outwards(std));
    }

    /** Of the largest slow body among the stations. */
    static JsonNode area(Posterior posterior, double threshold) {
        return Samples.ask(
                posterior,
                "km",
                "{'type': 'body-size', 'region': {'x': [-3, 3], 'y': [-3, 3]}, 'threshold': " + threshold + "}");
    }
}
