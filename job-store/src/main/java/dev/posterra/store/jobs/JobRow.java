package dev.posterra.store.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.store.ProjectName;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A job's row, and the changes that it may go through. It is changed only under its row lock. */
@Entity(name = "job")
public class JobRow {
    @Id
    private UUID id;

    @Column(insertable = false, updatable = false)
    private long sequence;

    private String project;

    @Enumerated(EnumType.STRING)
    private JobKind kind;

    @Enumerated(EnumType.STRING)
    private JobState state;

    private @Nullable String name;
    private @Nullable String method;

    @SuppressWarnings("UnusedVariable") // Read by a query.
    private @Nullable String idempotencyKey;

    @Column(name = "request_sha256")
    private @Nullable String requestSha256;

    private int attempt;
    private int failures;
    private boolean cancelRequested;
    private long iteration;
    private long iterations;
    private long gradientEvaluations;
    private long undoneSteps;
    private @Nullable Double objective;
    private @Nullable Double etaSeconds;
    private double solverSeconds;
    private @Nullable String stopReason;
    private List<String> warnings;
    private @Nullable String error;
    private @Nullable String checkpointKey;
    private @Nullable Long checkpointIteration;
    private @Nullable UUID posteriorId;
    private @Nullable UUID datasetId;
    private @Nullable UUID gradientDatasetId;
    private @Nullable Double logLikelihood;
    private Instant createdAt;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;

    protected JobRow() {}

    JobRow(ProjectName project, NewJob job, Optional<Idempotency> idempotency, Instant now) {
        this.project = project.value();
        id = UUID.randomUUID();
        kind = job.kind();
        state = JobState.QUEUED;
        name = job.name();
        method = job.method();
        iterations = job.iterations();
        warnings = job.warnings();
        idempotencyKey = idempotency.map(Idempotency::key).orElse(null);
        requestSha256 = idempotency.map(Idempotency::requestSha256).orElse(null);
        createdAt = now;
    }

    public JobStatus status() {
        return new JobStatus(
                id,
                name,
                kind,
                method,
                state,
                cancelRequested,
                new JobProgress(iteration, iterations, gradientEvaluations, undoneSteps, objective, etaSeconds),
                solverSeconds,
                attempt,
                checkpointIteration,
                stopReason,
                warnings,
                error,
                posteriorId,
                datasetId,
                gradientDatasetId,
                logLikelihood,
                createdAt,
                startedAt,
                finishedAt);
    }

    boolean belongsTo(ProjectName owner) {
        return project.equals(owner.value());
    }

    long sequence() {
        return sequence;
    }

    boolean wasRequestedAs(Idempotency idempotency) {
        return idempotency.requestSha256().equals(requestSha256);
    }

    /** A job that has never run has nothing to keep, and ends at once. Any other is for a runner to wind up. */
    void requestCancel(Instant now) {
        cancelRequested = true;
        if (attempt == 0) {
            finish(JobState.CANCELLED, "cancelled", now);
        }
    }

    Claim claim(Instant now) {
        attempt++;
        state = JobState.RUNNING;
        startedAt = requireNonNullElse(startedAt, now);
        return new Claim(new ProjectName(project), status(), Optional.ofNullable(checkpointKey));
    }

    boolean isHeldBy(Claim claim) {
        return state == JobState.RUNNING && attempt == claim.attempt();
    }

    public void setProgress(JobProgress progress, double seconds) {
        iteration = progress.iteration();
        iterations = progress.iterations();
        gradientEvaluations = progress.gradientEvaluations();
        undoneSteps = progress.undoneSteps();
        objective = progress.objective();
        etaSeconds = progress.etaSeconds();
        solverSeconds = seconds;
    }

    public void setWarnings(List<String> all) {
        warnings = List.copyOf(all);
    }

    /** Returns the key of the checkpoint that this one replaces. Nulls clear it. */
    public Optional<String> setCheckpoint(@Nullable String key, @Nullable Long atIteration) {
        Optional<String> replaced = Optional.ofNullable(checkpointKey).filter(old -> !old.equals(key));
        checkpointKey = key;
        checkpointIteration = atIteration;
        return replaced;
    }

    public void setPosterior(UUID posterior) {
        posteriorId = posterior;
    }

    public void setSimulated(UUID predicted, @Nullable UUID gradient, @Nullable Double likelihood) {
        datasetId = predicted;
        gradientDatasetId = gradient;
        logLikelihood = likelihood;
    }

    /** Back to the queue, to go on from its checkpoint. */
    public void release() {
        state = JobState.QUEUED;
        etaSeconds = null;
    }

    /** Returns how many attempts have now ended in an outage. */
    public int countFailure() {
        return ++failures;
    }

    public void fail(String reason, String message, Instant now) {
        error = message;
        finish(JobState.FAILED, reason, now);
    }

    public void finish(JobState end, String reason, Instant now) {
        state = end;
        stopReason = reason;
        etaSeconds = end == JobState.SUCCEEDED ? Double.valueOf(0) : null;
        finishedAt = now;
    }
}
