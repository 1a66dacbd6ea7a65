package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.spec.Inverted;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** Reversible jump on the ring, and how its number of cells depends on the nodes that they are painted on. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class RingCellsTest {
    private final ReferenceCase ring = new ReferenceCase("ring");

    /** Returns the mean number of cells. */
    private double invert(ObjectNode spec) {
        Inverted result = Inverted.of(ring.read(spec));
        double cells = result.mean("cellCount")[0];
        ChainQuality ofCount = ChainQuality.measure(
                        (Ensemble) result.posterior(), field -> field.name().equals("cellCount"))
                .orElseThrow();
        System.out.printf(
                "ring, rjmcmc: %s%n  %.1f +/- %.1f cells, with R-hat %.2f and ESS %.0f%n",
                result, cells, result.std("cellCount")[0], ofCount.rHat(), ofCount.bulkEss());
        RingMap.print(result);
        System.out.printf(
                "  %s%n  %s%n", RingMap.area(result.posterior(), 1.5), RingMap.area(result.posterior(), 1.75));
        assertThat(result.chiSquaredPerDatum()).isLessThan(1);
        assertThat(RingMap.centre(result.mean("velocity"))).isCloseTo(1, within(0.2));
        return cells;
    }

    /** Zhang and Curtis fix the noise. */
    private ObjectNode withFixedNoise(int iterations) {
        ObjectNode spec = ring.spec("rjmcmc", 1);
        spec.withObject("/prior/noiseScale").put("type", "fixed").put("value", 1);
        spec.putObject("hyperparameters").put("iterations", iterations).put("thinning", iterations / 400);
        return spec;
    }

    @Test
    void untuned() {
        assertThat(invert(ring.spec("rjmcmc", 1))).isBetween(5.0, 15.0);
    }

    @Test
    void coarse() {
        ObjectNode spec = withFixedNoise(50_000);
        spec.withObject("/problem").put("refinement", 2);
        assertThat(invert(spec)).isLessThan(6.5);
    }

    /** The nodes are as close as those of the paper's solver. */
    @Test
    void fine() {
        assertThat(invert(RingMap.onNodes(withFixedNoise(50_000), 101))).isGreaterThan(6.5);
    }
}
