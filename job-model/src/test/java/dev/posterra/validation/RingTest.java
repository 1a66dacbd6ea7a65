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

    @Tag("validation")
    @ParameterizedTest
    @ValueSource(strings = {"svgd", "ssvgd"})
    void particlesShowTheLoopOfHighUncertainty(String method) {
        ObjectNode spec = ring.spec(method, 1);
        Inverted result = Inverted.of(ring.read(spec));
        ring.compare(spec, result, ring.posterior());
        double[] std = result.std("velocity");
        double[] profile = {around(std, 0, 1), around(std, 1.5, 2), around(std, 2.2, 3)};
        System.out.println("Spread inside, at the edge and outside: " + Arrays.toString(profile));
        assertThat(profile[1]).isGreaterThan(profile[0]).isGreaterThan(profile[2]);
    }

    @Tag("validation")
    @Test
    void rjmcmcFindsTheDiscWithFewCells() {
        Inverted result = Inverted.of(ring.read(ring.spec("rjmcmc", 1)));
        System.out.printf(
                "ring, rjmcmc: %s; centre %.2f +/- %.2f, %.1f +/- %.1f cells%n",
                result,
                result.mean("velocity")[CENTRE],
                result.std("velocity")[CENTRE],
                result.mean("cellCount")[0],
                result.std("cellCount")[0]);
        assertThat(result.mean("velocity")[CENTRE]).isCloseTo(1, within(0.2));
        assertThat(result.mean("cellCount")[0]).isBetween(5.0, 15.0);
    }
}
