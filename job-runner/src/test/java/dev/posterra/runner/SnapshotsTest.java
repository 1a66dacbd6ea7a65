package dev.posterra.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Supervisor;
import dev.posterra.posterior.Statistics;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobRun;
import dev.posterra.spec.JobSpec;
import dev.posterra.store.jobs.JobSnapshot;
import dev.posterra.testing.Specs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

class SnapshotsTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "psvi | {'iterations': 30}",
                "flow | {'iterations': 6, 'layers': ['actnorm', 'planar']}",
                "boosting | {'components': 2, 'iterationsPerComponent': 10}",
                "svgd | {'iterations': 10, 'particles': 6}",
                "ssvgd | {'iterations': 20, 'particles': 4}",
                "metropolis | {'iterations': 60}",
                "nuts | {'iterations': 12, 'start': 'prior', 'maxTreeDepth': 2}",
                "rjmcmc | {'iterations': 20}",
                "auto | {'budget': {'gradients': 100}}"
            })
    void aSnapshotOfEveryStepLeavesTheBitsAlone(String method, String hyperparameters) {
        ObjectNode spec = Specs.job(1).put("method", method).set("hyperparameters", Specs.json(hyperparameters));
        Snapshots snapshots = new Snapshots(() -> now);
        List<JobSnapshot> stored = new ArrayList<>();
        Statistics watched = run(spec, (iteration, driver) -> {
            now += 1000 * MILLISECOND;
            snapshots.takeIfDue(iteration, driver);
            snapshots.flush(stored::add);
        });
        Statistics alone = run(spec, (iteration, driver) -> {});

        assertThat(watched.mean()).isEqualTo(alone.mean());
        assertThat(watched.std()).isEqualTo(alone.std());
        assertThat(stored).hasSize((int) (now / (1000 * MILLISECOND)));
        assertThat(stored.get(stored.size() - 1).statistics().std()).isEqualTo(alone.std());
    }

    @Test
    void costlySnapshotsAreRare() {
        Snapshots snapshots = new Snapshots(() -> now);
        List<JobSnapshot> stored = new ArrayList<>();
        run(Specs.job(300), (iteration, driver) -> {
            now += 1000 * MILLISECOND;
            snapshots.takeIfDue(iteration, driver);
            snapshots.flush(snapshot -> {
                now += 500 * MILLISECOND;
                stored.add(snapshot);
            });
        });
        assertThat(stored.size() * 500.0 * MILLISECOND / now).isBetween(0.015, 0.02);
    }

    private static Statistics run(ObjectNode document, BiConsumer<Long, Driver<?>> afterStep) {
        JobSpec spec = JobSpec.read(document, new Environment(id -> Optional.empty(), 1L << 30, 1));
        try (JobRun job = new JobRun(spec, 1, BlockStore.inMemory(), () -> false)) {
            Supervisor supervisor = new Supervisor() {
                @Override
                public void onIteration(long iteration) {
                    afterStep.accept(iteration, job.driver());
                }
            };
            job.driver().run(supervisor, Duration.ofDays(1), () -> 0);
            return job.driver().posterior().statistics();
        }
    }
}
