package dev.posterra.spec;

import static dev.posterra.spec.JobSpecTest.errorsOf;
import static dev.posterra.spec.JobSpecTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.acoustic.Wavelet;
import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.prior.Marginal;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class AcousticSpecTest {
    private static final int SAMPLES = 60;
    private static final int NODES = 12 * 16;
    private static final String DATASET = "{'dataset': '" + new UUID(0, 0) + "'}";

    private Table dataset;
    private final Environment environment = new Environment(id -> Optional.ofNullable(dataset), 1_000_000_000, 2);

    private SimulationSpec.Result run(ObjectNode spec) {
        return SimulationSpec.read(spec, environment).run(() -> false);
    }

    private ObjectNode observed(ObjectNode spec) {
        Table table = run(Specs.waveSimulation()).table();
        spec.withObject("/data")
                .set(
                        "traces",
                        Documents.JSON.valueToTree(IntStream.range(0, table.rowCount())
                                .mapToObj(table.traces("trace")::cell)
                                .toList()));
        return with(spec, "/noise", "{'relative': 0.02}");
    }

    private ObjectNode job() {
        return with(
                observed(Specs.waveSimulation()).without("model"),
                "/prior",
                "{'velocity': {'type': 'uniform', 'lower': 1700, 'upper': 2500}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /problem/spaceOrder   | 6                                         | /problem/spaceOrder       | 4 or 8
            /problem/grid/z/count | 4                                         | /problem/grid/z/count     | at least 5
            /problem/wavelet      | {'type': 'ormsby', 'frequencies': [4, 2]} | /problem/wavelet/frequencies | four corners
            /problem/wavelet      | {'type': 'sampled', 'step': 1, 'values': [0]} | /problem/wavelet/values | not all zero
            /problem/wavelet/delay | 200                                      | /problem/wavelet          | after the traces end
            /problem/lowPass      | 60                                        | /problem/lowPass          | Nyquist
            /problem/mute         | {'time': {'start': 2, 'end': 1}}          | /problem/mute/time/end    | after start
            /problem/mute         | {'offset': {'min': 9000}}                 | /data                     | nothing to fit
            /problem/maxVelocity  | 2400                                      | /problem/maxVelocity      | reach 2500
            /problem/time/count   | 61                                        | /data/traces/0            | 61 numbers
            /data/sources         | [{'x': 10, 'z': -5}]                      | /data/sources/0/z         | within the grid
            /data/sources         | [{'x': 10, 'z': 5}]                       | /data/traces              | 5 traces of 60 samples are needed
            /data/receivers/x/count | 9                                       | /data/receivers/x         | within the grid
            /data/traces          | null                                      | /data                     | no traces
            /noise                | {'sigma': 1, 'amplitude': 'mean'}         | /noise/amplitude          | relative
            /prior/velocity/upper | 2.5e12                                    | /problem                  | Check the units
            /hyperparameters      | {'shotsPerIteration': 4}                  | /hyperparameters/shotsPerIteration | from 1 to 3
            /start                | {'posterior': 'x'}                        | /start/posterior          | no posterior
            """)
    void oneFaultGivesOneError(String pointer, String value, String at, String words) {
        assertThat(errorsOf(() -> JobSpec.read(with(job(), pointer, value), environment)))
                .containsOnlyKeys(at)
                .extractingByKey(at)
                .asString()
                .contains(words);
    }

    @Test
    void defaultsReadBackTheSameAndNoMutationEscapes() {
        ObjectNode spec = with(job(), "/data/traces", DATASET);
        dataset = run(Specs.waveSimulation()).table();
        with(spec, "/problem/mute", "{'offset': {'max': 200}, 'time': {'start': 0, 'end': 1, 'velocity': 2000}}");
        with(with(spec, "/problem/water", "{'depth': 40}"), "/problem/lowPass", "12");
        JobSpec read = JobSpec.read(with(spec, "/hyperparameters", "{'shotsPerIteration': 2}"), environment);
        assertThat(read.prior().dimension()).isEqualTo(NODES - 2 * 16);
        assertThat(read.prior().marginalAt(31)).isEqualTo(new Marginal.Fixed(1500));
        assertThat(JobSpec.read(read.document(), environment).document()).isEqualTo(read.document());
        assertThat(JobSpecTest.mutate((ObjectNode) read.document(), mutant -> JobSpec.read(mutant, environment)))
                .isGreaterThan(300);
    }

    @Test
    void chainsTakeNoMinibatchesAndOtherProblemsHaveNoShots() {
        String shots = "{'shotsPerIteration': 1}";
        assertThat(errorsOf(() ->
                                JobSpec.read(with(job().put("method", "nuts"), "/hyperparameters", shots), environment))
                        .toString())
                .contains("needs all shots");
        assertThat(errorsOf(() -> JobSpec.read(with(Specs.job(1), "/hyperparameters", shots), environment))
                        .toString())
                .contains("Only the shots of an acoustic problem");
    }

    @Test
    void theLikelihoodOfMutedAndFilteredTracesHasTheGradientOfFiniteDifferences() {
        ObjectNode spec =
                with(observed(Specs.waveSimulation()), "/problem/lowPass", "9").put("gradient", true);
        with(spec, "/problem/mute", "{'offset': {'min': 50}, 'time': {'end': 0.3, 'velocity': 1800, 'taper': 0.1}}");
        double[] direction = new Random(1).doubles(NODES, 0, 1).toArray();
        DoubleFunction<SimulationSpec.Result> at = step -> {
            spec.withObject("/model")
                    .set(
                            "velocity",
                            Documents.JSON.valueToTree(Arrays.stream(direction)
                                    .map(value -> 2105 + step * value)
                                    .toArray()));
            return run(spec);
        };
        double slope = (at.apply(4).logLikelihood().orElseThrow()
                        - at.apply(-4).logLikelihood().orElseThrow())
                / 8;
        assertThat(Dense.dot(at.apply(0).gradient().orElseThrow().get("velocity"), direction))
                .isCloseTo(slope, within(2e-3 * Math.abs(slope)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'lowPass': 15}",
                "{'mute': {'offset': {'max': 150}, 'time': {'start': 0.1, 'taper': 0.2}}}"
            })
    void addedNoiseHasItsSizeAndTheTruthFitsItWhateverTheProcessing(String processing) {
        ObjectNode simulation = with(Specs.waveSimulation(), "/problem/time/count", "600");
        double[] clean = run(simulation).predicted();
        dataset = run(with(simulation, "/noise", "{'relative': 0.05, 'amplitude': 'mean'}")
                        .put("addNoise", true))
                .table();
        assertThat(dataset.numbers("sigma"))
                .containsOnly(
                        new double[] {
                            0.05
                                    * Arrays.stream(TraceNoise.peaks(clean, 600))
                                            .average()
                                            .orElseThrow()
                        },
                        within(1e-12));

        ObjectNode spec = with(job().without("noise"), "/data", DATASET);
        spec.withObject("/problem").setAll(Specs.json(processing)).remove("time");
        JobSpec read = JobSpec.read(with(spec, "/prior/velocity/upper", "2001"), environment);
        assertThat(read.document().at("/problem/time/count").asInt()).isEqualTo(600);
        try (JobRun run = new JobRun(read, 1, BlockStore.inMemory(), () -> false)) {
            Batch truth = Batch.ofValues(1, NODES);
            Arrays.fill(truth.point(0), Math.log(300));
            run.target().evaluate(truth);
            assertThat(truth.chiSquaredPerDatum(0)).isCloseTo(1, within(0.07));
        }
    }

    @Test
    void tracesInAnyOrderAndSpreadsOfTheirOwnGiveTheSameShots() {
        Table byShot = run(Specs.waveSimulation()).table();
        int[] byReceiver = IntStream.range(0, 15).map(k -> k % 3 * 5 + k / 3).toArray();
        dataset = new Table(15, Map.of());
        for (String name : Layout.TRACES.geometry()) {
            dataset = dataset.with(
                    name,
                    Arrays.stream(byReceiver)
                            .mapToDouble(row -> byShot.numbers(name)[row])
                            .toArray());
        }
        Table.Traces sorted =
                run(with(Specs.waveSimulation(), "/data", DATASET)).table().traces("trace");
        for (int row = 0; row < 15; row++) {
            assertThat(sorted.cell(row)).isEqualTo(byShot.traces("trace").cell(byReceiver[row]));
        }
        SimulationSpec.Result moving = run(with(
                Specs.waveSimulation(),
                "/data/sources",
                "[{'x': 150, 'z': 10, 'receivers': [{'x': 215, 'z': 190}]}, {'x': 30, 'z': 10}]"));
        assertThat(moving.predicted()).hasSize(6 * SAMPLES);
        assertThat(moving.table().traces("trace").cell(0))
                .containsExactly(byShot.traces("trace").cell(8), within(1e-6f));
        assertThat(moving.table().traces("trace").cell(5))
                .containsExactly(byShot.traces("trace").cell(4), within(1e-6f));
    }

    @Test
    void theLikelihoodOfSilenceHasItsClosedForm() {
        ObjectNode spec = with(Specs.waveSimulation(), "/noise", "{'sigma': 0.01}");
        spec.withObject("/data").set("traces", Documents.JSON.valueToTree(new double[15][SAMPLES]));
        SimulationSpec.Result result = run(spec);
        double energy = Dense.dot(result.predicted(), result.predicted());
        assertThat(result.logLikelihood().orElseThrow())
                .isCloseTo(-energy / 2e-4 - 15 * SAMPLES * Math.log(0.01 * Math.sqrt(2 * Math.PI)), within(1e-6));
    }

    @Test
    void aSampledWaveletAndKilometresGiveTheSameTraces() {
        double[] expected = run(Specs.waveSimulation()).predicted();
        double peak = Arrays.stream(expected).max().orElseThrow();
        Wavelet ricker = new Wavelet.Ricker(6, 0.25);
        dataset = Table.ofValues(
                IntStream.range(0, 100).mapToDouble(k -> ricker.at(0.005 * k)).toArray());
        assertThat(run(with(
                                Specs.waveSimulation(),
                                "/problem/wavelet",
                                "{'type': 'sampled', 'step': 0.005, 'values': " + DATASET + "}"))
                        .predicted())
                .containsExactly(expected, within(1e-3 * peak));

        ObjectNode inKm = with(with(Specs.waveSimulation(), "/problem/lengthUnit", "'km'"), "/model/velocity", "2");
        with(with(inKm, "/problem/grid/z/step", "0.02"), "/problem/grid/x/step", "0.02");
        with(inKm, "/data", "{'sources': [{'x': 0.03, 'z': 0.01}], 'receivers': [{'x': 0.005, 'z': 0.19}]}");
        assertThat(run(inKm).predicted()).containsExactly(Arrays.copyOf(expected, SAMPLES), within(1e-4 * peak));
    }

    @Test
    void deadTracesAndCoarseGridsDrawWarningsAndWhatCannotFitIsRefusedWithItsFigure() {
        assertThat(JobSpec.read(job(), environment).warnings()).isEmpty();
        ObjectNode spec = with(job(), "/problem/wavelet/frequency", "12");
        ((ArrayNode) spec.at("/data/traces")).set(3, Documents.JSON.valueToTree(new double[SAMPLES]));
        JobSpec read = JobSpec.read(spec, environment);
        assertThat(read.warnings().toString()).contains("nodes a wavelength", "1 of 15 traces are all zeros");
        assertThat(read.noise().effectiveCount()).isEqualTo(15 * SAMPLES);
        JobSpec muted = JobSpec.read(with(spec, "/problem/mute", "{'zeroTraces': true}"), environment);
        assertThat(muted.warnings().toString()).doesNotContain("zeros");
        assertThat(muted.noise().effectiveCount()).isEqualTo(14 * SAMPLES);

        ObjectNode large = with(with(job(), "/problem/grid/z/count", "3000"), "/problem/grid/x/count", "3000");
        assertThat(errorsOf(() -> SimulationSpec.read(
                                with(large.without("prior"), "/model", "{'velocity': 2000}")
                                        .put("gradient", true),
                                new Environment(id -> Optional.empty(), 100_000_000, 2)))
                        .get("/problem"))
                .containsPattern("needs about [\\d.]+ [MG]B of memory, and a job may have 100 MB");
    }

    @Test
    @EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
    void theMarmousiGatherMatchesAnotherSolvers() throws IOException {
        Path folder = Project.cases().resolve("marmousi");
        dataset = Reading.of(Reading.MATRIX, Files.readAllBytes(folder.resolve("velocity.txt")))
                .table();
        ObjectNode spec = (ObjectNode) Documents.parseJson(Files.readAllBytes(folder.resolve("simulation.json")));
        double[] found = run(with(spec, "/model/velocity", DATASET)).predicted();
        double[] expected = Documents.parseJson(Files.readAllBytes(folder.resolve("gather.json")))
                .path("expectedTraces")
                .valueStream()
                .flatMapToDouble(trace -> Arrays.stream(Specs.numbers(trace)))
                .toArray();
        Arrays.setAll(found, k -> found[k] - expected[k]);
        double error = Math.sqrt(Dense.dot(found, found) / Dense.dot(expected, expected));
        System.out.println("Marmousi gather, relative error: " + error);
        assertThat(error).isLessThan(0.02);
    }
}
