package dev.posterra.store.jobs;

import dev.posterra.spec.Earlier;
import dev.posterra.spec.Estimate;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A spec that has passed its checks, ready for the queue. {@code origin} is the posterior that it builds on. */
public record NewJob(
        JobKind kind,
        @Nullable String name,
        @Nullable String method,
        int priority,
        Needs needs,
        long iterations,
        JsonNode spec,
        Set<UUID> datasets,
        Optional<UUID> origin,
        List<String> warnings) {
    public static NewJob of(JobSpec spec) {
        return new NewJob(
                JobKind.INVERSION,
                spec.name(),
                spec.method().name(),
                spec.priority(),
                needs(spec.estimate()),
                spec.iterations(),
                spec.document(),
                spec.datasets(),
                spec.earlier().map(Earlier::id),
                spec.warningsBeforeRun());
    }

    public static NewJob of(SimulationSpec spec) {
        return new NewJob(
                JobKind.SIMULATION,
                spec.name(),
                null,
                spec.priority(),
                needs(spec.estimate()),
                1,
                spec.document(),
                spec.datasets(),
                Optional.empty(),
                spec.warnings());
    }

    private static Needs needs(Estimate estimate) {
        return new Needs(estimate.memoryBytes(), estimate.parallelSolves());
    }
}
