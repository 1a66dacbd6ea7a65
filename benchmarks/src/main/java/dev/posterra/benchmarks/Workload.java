package dev.posterra.benchmarks;

import dev.posterra.density.Batch;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Method;
import dev.posterra.methods.MethodSpec;
import dev.posterra.problems.Survey;
import dev.posterra.random.RandomStream;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A job's spec, set up to be timed. */
final class Workload implements AutoCloseable {
    private static final int MODELS = 64;

    private final JobSpec spec;
    private final ThreadedLikelihood likelihood;
    private final Batch batch;
    private final List<double[]> models;
    private final LongToDoubleFunction step;
    private long count;

    /** The spec's data may be a {@code file} beside it. */
    Workload(Path specFile, int threads) throws IOException {
        JsonNode document = Documents.parseYaml(Files.readAllBytes(specFile));
        Optional<Table> data = document.path("data").has("file")
                ? Optional.of(Reading.of(
                                Reading.CSV,
                                Files.readAllBytes(specFile.resolveSibling(
                                        document.at("/data/file").asString())))
                        .table())
                : Optional.empty();
        if (data.isPresent()) {
            ((ObjectNode) document)
                    .putObject("data")
                    .put("dataset", UUID.randomUUID().toString());
        }
        spec = JobSpec.read(
                document, new Environment(id -> data, Runtime.getRuntime().maxMemory(), threads));
        likelihood =
                new ThreadedLikelihood(spec.survey().physics(Survey.Use.INVERSION, () -> false), spec.noise(), threads);
        batch = Batch.withGradients(1, spec.prior().modelSize());
        RandomStream random = new RandomStream(1, RandomStream.Purpose.DIAGNOSTICS);
        models = IntStream.range(0, MODELS)
                .mapToObj(index -> spec.prior().draw(random, index))
                .toList();
        step = stepper(spec.method()
                .create(new MethodSpec.Parts(spec.prior(), likelihood, BlockStore.inMemory(), spec.seed())));
    }

    private static <S extends Method.State> LongToDoubleFunction stepper(Method<S> method) {
        S state = method.start();
        return iteration -> {
            method.step(state, iteration);
            return state.objective();
        };
    }

    /** The value and gradient of the next of some models drawn from the prior. */
    double gradient() {
        System.arraycopy(
                models.get((int) (count++ % MODELS)),
                0,
                batch.point(0),
                0,
                spec.prior().modelSize());
        likelihood.evaluate(batch);
        return batch.logDensity(0);
    }

    /** The next iteration of the job: samples, values, gradients and the update. */
    double iteration() {
        return step.applyAsDouble(++count);
    }

    @Override
    public void close() {
        likelihood.close();
    }
}
