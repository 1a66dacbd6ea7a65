package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Every method against long NUTS chains, which are kept in the build folder once they have been run. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class BritishIslesTest {
    private static final ReferenceCase CASE = new ReferenceCase("british-isles");

    private static JsonNode reference;

    @BeforeAll
    static void runLongChains() throws IOException {
        Path kept = Project.root().resolve("job-model/target/british-isles-nuts.json");
        if (!Files.exists(kept)) {
            ObjectNode spec = CASE.spec("nuts", 101);
            spec.putObject("hyperparameters").put("iterations", 800).put("warmup", 200);
            Inverted chains = Inverted.of(CASE.read(spec));
            System.out.println("british-isles, the reference: " + chains);
            Files.writeString(
                    kept,
                    ((ObjectNode) CASE.posterior())
                            .retain("wellCovered")
                            .putPOJO("mean", chains.mean("velocity"))
                            .putPOJO("std", chains.std("velocity"))
                            .toString());
        }
        reference = Documents.parseJson(Files.readAllBytes(kept));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void autoMatchesTheirSpreads(int seed) {
        ObjectNode spec = CASE.spec("auto", seed);
        assertThat(CASE.compare(spec, Inverted.of(CASE.read(spec)), reference).std(0.5))
                .isLessThan(0.1);
    }

    @Test
    void meanField() {
        onASmallBudget("advi-meanfield", "{'iterations': 5000}");
    }

    @Test
    void psvi() {
        onASmallBudget("psvi", "{'iterations': 5000}");
    }

    @Test
    void fullRank() {
        onASmallBudget("advi-fullrank", "{'iterations': 10000}");
    }

    @Test
    void flow() {
        onASmallBudget("flow", "{'iterations': 5000}");
    }

    @Test
    void boosting() {
        onASmallBudget("boosting", "{'components': 4, 'iterationsPerComponent': 2500}");
    }

    @Test
    void nuts() {
        onASmallBudget("nuts", "{'iterations': 40, 'warmup': 15}");
    }

    @Test
    void metropolis() {
        onASmallBudget("metropolis", "{'iterations': 5000}");
    }

    @Test
    void svgd() {
        onASmallBudget("svgd", "{'particles': 100, 'iterations': 200}");
    }

    @Test
    void ssvgd() {
        onASmallBudget("ssvgd", "{'iterations': 1000}");
    }

    @Test
    void mclmc() {
        onASmallBudget("mclmc", "{'iterations': 4500}");
    }

    @Test
    void rjmcmc() {
        onASmallBudget("rjmcmc", "{'iterations': 5000}");
    }

    /** A fit must beat the peer's misfit; chains must be right, or say not. */
    private static void onASmallBudget(String method, String hyperparameters) {
        ObjectNode spec = CASE.spec(method, 1).set("hyperparameters", Specs.json(hyperparameters));
        JobSpec read = CASE.read(spec);
        Inverted result = Inverted.of(read);
        ReferenceCase.Errors errors = CASE.compare(spec, result, reference);
        if (result.posterior() instanceof Ensemble ensemble && read.method().formsChains()) {
            assertThat(errors.std(0.5) < 0.1
                            || !ChainQuality.measure(ensemble).orElseThrow().chainsAgree())
                    .isTrue();
        } else {
            assertThat(result.chiSquaredPerDatum())
                    .isLessThan(CASE.posterior().path("chiSquaredPerDatum").asDouble());
        }
    }
}
