package dev.posterra.store.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Text;
import dev.posterra.store.ProjectName;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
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

    private int priority;
    private long memoryBytes;

    @SuppressWarnings("UnusedVariable") // Read by the queue.
    private int parallelSolves;

    private int attempt;
    private int lostAttempts;
    private @Nullable Instant failingSince;
    private @Nullable String waitReason;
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
    private @Nullable String previousCheckpointKey;
    private @Nullable Long checkpointIteration;
    private @Nullable UUID posteriorId;
    private @Nullable UUID datasetId;
    private @Nullable UUID gradientDatasetId;
    private @Nullable Double logLikelihood;
    private Instant createdAt;
    private Instant queuedAt;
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
        priority = job.priority();
        memoryBytes = job.needs().memoryBytes();
        parallelSolves = job.needs().parallelSolves();
        iterations = job.iterations();
        warnings = job.warnings();
        idempotencyKey = idempotency.map(Idempotency::key).orElse(null);
        requestSha256 = idempotency.map(Idempotency::requestSha256).orElse(null);
        createdAt = now;
        queuedAt = now;
    }

    public JobStatus status() {
        return new JobStatus(
                id,
                name,
                kind,
                method,
                priority,
                state,
                waitReason,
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
        Duration waited = state == JobState.QUEUED ? Duration.between(queuedAt, now) : Duration.ZERO;
        attempt++;
        state = JobState.RUNNING;
        waitReason = null;
        startedAt = requireNonNullElse(startedAt, now);
        return new Claim(new ProjectName(project), status(), checkpointKeys(), waited);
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

    private List<String> checkpointKeys() {
        return Stream.concat(Stream.ofNullable(checkpointKey), Stream.ofNullable(previousCheckpointKey))
                .toList();
    }

    /**
     * Keeps it beside the one before, and returns the keys that are no longer needed.
     *
     * @param forgivesLosses whether the runners that the job has lost no longer count, if it has got on since
     */
    public List<String> addCheckpoint(String key, long atIteration, boolean forgivesLosses) {
        if (key.equals(checkpointKey)) {
            return List.of();
        }
        List<String> dropped = checkpointKeys().stream().skip(1).toList();
        if (checkpointIteration == null || atIteration > checkpointIteration) {
            failingSince = null;
            lostAttempts = forgivesLosses ? 0 : lostAttempts;
        }
        previousCheckpointKey = checkpointKey;
        checkpointKey = key;
        checkpointIteration = atIteration;
        return dropped;
    }

    /** Returns their keys. */
    public List<String> dropCheckpoints() {
        List<String> dropped = checkpointKeys();
        checkpointKey = null;
        previousCheckpointKey = null;
        checkpointIteration = null;
        return dropped;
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
    public void release(@Nullable String reason, Instant now) {
        state = JobState.QUEUED;
        waitReason = reason;
        queuedAt = now;
        etaSeconds = null;
    }

    /** The job waits for the store, unless that has kept it from getting on for too long. */
    public void meetOutage(String cause, Duration patience, Instant now) {
        failingSince = requireNonNullElse(failingSince, now);
        if (Duration.between(failingSince, now).compareTo(patience) < 0) {
            release(cause + ". The job will be tried again.", now);
        } else {
            fail("error", cause + ". The store has failed this job since " + failingSince + ".", now);
        }
    }

    void loseRunner(int mostLosses, Instant now) {
        if (++lostAttempts < mostLosses) {
            release("Its runner died or stopped answering.", now);
        } else {
            fail(
                    "runner-lost",
                    "Its runner died or stopped answering in " + lostAttempts + " attempts, last at iteration "
                            + iteration + ". The usual cause is too little memory: the job was expected to need "
                            + Text.bytes((double) memoryBytes) + ". The runners' logs may say more.",
                    now);
        }
    }

    public void fail(String reason, String message, Instant now) {
        // PostgreSQL's text cannot hold a NUL, and a model's server may send one.
        error = message.replace('\0', ' ');
        finish(JobState.FAILED, reason, now);
    }

    public void finish(JobState end, String reason, Instant now) {
        state = end;
        stopReason = reason;
        waitReason = null;
        etaSeconds = end == JobState.SUCCEEDED ? Double.valueOf(0) : null;
        finishedAt = now;
    }
}
