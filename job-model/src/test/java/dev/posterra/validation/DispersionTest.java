package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.spec.Inverted;
import dev.posterra.testing.Specs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** GeoPVI's three inversions of a dispersion curve, with the paper's numbers of steps and samples. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class DispersionTest {
    private static final int LAYERS = 10;

    private final ReferenceCase curve = new ReferenceCase("dispersion");

    /** @param dip how much slower the fourth layer's mean is than the third's, in km/s */
    private record Findings(double leastStdRatio, double dip, double worstCorrelationError) {}

    private Findings invert(String method, String hyperparameters) {
        ObjectNode spec = curve.spec(method, 1).set("hyperparameters", Specs.json(hyperparameters));
        Inverted result = Inverted.of(curve.read(spec));
        JsonNode reference = curve.posterior();
        ReferenceCase.Errors errors = curve.compare(spec, result, reference);
        int top = result.posterior().prior().placeOf(0);
        double worst = 0;
        for (int upper = 0; upper < LAYERS; upper++) {
            for (int lower = upper + 1; lower < LAYERS; lower++) {
                double found = Samples.correlation(result.posterior(), IntStream.of(top + upper), lower - upper);
                worst = Math.max(
                        worst,
                        Math.abs(found
                                - reference
                                        .path("correlation")
                                        .get(upper)
                                        .get(lower)
                                        .asDouble()));
            }
        }
        double[] vs = result.mean("vs");
        Findings findings = new Findings(Arrays.stream(errors.stdRatios()).min().orElseThrow(), vs[2] - vs[3], worst);
        System.out.println("  " + findings);
        return findings;
    }

    @Test
    void fullRank() {
        assertThat(invert("advi-fullrank", "{'iterations': 5000, 'samplesPerIteration': 2}").leastStdRatio)
                .isLessThan(0.7);
    }

    @Test
    void flow() {
        Findings found = invert("flow", "{'iterations': 10000, 'samplesPerIteration': 2}");
        assertThat(found.leastStdRatio).isGreaterThan(0.7);
        assertThat(found.dip).isPositive();
    }

    @Test
    void metropolis() {
        Findings found = invert("metropolis", "{'iterations': 150000, 'warmup': 50000, 'thinning': 20, 'chains': 3}");
        assertThat(found.leastStdRatio).isGreaterThan(0.9);
        assertThat(found.dip).isPositive();
    }
}
