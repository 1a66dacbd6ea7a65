package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.documents.Documents;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.testing.Specs;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** Why the ring's posterior gives the slow disc about half of its area. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class RingDiscTest {
    private static final int SIDE = 21;
    private static final double CELL_AREA = 0.25;
    private static final double RADIUS = 2;
    /** Between the disc's velocity and the background's. */
    private static final double HALFWAY = 1.5;

    private final ReferenceCase ring = new ReferenceCase("ring");

    private static double[] disc(int side, double velocity) {
        return IntStream.range(0, side * side)
                .mapToDouble(node -> RingMap.radius(node, side) < RADIUS + 1e-9 ? velocity : 2)
                .toArray();
    }

    /** χ² a datum, of the true model with another velocity in its disc. */
    private double misfitOfDisc(double velocity) {
        int side = 101;
        JobSpec job = ring.read(RingMap.onNodes(ring.spec("advi-meanfield", 1), side));
        ObjectNode simulation = ((ObjectNode) job.document()).deepCopy().retain("problem", "data");
        simulation.putObject("model").set("velocity", Documents.JSON.valueToTree(disc(side, velocity)));
        double[] times = SimulationSpec.read(
                        simulation, new Environment(id -> Optional.of(job.data()), 1_000_000_000, 1))
                .run(() -> false)
                .predicted();
        double[] observed = job.data().numbers("time");
        double[] sigma = job.noise().sigmas();
        double misfit = IntStream.range(0, times.length)
                .mapToDouble(row -> Math.pow((times[row] - observed[row]) / sigma[row], 2))
                .average()
                .orElseThrow();
        System.out.printf("ring, a disc of %.1f km/s: chi-squared %.3f%n", velocity, misfit);
        return misfit;
    }

    @Test
    void theFirstArrivalsGoRoundTheDisc() {
        assertThat(misfitOfDisc(0.5)).isLessThan(1);
        assertThat(misfitOfDisc(1)).isLessThan(1);
        assertThat(misfitOfDisc(1.5)).isLessThan(1);
        assertThat(misfitOfDisc(1.8)).isGreaterThan(1);
    }

    /** Of the disc's nodes that are slow, joined or not, if their marginals were normal. */
    private static double slowArea(double[] mean, double[] std) {
        return CELL_AREA
                * IntStream.range(0, mean.length)
                        .filter(node -> RingMap.radius(node, SIDE) <= RADIUS)
                        .mapToDouble(
                                node -> new NormalDistribution(mean[node], std[node]).cumulativeProbability(HALFWAY))
                        .sum();
    }

    @Test
    void thePeersPosteriorHasAsLittleSlowGround() {
        ObjectNode spec = ring.spec("mclmc", 1);
        spec.withObject("/problem").put("refinement", 2);
        spec.putObject("hyperparameters").put("iterations", 6000);
        Inverted result = Inverted.of(ring.read(spec));
        ring.compare(spec, result, ring.posterior());
        double ours = slowArea(result.mean("velocity"), result.std("velocity"));
        double peers = slowArea(
                Specs.numbers(ring.posterior().path("mean")),
                Specs.numbers(ring.posterior().path("std")));
        double ofTruth = RingMap.area(Samples.certainOf(disc(SIDE, 1), result.posterior()), HALFWAY)
                .path("answer")
                .asDouble();
        System.out.printf(
                "  slow nodes of the disc, from the marginals: %.2f km2, and the peer's %.2f%n  the true model's body: %.2f km2%n",
                ours, peers, ofTruth);
        for (double threshold : new double[] {HALFWAY, 1.75}) {
            System.out.printf(
                    "  of the nodes %s%n  of the spline %s%n",
                    RingMap.area(result.posterior(), threshold),
                    RingMap.area(Samples.onTheSpline(result.posterior()), threshold));
        }
        assertThat(ofTruth).isCloseTo(Math.PI * RADIUS * RADIUS, withinPercentage(5));
        assertThat(ours).isCloseTo(peers, withinPercentage(10));
    }
}
