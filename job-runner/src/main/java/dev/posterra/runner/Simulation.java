package dev.posterra.runner;

import dev.posterra.documents.Documents;
import dev.posterra.inference.Stage;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobProgress;
import dev.posterra.store.jobs.JobState;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** An attempt at a simulation too costly to answer at once. Its results become datasets. */
record Simulation(Workshop workshop, Claim claim, JsonNode document, Watch watch) implements Work {
    @Override
    public List<Stage> stages() {
        return List.of(new Stage("simulate", this::simulate));
    }

    private void simulate() {
        SimulationSpec spec =
                SimulationSpec.read(document, workshop.environments().of(claim.project()));
        SimulationSpec.Result result = spec.run(watch::mustStop);
        // Before the job's row is locked: PostgreSQL would end a transaction that waited for a long upload.
        DatasetStore.Staged predicted = stage("predicted", result.table());
        Optional<DatasetStore.Staged> gradient = result.gradient()
                .map(byField -> stage(
                        "gradient",
                        Table.ofValues(byField.values().stream()
                                .flatMapToDouble(Arrays::stream)
                                .toArray())));
        workshop.attempts().change(claim, row -> {
            row.setSimulated(
                    workshop.datasets().record(predicted).id(),
                    gradient.map(staged -> workshop.datasets().record(staged).id())
                            .orElse(null),
                    Documents.finiteOrNull(result.logLikelihood().orElse(Double.NaN)));
            row.setProgress(new JobProgress(1, 1, gradient.isPresent() ? 1 : 0, 0, null, null), watch.solverSeconds());
            row.finish(JobState.SUCCEEDED, "simulated", workshop.clock().instant());
        });
    }

    private DatasetStore.Staged stage(String what, Table table) {
        return workshop.datasets().stage(claim.project(), what + "-" + claim.jobId(), table);
    }
}
