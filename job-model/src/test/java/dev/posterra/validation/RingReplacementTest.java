package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Documents;
import dev.posterra.spec.Earlier;
import dev.posterra.spec.Inverted;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** A smoothing prior in place of the ring's uniform one, against a fresh inversion with it. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class RingReplacementTest {
    private static final UUID ID = new UUID(0, 1);
    private final ReferenceCase ring = new ReferenceCase("ring");

    private ObjectNode spec() {
        ObjectNode spec = ring.spec("psvi", 1);
        spec.withObject("/problem").put("refinement", 2);
        spec.withObject("/hyperparameters").put("iterations", 4000);
        return spec;
    }

    @Test
    void itMatchesAFreshInversion() {
        Earlier earlier = Inverted.toBuildOn(ID, ring.read(spec()));
        ObjectNode smooth = spec();
        smooth.withObject("/prior/velocity/smoothing").put("std", 1.5);
        Inverted fresh = Inverted.of(ring.read(smooth));
        System.out.println("ring, fresh: " + fresh);
        ObjectNode reference = Documents.JSON.valueToTree(Map.of(
                "wellCovered",
                ring.posterior().path("wellCovered"),
                "mean",
                fresh.mean("velocity"),
                "std",
                fresh.std("velocity")));
        assertThat(ring.compare(smooth, new Inverted(earlier.file().posterior(), fresh.outcome(), 0, 0, 0), reference)
                        .std(0.5))
                .as("the new prior matters")
                .isGreaterThan(0.5);

        smooth.withObject("/hyperparameters").put("iterations", 1500);
        for (int steps : new int[] {0, 200}) {
            smooth.withObject("/priorReplacement")
                    .put("posterior", ID.toString())
                    .put("refinementIterations", steps);
            ReferenceCase.Errors errors =
                    ring.compare(smooth, Inverted.of(ring.read(smooth, Optional.of(earlier))), reference);
            assertThat(errors.meanRms()).isLessThan(steps == 0 ? 0.25 : 0.12);
            assertThat(errors.std(0.5)).isLessThan(0.06);
        }
    }
}
