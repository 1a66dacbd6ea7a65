package dev.posterra.spec;

import static dev.posterra.spec.JobSpecTest.errorsOf;
import static dev.posterra.spec.JobSpecTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.inference.Driver;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Statistics;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Dispersion, soundings and surface waves, from the spec to the posterior. */
class LayeredSpecTest {
    private static JobSpec job(JsonNode spec) {
        return JobSpec.read(spec, Examples.NO_DATASETS);
    }

    private static double[] simulate(String request) {
        return SimulationSpec.read(Specs.json(request), Examples.NO_DATASETS)
                .run(() -> false)
                .predicted();
    }

    private static Statistics invert(JobSpec spec) {
        Inverted result = Inverted.of(spec);
        assertThat(result.chiSquaredPerDatum()).isBetween(0.5, 1.6);
        return result.posterior().statistics();
    }

    private static void assertHolds(Statistics statistics, double... truth) {
        for (int i = 0; i < truth.length; i++) {
            assertThat(statistics.mean()[i])
                    .as("value %d", i)
                    .isCloseTo(truth[i], within(3.5 * statistics.std()[i]));
        }
    }

    @Test
    void theDispersionExampleHoldsItsTruth() {
        assertHolds(invert(job(Examples.spec("dispersion-curves"))), 4, 6, 15, 220, 160, 380, 700);
    }

    /** With a half-space slower than the layers above it, the middle of this prior traps nothing. */
    @Test
    void aFitStartsEvenIfTheMiddleOfThePriorHasNoMode() {
        ObjectNode spec = Examples.spec("dispersion-curves");
        with(spec, "/prior/vs", "{'type': 'uniform', 'lower': [100, 100, 200, 1], 'upper': [1200, 1200, 1200, 800]}");
        JobSpec read = job(with(spec, "/hyperparameters", "{'iterations': 300}"));
        Driver.Outcome outcome = Inverted.of(read).outcome();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(outcome.progress().undoneSteps()).isGreaterThanOrEqualTo(10);
        assertThat(outcome.progress().objective()).isFinite();
    }

    @Test
    void theSoundingExampleFindsItsShiftsAndWarnsWithoutThem() {
        ObjectNode spec = Examples.spec("electrical-sounding");
        assertThat(job(spec).warnings()).noneMatch(warning -> warning.contains("jumps"));
        assertThat(job(job(spec).document()).prior().dimension()).isEqualTo(7);
        assertHolds(invert(job(spec)), 3, 20, 250, 30, 900, 1, 1.25, 0.9);
        assertThat(job(with(spec, "/problem/segmentShifts", "false")).warnings())
                .filteredOn(warning -> warning.contains("jumps"))
                .hasSize(2)
                .first()
                .asString()
                .contains("from 0.5 to 2 m", "segmentShifts");
    }

