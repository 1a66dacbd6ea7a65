package dev.posterra.store.jobs;

import dev.posterra.documents.Documents;
import dev.posterra.store.ConflictException;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.QueueFullException;
import dev.posterra.store.objects.ObjectStore;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Jobs from the side of those who submit them. Runners use {@link JobAttempts}. */
@Component
public class JobStore {
    private static final Logger LOG = LoggerFactory.getLogger(JobStore.class);

    private final JobRows rows;
    private final EntityManager entities;
    private final JobQueue queue;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final ObjectStore objects;
    private final Clock clock;

    JobStore(
            JobRows rows,
            EntityManager entities,
            JobQueue queue,
            JdbcClient sql,
            TransactionTemplate transactions,
            ObjectStore objects,
            Clock clock) {
        this.rows = rows;
        this.entities = entities;
        this.queue = queue;
        this.sql = sql;
        this.transactions = transactions;
        this.objects = objects;
        this.clock = clock;
    }

    /** Until it is closed, this thread's structured log lines carry the job's id. */
    public static MDC.MDCCloseable logAs(UUID job) {
        return MDC.putCloseable("jobId", job.toString());
    }

    /**
     * Stores the job and its queue entry in one transaction, or gives the job that already has this key.
     *
     * @throws QueueFullException if the project has too many jobs waiting
     */
    public JobStatus submit(ProjectName project, NewJob job, Optional<Idempotency> idempotency) {
        try {
            return transactions.execute(any -> {
                queue.lock(project);
                return idempotency
                        .flatMap(key -> findRepeated(project, key))
                        .orElseGet(() -> insert(project, job, idempotency));
            });
        } catch (DataIntegrityViolationException raced) {
            throw new ConflictException("A dataset or posterior that the spec names was deleted meanwhile.");
        }
    }

    private JobStatus insert(ProjectName project, NewJob job, Optional<Idempotency> idempotency) {
        queue.checkRoom(project);
        JobStatus status = rows.saveAndFlush(new JobRow(project, job, idempotency, clock.instant()))
                .status();
        sql.sql("insert into job_spec values (?, ?)")
                .params(status.id(), job.spec().toString())
                .update();
        for (UUID dataset : job.datasets()) {
            sql.sql("insert into job_input values (?, ?)")
                    .params(status.id(), dataset)
                    .update();
        }
        job.origin()
                .ifPresent(posterior -> sql.sql("insert into job_origin values (?, ?)")
                        .params(status.id(), posterior)
                        .update());
        queue.add(status);
        try (MDC.MDCCloseable ignored = logAs(status.id())) {
            LOG.info("Job {} joins the queue of project {}", status.id(), project);
        }
        return status;
    }

    /** The job that this key has made. Throws {@link ConflictException} if that was for another request. */
    public Optional<JobStatus> findRepeated(ProjectName project, Idempotency idempotency) {
        return rows.findByProjectAndIdempotencyKey(project.value(), idempotency.key())
                .map(row -> {
                    if (!row.wasRequestedAs(idempotency)) {
                        throw new ConflictException("This Idempotency-Key made job "
                                + row.status().id() + " from another spec. Use a new key.");
                    }
                    return row.status();
                });
    }

    /** What a poll costs: one statement, without the transaction that the repository would put around it. */
    public Optional<JobStatus> find(ProjectName project, UUID id) {
        return Optional.ofNullable(entities.find(JobRow.class, id))
                .filter(row -> row.belongsTo(project))
                .map(JobRow::status);
    }

    /** With its defaults filled in. */
    public Optional<JsonNode> spec(ProjectName project, UUID id) {
        return sql.sql("select document from job_spec join job on id = job_id where project = ? and id = ?")
                .params(project.value(), id)
                .query(String.class)
                .optional()
                .map(Documents.JSON::readTree);
    }

    /** Newest first. */
    public Page<JobStatus> list(ProjectName project, Optional<JobState> state, long before, int limit) {
        Limit most = Limit.of(limit + 1);
        return Page.of(
                state.isPresent()
                        ? rows.findByProjectAndStateAndSequenceLessThanOrderBySequenceDesc(
                                project.value(), state.get(), before, most)
                        : rows.findByProjectAndSequenceLessThanOrderBySequenceDesc(project.value(), before, most),
                limit,
                JobRow::sequence,
                JobRow::status);
    }

    public long count(JobState state) {
        return rows.countByState(state);
    }

    public Page<HistoryPoint> history(ProjectName project, UUID id, long afterIteration, int limit) {
        List<HistoryPoint> points = sql.sql("select h.* from job_history h join job on id = job_id"
                        + " where project = ? and id = ? and h.iteration > ? order by h.iteration limit ?")
                .params(project.value(), id, afterIteration, limit + 1)
                .query(HistoryPoint.class)
                .list();
        return Page.of(points, limit, HistoryPoint::iteration, point -> point);
    }

    /** A job that has ended stays as it is. */
    @Transactional
    public Optional<JobStatus> cancel(ProjectName project, UUID id) {
        return rows.findLockedByProjectAndId(project.value(), id).map(row -> {
            if (!row.status().state().isFinal()) {
                row.requestCancel(clock.instant());
                if (row.status().state().isFinal()) {
                    queue.remove(id);
                } else {
                    queue.hurry(id);
                }
            }
            return row.status();
        });
    }

    /** Deletes the job with its history, checkpoint and posterior. A runner that has it finds that out and stops. */
    public boolean delete(ProjectName project, UUID id) {
        boolean existed = transactions.execute(any -> {
            Optional<JobStatus> job = find(project, id);
            job.map(JobStatus::posteriorId).ifPresent(this::checkNoJobNeeds);
            return job.isPresent() && deleteRows(id);
        });
        if (existed) {
            objects.delete(folder(id));
        }
        return existed;
    }

    /** Deletes what an attempt wrote after its job was deleted. */
    public void deleteLeftovers(Claim claim) {
        deleteRows(claim.jobId());
        objects.delete(folder(claim.jobId()));
    }

    private boolean deleteRows(UUID id) {
        boolean existed = sql.sql("delete from job where id = ?").param(id).update() > 0;
        queue.remove(id);
        sql.sql("delete from batch_job_instance where job_name = ?")
                .param(id.toString())
                .update();
        return existed;
    }

    /** Throws {@link ConflictException} if a job that has not ended builds on a posterior. Call it in the transaction that deletes. */
    public void checkNoJobNeeds(UUID posterior) {
        // The lock holds back a job that is being submitted, which then fails on its foreign key.
        sql.sql("select id from posterior where id = ? for update")
                .param(posterior)
                .query()
                .listOfRows();
        List<UUID> waiting = sql.sql("select job_id from job_origin join job on job.id = job_id"
                        + " where job_origin.posterior_id = ? and finished_at is null order by sequence limit 3")
                .param(posterior)
                .query((row, number) -> row.getObject(1, UUID.class))
                .list();
        if (!waiting.isEmpty()) {
            throw new ConflictException("Jobs that have not ended build on this posterior, among them " + waiting
                    + ". Wait for them, or cancel them.");
        }
    }

    static String folder(UUID id) {
        return "jobs/" + id;
    }
}
