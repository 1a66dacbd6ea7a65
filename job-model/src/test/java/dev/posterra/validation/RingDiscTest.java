package dev.posterra.validation;

import dev.posterra.documents.Documents;
import dev.posterra.posterior.Posterior;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import tools.jackson.databind.JsonNode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** Why the ring's grid gives a disc of too little area, and fewer Voronoi cells than Zhang and Curtis have. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class RingDiscTest {
    private static final int COARSE = 21;
    private static final int FINE = 101;
    private static final double TRUE_AREA = 4 * Math.PI;

    /** The points lie 0.5 km from the centre, and halfway from the disc to the stations. */
    private static final String FROM_POINTS = """
            {'inside': [{'x': 0, 'y': 0}, {'x': 0.5, 'y': 0}, {'x': 0, 'y': -0.5}],
             'outside': [{'x': 3, 'y': 0}, {'x': -3, 'y': 0}, {'x': 0, 'y': 3}]}""";

    private final ReferenceCase ring = new ReferenceCase("ring");

    private static JsonNode area(Posterior posterior, String threshold) {
        return Samples.ask(
                posterior,
                "km",
                "{'type': 'body-size', 'region': {'x': [-3, 3], 'y': [-3, 3]}, 'threshold': " + threshold + "}");
    }

    static String describeCells(Inverted result) {
        int centre = result.mean("velocity").length / 2;
        return "%s%n  centre %.2f +/- %.2f, %.1f +/- %.1f cells, noise %.2f times the stated one%n  area below 1.5 km/s %s%n  area below 1.75 km/s %s"
                .formatted(
                        result,
                        result.mean("velocity")[centre],
                        result.std("velocity")[centre],
                        result.mean("cellCount")[0],
                        result.std("cellCount")[0],
                        result.mean("noiseScale")[0],
                        area(result.posterior(), "1.5"),
                        area(result.posterior(), "1.75"));
    }

    /** With the velocity passing through nodes that are as close as those of the paper's solver. */
    private ObjectNode onFineNodes(String method) {
        ObjectNode spec = ring.spec(method, 1);
        spec.withObject("/problem").put("interpolation", "bilinear").put("refinement", 1);
        for (String axis : List.of("y", "x")) {
            spec.withObject("/problem/grid/" + axis).put("count", FINE).put("step", 10.0 / (FINE - 1));
        }
        return spec;
    }

    /** The paper fixes the noise. */
    private Inverted jump(ObjectNode spec) {
        spec.withObject("/prior/noiseScale").put("type", "fixed").put("value", 1);
        spec.putObject("hyperparameters").put("iterations", 50_000).put("thinning", 150);
        Inverted result = Inverted.of(ring.read(spec));
        System.out.println("ring, rjmcmc: " + describeCells(result));
        return result;
    }

    @Test
    void coarseCells() {
        ObjectNode spec = ring.spec("rjmcmc", 1);
        spec.withObject("/problem").put("refinement", 2);
        assertThat(jump(spec).mean("cellCount")[0]).isLessThan(6.5);
    }

    @Test
    void fineCells() {
        Inverted result = jump(onFineNodes("rjmcmc"));
        assertThat(result.mean("cellCount")[0]).isGreaterThan(6.5);
        assertThat(area(result.posterior(), "1.75").path("answer").asDouble()).isGreaterThan(0.75 * TRUE_AREA);
    }

    /** Prints and returns χ² a datum, of a uniform disc in the true background. */
    private double misfitOfDisc(ObjectNode spec, double radius, double velocity) {
        int side = spec.at("/problem/grid/x/count").asInt();
        double step = spec.at("/problem/grid/x/step").asDouble();
        int middle = side / 2;
        double[] model = IntStream.range(0, side * side)
                .mapToDouble(node ->
                        step * Math.hypot(Math.floorDiv(node, side) - middle, node % side - middle) < radius ? velocity : 2)
                .toArray();
        JobSpec job = ring.read(spec);
        ObjectNode simulation = ((ObjectNode) job.document()).deepCopy().retain("problem", "data");
        simulation.putObject("model").set("velocity", Documents.JSON.valueToTree(model));
        double[] times = SimulationSpec.read(simulation, new Environment(id -> Optional.of(job.data()), 1_000_000_000, 1))
                .run(() -> false)
                .predicted();
        double[] observed = job.data().numbers("time");
        double[] sigma = job.noise().sigmas();
        double misfit = IntStream.range(0, times.length)
                .mapToDouble(row -> Math.pow((times[row] - observed[row]) / sigma[row], 2))
                .average()
                .orElseThrow();
        System.out.printf(
                "  %d nodes across, a disc of %.2f km2 at %.1f km/s: chi-squared %.2f%n",
                side, step * step * (double) Arrays.stream(model).filter(value -> value < 2).count(), velocity, misfit);
        return misfit;
    }

    @Test
    void area() {
        ObjectNode spec = ring.spec("advi-fullrank", 1);
        spec.withObject("/problem").put("refinement", 2);
        spec.putObject("hyperparameters").put("iterations", 4000);
        Inverted result = Inverted.of(ring.read(spec));
        System.out.println("ring, advi-fullrank: " + result);
        for (String threshold : List.of("1.5", "1.75", FROM_POINTS)) {
            System.out.printf(
                    "  nodes %s%n  spline %s%n",
                    area(result.posterior(), threshold), area(Samples.onTheSpline(result.posterior()), threshold));
        }
        ObjectNode fine = onFineNodes("advi-meanfield");
        double[] byVelocity = DoubleStream.of(0.5, 1, 1.5, 1.7).map(velocity -> misfitOfDisc(fine, 2, velocity)).toArray();
        ObjectNode coarse = ring.spec("advi-meanfield", 1);
        double[] byRadius = DoubleStream.of(1.45, 1.55, 1.7, 1.9, 2.01).map(radius -> misfitOfDisc(coarse, radius, 1)).toArray();
        assertThat(Arrays.stream(byVelocity).limit(3)).as("the waves go round the disc").allMatch(misfit -> misfit < 1);
        assertThat(byRadius[2]).as("a smaller disc fits the coarse grid better").isLessThan(byRadius[4]);
    }
}
