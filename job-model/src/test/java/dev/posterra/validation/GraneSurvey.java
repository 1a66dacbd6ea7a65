package dev.posterra.validation;

import dev.posterra.documents.Documents;
import dev.posterra.grid.Axis;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A stand-in for the Grane field, whose data are not public. The grid, the numbers of stations, the range of velocities,
 * the noise and the prior are those of Zhang and Curtis, section 4. The layout and the ground are made from a seed.
 */
final class GraneSurvey {
    private static final Axis Y = new Axis("y", "km", 0, 0.2, 71);
    private static final Axis X = new Axis("x", "km", 0, 0.2, 26);
    private static final int RECEIVERS = 346;
    private static final int RECEIVERS_PER_CABLE = 25;
    private static final int RECEIVERS_PER_SOURCE = 10;
    private static final int ANOMALIES = 60;
    /** The data come from this many cells across each of the inversion's. */
    private static final int FINER = 8;

    private final long seed;
    private final List<Receiver> receivers;
    private final List<Anomaly> anomalies;

    private record Receiver(double x, double y) {}

    private record Anomaly(double x, double y, double radius, double strength) {
        double at(double atX, double atY) {
            return strength * Math.exp(-Math.pow(Math.hypot(atX - x, atY - y) / radius, 2));
        }
    }

    GraneSurvey(long seed) {
        this.seed = seed;
        Random random = new Random(seed);
        // Cables lie 300 m apart, with a receiver every 500 m, each up to 50 m from its place.
        receivers = IntStream.range(0, RECEIVERS)
                .mapToObj(k -> new Receiver(
                        0.5 + 0.3 * Math.floorDiv(k, RECEIVERS_PER_CABLE) + 0.1 * random.nextDouble(),
                        0.95 + 0.5 * (k % RECEIVERS_PER_CABLE) + 0.1 * random.nextDouble()))
                .toList();
        anomalies = IntStream.range(0, ANOMALIES)
                .mapToObj(k -> new Anomaly(
                        X.end() * random.nextDouble(),
                        Y.end() * random.nextDouble(),
                        0.3 * Math.pow(5, random.nextDouble()),
                        0.5 * random.nextGaussian()))
                .toList();
    }

    /** Between 0.4 and 0.5 km/s. */
    private double velocity(double x, double y) {
        return 0.45
                + 0.05
                        * Math.tanh(anomalies.stream()
                                .mapToDouble(one -> one.at(x, y))
                                .sum());
    }

    private double[] velocities(Axis y, Axis x) {
        return IntStream.range(0, y.count() * x.count())
                .mapToDouble(node -> velocity(x.coordinate(node % x.count()), y.coordinate(node / x.count())))
                .toArray();
    }

    double[] truth() {
        return velocities(Y, X);
    }

    /** The nodes among the receivers. */
    static IntStream covered() {
        return IntStream.range(0, Y.count() * X.count())
                .filter(node -> Math.abs(X.coordinate(node % X.count()) - 2.5) < 1.95
                        && Math.abs(Y.coordinate(node / X.count()) - 7) < 6.05);
    }

    private static ObjectNode onGrid(Axis y, Axis x) {
        ObjectNode spec = Specs.json("{'problem': {'type': 'traveltime', 'lengthUnit': 'km'}}");
        for (Axis axis : List.of(y, x)) {
            spec.withObject("/problem/grid/" + axis.name())
                    .put("start", axis.start())
                    .put("step", axis.step())
                    .put("count", axis.count());
        }
        return spec;
    }

    /** From every source to every receiver, each pair once, with noise. */
    private Table times() {
        Axis y = Y.refined(FINER);
        Axis x = X.refined(FINER);
        ObjectNode spec = onGrid(y, x).put("addNoise", true).put("seed", seed);
        spec.withObject("/problem").put("interpolation", "bilinear").put("refinement", 1);
        spec.putObject("noise").put("sigma", 0.05);
        spec.putObject("model").set("velocity", Documents.JSON.valueToTree(velocities(y, x)));
        ArrayNode rows = spec.putObject("data").putArray("rows");
        for (int source = 0; source < RECEIVERS; source += RECEIVERS_PER_SOURCE) {
            for (int receiver = 0; receiver < RECEIVERS; receiver++) {
                if (receiver > source || receiver % RECEIVERS_PER_SOURCE != 0) {
                    rows.addObject()
                            .put("sourceX", receivers.get(source).x())
                            .put("sourceY", receivers.get(source).y())
                            .put("receiverX", receivers.get(receiver).x())
                            .put("receiverY", receivers.get(receiver).y());
                }
            }
        }
        return SimulationSpec.read(spec, new Environment(id -> Optional.empty(), 2_000_000_000, 1))
                .run(() -> false)
                .table();
    }

    JobSpec job(int refinement, String method, String hyperparameters) {
        Table times = times();
        ObjectNode spec = onGrid(Y, X).put("method", method).set("hyperparameters", Specs.json(hyperparameters));
        spec.withObject("/problem").put("refinement", refinement);
        spec.putObject("data").put("dataset", new UUID(0, 0).toString());
        spec.set("prior", Specs.json("{'velocity': {'type': 'uniform', 'lower': 0.35, 'upper': 0.55}}"));
        return JobSpec.read(spec, new Environment(id -> Optional.of(times), 2_000_000_000, 2));
    }
}
