package dev.posterra.runner;

import static java.util.Objects.requireNonNull;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Progress;
import dev.posterra.inference.Stage;
import dev.posterra.inference.StopReason;
import dev.posterra.inference.Supervisor;
import dev.posterra.posterior.Posterior;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobRun;
import dev.posterra.spec.JobSpec;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.posteriors.StoredBlocks;
import dev.posterra.tables.Table;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An attempt at an inversion: prepare, fit, summarise. */
final class Inversion implements Work {
    /** The diagnostics of a cancelled job get this long, so that cancelling stays prompt. */
    private static final Duration DIAGNOSTICS_AFTER_CANCEL = Duration.ofMillis(300);

    private final Workshop workshop;
    private final Claim claim;
    private final JsonNode document;
    private final Watch watch;
    private final int threads;
    private final Checkpoints checkpoints;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Prepared prepared;
    private volatile BooleanSupplier abandon;

    private record Prepared(JobSpec spec, JobRun job) {}

    Inversion(Workshop workshop, Claim claim, JsonNode document, Watch watch, int threads) {
        this.threads = threads;
        this.workshop = workshop;
        this.claim = claim;
        this.document = document;
        this.watch = watch;
        checkpoints = new Checkpoints(workshop, claim, watch);
        abandon = watch::mustStop;
    }

    @Override
    public List<Stage> stages() {
        return List.of(
                new Stage("prepare", this::prepare),
                new Stage("fit", this::fit),
                new Stage("summarise", this::summarise));
    }

    private boolean isAbandoned() {
        return abandon.getAsBoolean();
    }

    private String posteriorKey() {
        return claim.objectKey("posterior");
    }

    private void prepare() {
        Environment environment = workshop.environments().of(claim.project());
        JobSpec spec = JobSpec.read(document, environment);
        JobRun run = new JobRun(
                spec,
                threads,
                new StoredBlocks(workshop.objects(), posteriorKey(), claim.attempt()),
                this::isAbandoned,
                local -> GridHost.ticket(claim, spec, environment)
                        .map(ticket -> workshop.grid().spread(ticket, local))
                        .orElse(local));
        prepared = new Prepared(spec, run);
        checkpoints.restore(run.driver()).ifPresent(warnings::add);
    }

    private void fit() {
        Driver<?> driver = requireNonNull(prepared).job.driver();
        Counter gradients = workshop.meters().counter("posterra.gradients");
        watch.setPosition(driver);
        Supervisor supervisor = new Supervisor() {
            private long counted = driver.gradientEvaluations();

            @Override
            public boolean stopRequested() {
                return watch.mustStop();
            }

            @Override
            public void onIteration(long iteration) {
                watch.advance(iteration, driver);
                gradients.increment((double) (driver.gradientEvaluations() - counted));
                counted = driver.gradientEvaluations();
            }

            @Override
            public void onHistory(Progress point) {
                watch.addHistory(point);
            }

            @Override
            public void onCheckpoint(Checkpoint checkpoint) {
                checkpoints.save(checkpoint);
            }
        };
        try {
            driver.run(supervisor, workshop.settings().checkpointInterval(), System::nanoTime);
        } finally {
            watch.setPosition(driver);
        }
    }

    private void summarise() {
        Prepared run = requireNonNull(prepared);
        Driver<?> driver = run.job.driver();
        Driver.Outcome outcome = driver.outcome();
        watch.report();
        if (outcome.stopReason() == StopReason.DIVERGED) {
            workshop.attempts()
                    .change(
                            claim,
                            row -> row.fail(
                                    "diverged",
                                    PosteriorWarnings.divergence(outcome),
                                    workshop.clock().instant()));
            return;
        }
        long deadline = System.nanoTime() + DIAGNOSTICS_AFTER_CANCEL.toNanos();
        abandon = () -> watch.isDismissed() || (watch.isCancelled() && System.nanoTime() - deadline > 0);
        Assessment result = Assessment.of(run.spec, driver, run.job.target(), watch.isCancelled());
        Posterior posterior = result.posterior();
        Table data = run.job
                .physics()
                .map(physics -> Predictions.beside(
                        run.spec, posterior, physics, Assessment.sampleCount(run.spec, outcome), this::isAbandoned))
                .orElseGet(() -> run.spec.earlier().orElseThrow().file().data().without(PosteriorFile.PREDICTED));
        if (watch.isDismissed()) {
            throw new CancellationException();
        }
        warnings.addAll(PosteriorWarnings.of(run.spec, result, claim.job().warnings()));
        UUID id = UUID.randomUUID();
        String key = posteriorKey();
        workshop.objects().put(key, new PosteriorFile(posterior, run.spec.solvedProblem(), data).write());
        watch.report();
        checkpoints.discard(workshop.attempts().write(claim, row -> {
            workshop.posteriors()
                    .add(
                            claim.project(),
                            id,
                            claim.jobId(),
                            PosteriorSummary.of(run.spec, result, id, claim.jobId(), warnings),
                            key);
            row.setPosterior(id);
            row.setWarnings(warnings);
            row.finish(
                    result.cancelled() ? JobState.CANCELLED : JobState.SUCCEEDED,
                    result.stopReason(),
                    workshop.clock().instant());
            return row.dropCheckpoints();
        }));
    }

    @Override
    public void close() {
        if (prepared != null) {
            prepared.job.close();
        }
    }
}
