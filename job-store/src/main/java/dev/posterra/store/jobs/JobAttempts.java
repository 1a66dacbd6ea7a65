package dev.posterra.store.jobs;

import com.github.kagkarlsson.scheduler.task.Execution;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/**
 * Jobs from the side of a runner. Every write carries its attempt's number, so a runner that only stalled cannot
 * overwrite its successor.
 */
@Component
public class JobAttempts {
    private final JobRows rows;
    private final JobQueue queue;
    private final JdbcClient sql;
    private final Clock clock;

    JobAttempts(JobRows rows, JobQueue queue, JdbcClient sql, Clock clock) {
        this.queue = queue;
        this.rows = rows;
        this.sql = sql;
        this.clock = clock;
    }

    /** Begins a new attempt, which ends any earlier one. Nothing, if the job has ended or is gone. */
    @Transactional
    public Optional<Claim> claim(UUID id) {
        return rows.findLockedById(id)
                .filter(row -> !row.status().state().isFinal())
                .map(row -> row.claim(clock.instant()));
    }

    /** Ends the attempt of a runner that is taken for dead. Nothing, if another runner has done so already. */
    @Transactional
    public Optional<JobStatus> lose(Execution dead, int mostLosses) {
        return rows.findLockedById(UUID.fromString(dead.getId()))
                .filter(row -> row.status().state() == JobState.RUNNING && queue.isUnchanged(dead))
                .map(row -> {
                    row.loseRunner(mostLosses, clock.instant());
                    return row.status();
                });
    }

    /**
     * Changes the job in one transaction, which anything else that {@code change} stores joins.
     *
     * @throws SupersededException if the attempt no longer holds the job
     */
    @Transactional
    public <T> T write(Claim claim, Function<JobRow, T> change) {
        return change.apply(lock(claim));
    }

    /** As {@link #write}, with no result. */
    @Transactional
    public void change(Claim claim, Consumer<JobRow> change) {
        change.accept(lock(claim));
    }

    /** Returns whether the job is to be cancelled. Points that a lost attempt gave already are left as they are. */
    @Transactional
    public boolean report(Claim claim, JobProgress progress, double solverSeconds, List<HistoryPoint> points) {
        JobRow row = lock(claim);
        row.setProgress(progress, solverSeconds);
        for (HistoryPoint point : points) {
            sql.sql("insert into job_history values (?, ?, ?, ?, ?, ?) on conflict do nothing")
                    .param(claim.jobId())
                    .param(point.iteration())
                    .param(point.gradientEvaluations())
                    .param(point.objective())
                    .param(point.chiSquaredPerDatum())
                    .param(point.solverSeconds())
                    .update();
        }
        return row.status().cancelRequested();
    }

    private JobRow lock(Claim claim) {
        return rows.findLockedById(claim.jobId())
                .filter(row -> row.isHeldBy(claim))
                .orElseThrow(() -> new SupersededException(claim));
    }
}
