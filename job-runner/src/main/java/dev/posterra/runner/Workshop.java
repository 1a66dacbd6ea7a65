package dev.posterra.runner;

import dev.posterra.runner.grid.Grid;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.jobs.JobAttempts;
import dev.posterra.store.jobs.SnapshotStore;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.posteriors.PosteriorStore;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** What the work on any job draws on. */
@Component
record Workshop(
        JobAttempts attempts,
        SnapshotStore snapshots,
        ObjectStore objects,
        DatasetStore datasets,
        PosteriorStore posteriors,
        SpecEnvironments environments,
        Grid grid,
        RunnerSettings settings,
        MeterRegistry meters,
        Clock clock) {}
