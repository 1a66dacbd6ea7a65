package dev.posterra.spec;

import static dev.posterra.spec.JobSpecTest.errorsOf;
import static dev.posterra.spec.JobSpecTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Progress;
import dev.posterra.inference.Supervisor;
import dev.posterra.problems.ExternalModels;
import dev.posterra.testing.Specs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ReplacementSpecTest {
    private static final UUID ID = new UUID(0, 1);
    private static Earlier earlier;

    @BeforeAll
    static void invert() {
        earlier = Inverted.toBuildOn(
                ID, JobSpec.read(with(Specs.job(1500), "/noise", "{'scale': 2}"), Examples.NO_DATASETS));
    }

    private static JobSpec read(JsonNode spec, Earlier stored) {
        return JobSpec.read(
                spec,
                new Environment(
                        id -> Optional.empty(),
                        id -> Optional.of(stored).filter(any -> id.equals(ID)),
                        ExternalModels.NONE,
                        1_000_000_000,
                        2));
    }

    private static ObjectNode replacement() {
        return Specs.json("{'priorReplacement': {'posterior': '" + ID + "'}, 'method': 'auto',"
                + " 'prior': {'velocity': {'type': 'uniform', 'lower': 1, 'upper': 4, 'smoothing': {'std': 0.3}}}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /prior/velocity/upper       | 4.5                                       | /prior/velocity   | posterior's own runs from 1 to 4
            /prior/velocity             | {'type': 'normal', 'mean': 2, 'std': 0.1} | /prior/velocity   | has no bounds
            /prior/noiseScale           | {'type': 'fixed', 'value': 1}             | /prior            | keeps the fields
            /priorReplacement/posterior | 'nothing'                                 | /priorReplacement/posterior | no posterior
            /method                     | 'nuts'                                    | /method           | is a fit
            /start                      | {'posterior': '00000000-0000-0000-0000-000000000001'} | /start | its own posterior
            """)
    void oneFaultGivesOneError(String pointer, String value, String at, String words) {
        assertThat(errorsOf(() -> read(with(replacement(), pointer, value), earlier)))
                .containsOnlyKeys(at)
                .extractingByKey(at)
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource({"auto, 0", "psvi, 50", "flow, 50", "boosting, 0"})
    void eachFitSmoothsThePosteriorAndSimulatesOnlyToRefine(String method, int refinement) {
        ObjectNode spec =
                with(replacement().put("method", method), "/priorReplacement/refinementIterations", "" + refinement);
        with(
                spec,
                "/hyperparameters",
                method.equals("boosting") ? "{'components': 2, 'iterations': 1600}" : "{'iterations': 800}");
        JobSpec read = read(spec, earlier);
        assertThat(read(read.document(), earlier).document()).isEqualTo(read.document());
        Inverted result = Inverted.of(read);
        assertThat(result.outcome().progress().gradientEvaluations())
                .isEqualTo(refinement * (method.equals("flow") ? 4L : 2));
        assertThat(result.mean("velocity")[17]).isCloseTo(Specs.VELOCITY, within(0.2));
        assertThat(result.std("velocity")[17])
                .isLessThan(0.6 * earlier.file().posterior().statistics().std()[17]);
    }

    @Test
    void withoutItsDatasetAPosteriorGivesTheDataThatItKeeps() {
        ObjectNode elsewhere =
                with((ObjectNode) earlier.spec().deepCopy(), "/data", "{'dataset': '" + UUID.randomUUID() + "'}");
        JobSpec read = read(replacement(), new Earlier(ID, earlier.file(), elsewhere));
        assertThat(read.noise().sigmas()).hasSize(Specs.ROWS).containsOnly(0.1);
        assertThat(read(replacement(), earlier).noise().sigmas()).containsOnly(0.1);
    }

    @Test
    void theEarlierJobsDatasetIsLoadedOnce() {
        UUID dataset = new UUID(0, 2);
        ObjectNode spec = with((ObjectNode) earlier.spec().deepCopy(), "/data", "{'dataset': '" + dataset + "'}");
        List<UUID> loads = new ArrayList<>();
        Environment environment = new Environment(
                id -> {
                    loads.add(id);
                    return Optional.of(earlier.file().data());
                },
                id -> Optional.of(new Earlier(ID, earlier.file(), spec)),
                ExternalModels.NONE,
                1_000_000_000,
                2);

        assertThat(JobSpec.read(replacement(), environment).datasets()).containsExactly(dataset);
        assertThat(loads).containsExactly(dataset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "psvi", "flow", "boosting", "svgd", "ssvgd", "metropolis", "nuts"})
    void aJobThatStartsFromAPosteriorFitsTheDataAtOnce(String method) {
        ObjectNode spec =
                with(Specs.job(method.equals("boosting") ? 20 : 3).put("method", method), "/noise", "{'scale': 2}");
        ToDoubleFunction<ObjectNode> firstMisfit = document -> {
            try (JobRun run = new JobRun(read(document, earlier), 1, BlockStore.inMemory(), () -> false)) {
                double[] first = {Double.NaN};
                run.driver()
                        .run(
                                new Supervisor() {
                                    @Override
                                    public boolean stopRequested() {
                                        return !Double.isNaN(first[0]);
                                    }

                                    @Override
                                    public void onHistory(Progress point) {
                                        first[0] = point.chiSquaredPerDatum();
                                    }
                                },
                                Duration.ofDays(1),
                                System::nanoTime);
                return first[0];
            }
        };
        double cold = firstMisfit.applyAsDouble(spec);
        assertThat(firstMisfit.applyAsDouble(with(spec, "/start", "{'posterior': '" + ID + "'}")))
                .isLessThan(0.7 * cold);
    }
}
