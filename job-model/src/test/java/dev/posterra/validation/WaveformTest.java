package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Progress;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.questions.Interrogation;
import dev.posterra.questions.Subject;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobRun;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.spec.WaveformExample;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Tag("validation")
class WaveformTest {
    private static final int ACROSS = 64;
    private static final int WATER = 5 * ACROSS;

    private static final String AREA = """
            {'type': 'body-size', 'region': {'z': [240, 400], 'x': [400, 860]},
             'threshold': {'inside': [{'z': 300, 'x': 540}, {'z': 320, 'x': 620}, {'z': 300, 'x': 720}],
                           'outside': [{'z': 320, 'x': 400}, {'z': 400, 'x': 620}, {'z': 320, 'x': 860}]}}""";

    /** Of the reservoir example, below the water. */
    private record Findings(double medianStd, double withinThreeStds, double verticalCorrelation, JsonNode area) {
        static Findings of(String method) {
            Inverted result = Inverted.of(WaveformExample.RESERVOIR.read(spec -> spec.put("method", method)));
            double[] truth = WaveformExample.RESERVOIR.truth();
            double[] mean = result.mean("velocity");
            double[] std = result.std("velocity");
            Posterior.Sampler sampler = result.posterior().sampler(1);
            double[] sample = new double[truth.length];
            double correlation = 0;
            for (int k = 0; k < 500; k++) {
                sampler.draw(k, sample);
                correlation += IntStream.range(WATER, truth.length - ACROSS)
                                .mapToDouble(i -> (sample[i] - mean[i])
                                        / std[i]
                                        * (sample[i + ACROSS] - mean[i + ACROSS])
                                        / std[i + ACROSS])
                                .average()
                                .orElseThrow()
                        / 500;
            }
            Findings findings = new Findings(
                    SampleSummary.quantile(
                            Arrays.stream(std).skip(WATER).sorted().toArray(), 0.5),
                    IntStream.range(WATER, truth.length)
                            .mapToDouble(i -> Math.abs(mean[i] - truth[i]) < 3 * std[i] ? 1 : 0)
                            .average()
                            .orElseThrow(),
                    correlation,
                    Interrogation.ask(Specs.json(AREA), new Subject(result.posterior(), "m", Duration.ofMinutes(1)))
                            .summary()
                            .retain("answer", "std", "quantiles", "threshold"));
            System.out.println("reservoir, " + method + ": " + result + "; " + findings);
            return findings;
        }
    }

    @Test
    void psviShowsThePapersFindingsOnTheReservoir() {
        Findings psvi = Findings.of("psvi");
        Findings meanField = Findings.of("advi-meanfield");
        assertThat(psvi.medianStd).isGreaterThan(1.2 * meanField.medianStd);
        assertThat(psvi.withinThreeStds).isGreaterThan(meanField.withinThreeStds);
        assertThat(psvi.verticalCorrelation).isLessThan(-0.1);
        double area = 20
                * 20
                * (double) IntStream.range(0, 28 * ACROSS)
                        .filter(node ->
                                WaveformExample.isReservoir(20 * (node % ACROSS), 20 * Math.floorDiv(node, ACROSS)))
                        .count();
        System.out.println("reservoir, true area: " + area);
        assertThat(area)
                .isBetween(
                        psvi.area.at("/quantiles/0.05").asDouble(),
                        psvi.area.at("/quantiles/0.95").asDouble());
        assertThat(meanField.verticalCorrelation).isCloseTo(0, within(0.02));
    }

    @Test
    void theThrustIsSeen() {
        Inverted result = Inverted.of(WaveformExample.THRUST.read(spec -> {}));
        double[] truth = WaveformExample.THRUST.truth();
        double[] mean = result.mean("velocity");
        double[] middle = new double[truth.length];
        result.posterior().prior().toModel(new double[truth.length], middle);
        ToDoubleFunction<double[]> error = model -> Math.sqrt(IntStream.range(0, truth.length)
                .mapToDouble(i -> Math.pow(model[i] - truth[i], 2))
                .average()
                .orElseThrow());
        System.out.printf(
                "thrust: %s; %.0f m/s from the truth, and the prior's middle %.0f%n",
                result, error.applyAsDouble(mean), error.applyAsDouble(middle));
        assertThat(error.applyAsDouble(mean)).isLessThan(0.7 * error.applyAsDouble(middle));
    }

    /** The size of Zhang and others' overthrust: its grid, its receivers, and three of its shots. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            advi-meanfield | {'iterations': 1, 'samplesPerIteration': 4, 'shotsPerIteration': 1}
            ssvgd          | {'iterations': 2, 'particles': 20, 'shotsPerIteration': 1}
            """)
    void aStepAtThePapersFullSizeFitsItsEstimate(String method, String hyperparameters) {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'acoustic', 'lengthUnit': 'm', 'spaceOrder': 8,
                   'grid': {'z': {'start': 0, 'step': 50, 'count': 63}, 'y': {'start': 0, 'step': 50, 'count': 101},
                            'x': {'start': 0, 'step': 50, 'count': 101}},
                   'wavelet': {'type': 'ricker', 'frequency': 5}, 'time': {'start': 0, 'step': 0.012, 'count': 250}},
                 'data': {'sources': {'z': 0, 'y': 2500, 'x': {'start': 1500, 'step': 1000, 'count': 3}},
                   'receivers': {'z': 0, 'y': {'start': 0, 'step': 50, 'count': 101}, 'x': {'start': 0, 'step': 50, 'count': 101}}},
                 'noise': {'relative': 0.02}}""");
        ObjectNode simulation = spec.deepCopy().put("addNoise", true);
        simulation
                .withObject("/model/velocity")
                .putPOJO(
                        "byDepth",
                        IntStream.range(0, 63).map(k -> 2800 + 35 * k).toArray());
        Table traces = SimulationSpec.read(
                        Documents.JSON.readTree(simulation.toString()),
                        new Environment(id -> Optional.empty(), 8_000_000_000L, 1))
                .run(() -> false)
                .table();
        spec.withObject("/data/traces").put("dataset", new UUID(0, 0).toString());
        spec.put("method", method).set("hyperparameters", Specs.json(hyperparameters));
        spec.set("prior", Specs.json("{'velocity': {'type': 'uniform', 'lower': 2400, 'upper': 6000}}"));
        int threads = Integer.getInteger("posterra.threads", 2);
        long before = liveBytes();
        JobSpec read = JobSpec.read(spec, new Environment(id -> Optional.of(traces), 8_000_000_000L, threads));
        try (JobRun run = new JobRun(read, threads, BlockStore.inMemory(), () -> false)) {
            long started = System.nanoTime();
            Progress progress = run.driver().run().progress();
            double seconds = (System.nanoTime() - started) / 1e9;
            long held = liveBytes() - before;
            System.out.printf(
                    "full size, %s: %d shot gradients in %.0f s on %d threads (%.0f s expected), holding %.2f GB (%.2f expected)%n",
                    method,
                    progress.gradientEvaluations(),
                    seconds,
                    threads,
                    read.estimate().seconds(),
                    held / 1e9,
                    read.estimate().memoryBytes() / 1e9);
            assertThat(progress.undoneSteps()).isZero();
            assertThat(held).isLessThan(read.estimate().memoryBytes());
        }
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
