package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.spec.Inverted;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** A slow disc of radius 2 km in a ring of stations, against VIP's sSVGD. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class RingTest {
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

    private Inverted invert(ObjectNode spec) {
        Inverted result = Inverted.of(ring.read(spec));
        ring.compare(spec, result, ring.posterior());
        RingMap.print(result);
        return result;
    }

    private void assertShowsTheLoopOfHighUncertainty(String method) {
        double[] std = invert(ring.spec(method, 1)).std("velocity");
        double[] profile = {RingMap.around(std, 0, 1), RingMap.around(std, 1.5, 2), RingMap.around(std, 2.2, 3)};
        System.out.println("  spread inside, at the edge and outside: " + Arrays.toString(profile));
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
        assertThat(RingMap.centre(invert(spec).mean("velocity"))).isCloseTo(1.2, within(0.1));
    }

    @Tag("validation")
    @Test
    void metropolis() {
        ObjectNode spec = ring.spec("metropolis", 1);
        spec.withObject("/problem").put("refinement", 2);
        spec.putObject("hyperparameters").put("iterations", 60_000);
        assertThat(invert(spec).chiSquaredPerDatum()).isLessThan(1);
    }
}
