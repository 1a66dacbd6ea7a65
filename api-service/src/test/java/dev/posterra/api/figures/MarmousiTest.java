package dev.posterra.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Progress;
import dev.posterra.inference.Supervisor;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobRun;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.node.ObjectNode;

/** A quarter of an hour each of PSVI and mean-field on part of Marmousi2. It leaves its pictures in the build folder. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class MarmousiTest {
    private static final UUID TRACES = new UUID(0, 0);
    private static final int WATER = 19 * 200;
    private static final Duration EACH = Duration.ofMinutes(15);

    private final Path folder = Project.cases().resolve("marmousi");

    private double[] numbers(String file) throws IOException {
        return Reading.of(Reading.MATRIX, Files.readAllBytes(folder.resolve(file)))
                .table()
                .numbers(Layout.VALUE);
    }

    private JobSpec job(String method, double[] truth) throws IOException {
        ObjectNode spec = (ObjectNode) Documents.parseJson(Files.readAllBytes(folder.resolve("simulation.json")));
        spec.setAll(Specs.json("""
                {'data': {'sources': {'z': 20, 'x': {'start': 200, 'step': 400, 'count': 10}},
                          'receivers': {'z': 340, 'x': {'start': 0, 'step': 20, 'count': 200}}},
                 'noise': {'relative': 0.01, 'amplitude': 'mean'}, 'addNoise': true}"""));
        spec.putObject("model").set("velocity", Documents.JSON.valueToTree(truth));
        Table traces = SimulationSpec.read(spec, new Environment(id -> Optional.empty(), 4_000_000_000L, 1))
                .run(() -> false)
                .table();

        spec.remove(List.of("model", "addNoise"));
        spec.withObject("/problem/water").put("depth", 380).put("velocity", truth[0]);
        spec.withObject("/data/traces").put("dataset", TRACES.toString());
        double[] bounds = numbers("prior-by-depth.txt");
        ObjectNode prior = spec.withObject("/prior/velocity").put("type", "uniform");
        for (int k = 0; k < bounds.length; k++) {
            prior.withObjectProperty(k % 2 == 0 ? "lower" : "upper")
                    .withArrayProperty("byDepth")
                    .add(bounds[k]);
        }
        spec.put("method", method).set("hyperparameters", Specs.json("{'iterations': 100000, 'shotsPerIteration': 1}"));
        return JobSpec.read(spec, new Environment(id -> Optional.of(traces), 4_000_000_000L, 2));
    }

    /** Returns the share of the nodes whose truth is within three standard deviations. */
    private double invert(String method) throws IOException {
        double[] truth = numbers("velocity.txt");
        JobSpec spec = job(method, truth);
        try (JobRun run =
                new JobRun(spec, Integer.getInteger("posterra.threads", 2), BlockStore.inMemory(), () -> false)) {
            long started = System.nanoTime();
            Supervisor clock = new Supervisor() {
                @Override
                public boolean stopRequested() {
                    return System.nanoTime() - started > EACH.toNanos();
                }

                @Override
                public void onHistory(Progress point) {
                    if (Long.bitCount(point.iteration()) == 1) {
                        System.out.println(point);
                    }
                }
            };
            Progress progress = run.driver()
                    .run(clock, Duration.ofDays(1), System::nanoTime)
                    .progress();
            Posterior posterior = run.driver().posterior();
            Statistics found = posterior.statistics();
            double[] errors = IntStream.range(0, truth.length)
                    .mapToDouble(i -> i < WATER ? 0 : Math.abs(found.mean()[i] - truth[i]) / found.std()[i])
                    .toArray();
            PosteriorFile file = new PosteriorFile(posterior, spec.solvedProblem(), spec.data());
            Path out = Files.createDirectories(Project.root().resolve("api-service/target/marmousi"));
            Files.write(out.resolve(method + "-mean.png"), MapFigure.draw(file, MapFigure.Quantity.MEAN, method));
            Files.write(out.resolve(method + "-std.png"), MapFigure.draw(file, MapFigure.Quantity.SPREAD, method));
            Files.write(
                    out.resolve(method + "-error.png"),
                    MapFigure.draw(
                            file,
                            Arrays.stream(errors)
                                    .map(error -> Math.min(6, error))
                                    .toArray(),
                            "Error of the mean over the spread, up to 6",
                            "standard deviations",
                            ColourMap.MAGMA,
                            method));
            double covered = Arrays.stream(errors)
                    .skip(WATER)
                    .map(error -> error < 3 ? 1 : 0)
                    .average()
                    .orElseThrow();
            double misfit = FitQuality.measure(posterior.fit().orElseThrow(), run.target(), 1, 8)
                    .chiSquaredPerDatum();
            System.out.printf(
                    "marmousi, %s: %d shot gradients, chi-squared %.2f, median spread %.0f m/s, rms error %.0f m/s, %.1f %% within 3 sd%n",
                    method,
                    progress.gradientEvaluations(),
                    misfit,
                    SampleSummary.quantile(
                            Arrays.stream(found.std()).skip(WATER).sorted().toArray(), 0.5),
                    Math.sqrt(IntStream.range(WATER, truth.length)
                            .mapToDouble(i -> Math.pow(found.mean()[i] - truth[i], 2))
                            .average()
                            .orElseThrow()),
                    100 * covered);
            assertThat(misfit).isLessThan(3);
            return covered;
        }
    }

    @Test
    void psviHoldsTheTruthAtMoreNodesThanMeanField() throws IOException {
        assertThat(invert("psvi")).isGreaterThan(invert("advi-meanfield"));
    }
}
