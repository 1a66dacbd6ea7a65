package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.spec.Inverted;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** A slow disc of radius 2 km in a ring of stations, against VIP's sSVGD. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class RingTest {
    private static final int CENTRE = 220;

    private final ReferenceCase ring = new ReferenceCase("ring");

    private void assertMatches(ObjectNode spec) {
        Inverted result = Inverted.of(ring.read(spec));
        ReferenceCase.Errors errors = ring.compare(spec, result, ring.posterior());
        assertThat(errors.meanRms()).isLessThan(0.15);
        assertThat(errors.std(0.5)).isLessThan(0.06);
        assertThat(result.chiSquaredPerDatum()).isLessThan(1);
    }

    @Test
    void autoOnACoarseMeshAndASmallBudget() {
        ObjectNode spec = ring.spec("auto", 1);
        spec.withObject("/problem").put("refinement", 2);
        spec.withObject("/hyperparameters/budget").put("gradients", 25_000);
        assertMatches(spec);
    }

    @Tag("validation")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void auto(int seed) {
        assertMatches(ring.spec("auto", seed));
    }

    /** The mean over the nodes between two distances from the centre, in km. */
    private static double around(double[] map, double from, double to) {
        return IntStream.range(0, map.length)
                .filter(node -> {
                    double radius = Math.hypot(Math.floorDiv(node, 21) - 10, node % 21 - 10) / 2;
                    return radius >= from && radius < to;
                })
                .mapToDouble(node -> map[node])
                .average()
                .orElseThrow();
    }

    /** Prints the mean at the centre, and the spreads inside the disc, at its edge and outside it, which it returns. */
    private double[] spreadsOf(ObjectNode spec, Inverted result) {
        ring.compare(spec, result, ring.posterior());
        double[] std = result.std("velocity");
        double[] profile = {around(std, 0, 1), around(std, 1.5, 2), around(std, 2.2, 3)};
        System.out.printf(
                "  centre %.2f; spread inside %.2f, at the edge %.2f and outside %.2f%n",
                result.mean("velocity")[CENTRE], profile[0], profile[1], profile[2]);
        return profile;
    }

    private void assertShowsTheLoopOfHighUncertainty(String method) {
        ObjectNode spec = ring.spec(method, 1);
        double[] profile = spreadsOf(spec, Inverted.of(ring.read(spec)));
        assertThat(profile[1]).isGreaterThan(profile[0]).isGreaterThan(profile[2]);
    }

    @Tag("validation")
    @Test
    void svgd() {
        assertShowsTheLoopOfHighUncertainty("svgd");
    }

    @Tag("validation")
    @Test
    void ssvgd() {
        assertShowsTheLoopOfHighUncertainty("ssvgd");
    }

    @Tag("validation")
    @Test
    void advi() {
        ObjectNode spec = ring.spec("advi-fullrank", 1);
        spec.putObject("hyperparameters").put("iterations", 10_000).put("samplesPerIteration", 1);
        Inverted result = Inverted.of(ring.read(spec));
        spreadsOf(spec, result);
        assertThat(result.mean("velocity")[CENTRE]).isCloseTo(1.2, within(0.1));
    }

    @Tag("validation")
    @Test
    void metropolis() {
        ObjectNode spec = ring.spec("metropolis", 1);
        spec.withObject("/problem").put("refinement", 2);
        spec.putObject("hyperparameters").put("iterations", 60_000);
        Inverted result = Inverted.of(ring.read(spec));
        spreadsOf(spec, result);
        assertThat(result.chiSquaredPerDatum()).isLessThan(1);
    }

    @Tag("validation")
    @Test
    void rjmcmc() {
        Inverted result = Inverted.of(ring.read(ring.spec("rjmcmc", 1)));
        System.out.println("ring, rjmcmc: " + RingDiscTest.describeCells(result));
        assertThat(result.mean("velocity")[CENTRE]).isCloseTo(1, within(0.2));
        assertThat(result.mean("cellCount")[0]).isBetween(5.0, 15.0);
    }
}
