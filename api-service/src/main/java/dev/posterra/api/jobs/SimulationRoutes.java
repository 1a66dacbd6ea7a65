package dev.posterra.api.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.load.SharedMemory;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Query;
import dev.posterra.documents.Documents;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.jobs.NewJob;
import dev.posterra.tables.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@Heavy(Lane.SPECS)
class SimulationRoutes {
    private static final long MOST_IN_AN_ANSWER = 10_000_000;

    private final Submissions submissions;
    private final Bodies bodies;
    private final SpecEnvironments environments;
    private final Limits limits;
    private final DatasetStore datasets;
    private final SharedMemory memory;

    SimulationRoutes(
            Submissions submissions,
            Bodies bodies,
            SpecEnvironments environments,
            Limits limits,
            DatasetStore datasets,
            SharedMemory memory) {
        this.submissions = submissions;
        this.bodies = bodies;
        this.environments = environments;
        this.limits = limits;
        this.datasets = datasets;
        this.memory = memory;
    }

    @PostMapping("/v1/simulations")
    ResponseEntity<?> simulate(ProjectName project, HttpServletRequest request) throws IOException {
        new Query(request).finish();
        JsonNode document = bodies.document(request);
        SimulationSpec spec = SimulationSpec.read(document, environments.of(project));
        if (spec.estimate().seconds() * 1000 > (double) limits.simulation().toMillis()
                || spec.predictionCount() > MOST_IN_AN_ANSWER) {
            return submissions.submit(project, request, document, () -> NewJob.of(spec));
        }
        return ResponseEntity.ok(memory.using(spec.estimate().memoryBytes(), () -> solve(project, spec)));
    }

    private Map<String, @Nullable Object> solve(ProjectName project, SimulationSpec spec) {
        SimulationSpec.Result result = spec.run(() -> false);
        Map<String, @Nullable Object> answer = new LinkedHashMap<>();
        answer.put(
                "predicted",
                result.table().columns().get(spec.observedColumn()) instanceof Table.Traces traces
                        ? IntStream.range(0, result.table().rowCount())
                                .mapToObj(traces::cell)
                                .toList()
                        : JsonNumbers.orNulls(result.predicted()));
        answer.put("warnings", spec.warnings());
        result.logLikelihood().ifPresent(value -> answer.put("logLikelihood", Documents.finiteOrNull(value)));
        if (spec.wantsGradient()) {
            answer.put("gradient", result.gradient().orElse(null));
        }
        if (spec.wantsDataset()) {
            answer.put(
                    "datasetId",
                    datasets.add(project, requireNonNullElse(spec.name(), "predicted"), result.table())
                            .id());
        }
        return answer;
    }
}