    @Test
    void theCheckerboardIsRecoveredWhereRaysCoverIt() {
        JobSpec spec = job(with(Examples.spec("surface-wave-checkerboard"), "/hyperparameters/iterations", "1500"));
        assertThat(spec.warningsBeforeRun()).isEmpty();
        double[] mean = invert(spec).mean();
        int[] covered = IntStream.range(0, 2 * 81)
                .filter(node -> node % 9 > 0 && node % 9 < 8 && node / 9 % 9 > 0 && node / 9 % 9 < 8)
                .toArray();
        long rightSign = Arrays.stream(covered)
                .filter(node -> (mean[node] - (node < 81 ? 2 : 2.5)) * ExampleDataTest.checker(node) > 0)
                .count();
        assertThat(rightSign).as("of %d nodes", covered.length).isGreaterThan((long) (0.9 * covered.length));
        assertThat(job(with(Examples.spec("surface-wave-checkerboard"), "/problem/refinement", "1"))
                        .warningsBeforeRun())
                .singleElement()
                .asString()
                .contains("solver's own error");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            dispersion-curves         | /problem/layers        | 0                                   | /problem/layers        | whole number
            dispersion-curves         | /problem/vp/ratio      | 0.9                                 | /problem/vp/ratio      | above 1.155
            dispersion-curves         | /problem/vp            | {'type': 'linear', 'slope': 1}      | /prior/vs              | Vp is 100 where Vs is 100
            dispersion-curves         | /problem/density       | null                                | /prior/density         | required
            dispersion-curves         | /problem/water         | {'depth': -1}                       | /problem/water/depth   | 0 or more
            dispersion-curves         | /prior/thickness/lower | [1, -2, 5]                          | /prior/thickness/lower | -2 at node 1
            dispersion-curves         | /data/rows/1/wave      | 'raleigh'                           | /data/rows/1/wave      | Did you mean 'rayleigh'
            dispersion-curves         | /data/rows/1/mode      | 0.5                                 | /data/rows/1/mode      | whole number
            dispersion-curves         | /data/rows/1/period    | 0                                   | /data/rows/1/period    | above 0
            electrical-sounding       | /data/rows/2/mn2       | 3                                   | /data/rows/2/mn2       | mn2 is 3 and ab2 is 3
            electrical-sounding       | /data/rows             | [{'ab2': 3, 'mn2': 1, 'apparentResistivity': 5, 'sigma': 1}] | /problem/segmentShifts | nothing to shift
            surface-wave-checkerboard | /problem/grid/z/start  | -1                                  | /problem/grid/z/start  | 0 or more
            surface-wave-checkerboard | /data/rows/0/sourceX   | 41                                  | /data/rows/0/sourceX   | outside the grid
            dispersion-curves         | /problem               | {'type': 'external', 'model': 'http://127.0.0.1:1'} | /problem/model | No model is registered
            """)
    void oneFaultGivesOneError(String example, String pointer, String value, String at, String words) {
        assertThat(errorsOf(() -> job(with(Examples.spec(example), pointer, value))))
                .containsOnlyKeys(at)
                .extractingByKey(at)
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispersion-curves", "electrical-sounding", "surface-wave-checkerboard"})
    void noMutationEscapesAsAnotherException(String example) {
        ObjectNode spec = Examples.spec(example);
        while (spec.at("/data/rows").size() > 12) {
            ((ArrayNode) spec.at("/data/rows")).remove(12);
        }
        assertThat(JobSpecTest.mutate(
                        (ObjectNode) job(spec).document(),
                        mutated -> job(mutated).warningsBeforeRun()))
                .isGreaterThan(200);
    }

    @Test
    void aHalfSpaceGivesTheRayleighVelocityAndNoLoveWave() {
        String request = """
                {'problem': {'type': 'dispersion', 'lengthUnit': 'm', 'layers': 1},
                 'data': {'rows': [{'wave': 'Rayleigh', 'kind': 'group', 'period': 1}, {'wave': 'love', 'kind': 'phase', 'period': 1}]},
                 'model': {'thickness': [], 'vs': 1000, 'vp': %s, 'density': 2}}""";
        double[] predicted = simulate(request.replace("%s", String.valueOf(1000 * Math.sqrt(3))));
        assertThat(predicted[0]).isCloseTo(1000 * Math.sqrt(2 - 2 / Math.sqrt(3)), within(1e-6));
        assertThat(predicted[1]).isNaN();
        assertThat(errorsOf(() -> simulate(request.replace("%s", "900")))).containsOnlyKeys("/model/vp");
    }

    @Test
    void anyCollinearArrayCanBeGivenByItsElectrodes() {
        String request =
                "{'problem': {'type': 'sounding', 'lengthUnit': 'm', 'layers': 2}, 'model': {'thickness': 4, 'resistivity': [100, 10]}, 'data': {'rows': [";
        double[] byElectrodes = simulate(request + """
                {'electrodeA': 5, 'electrodeB': 25, 'electrodeM': 14, 'electrodeN': 16}, {'electrodeA': 0, 'electrodeM': 9, 'electrodeN': 11},
                {'electrodeA': 0, 'electrodeM': 10}]}}""");
        double schlumberger = simulate(request + "{'ab2': 10, 'mn2': 1}]}}")[0];
        double polePole = 100
                * (1
                        + 2
                                * IntStream.rangeClosed(1, 500)
                                        .mapToDouble(n -> Math.pow(-90.0 / 110, n) / Math.hypot(1, 0.8 * n))
                                        .sum());
        assertThat(byElectrodes).containsExactly(new double[] {schlumberger, schlumberger, polePole}, within(1e-4));
    }

    @Test
    void timesAtSeveralPeriodsAreNotMixedIntoOneMap() throws IOException {
        Table times = Reading.of(
                        Reading.CSV,
                        Files.readAllBytes(Project.root().resolve("examples/surface-wave-checkerboard/times.csv")))
                .table();
        ObjectNode spec = with(Specs.job(1), "/data", "{'dataset': '" + UUID.randomUUID() + "'}");
        assertThat(errorsOf(() -> JobSpec.read(spec, new Environment(id -> Optional.of(times), Long.MAX_VALUE, 1)))
                        .get("/data/dataset"))
                .contains("several periods");
    }
}
