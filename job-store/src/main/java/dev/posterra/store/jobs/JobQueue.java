package dev.posterra.store.jobs;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.jdbc.JdbcCustomization;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.posterra.documents.Text;
import dev.posterra.store.ProjectName;
import dev.posterra.store.QueueFullException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/** The queue, which is db-scheduler's table. An entry is a job's id and priority, and stays until the job has ended. */
@Component
@EnableConfigurationProperties(QueueSettings.class)
public class JobQueue {
    public static final TaskDescriptor<Void> TASK = TaskDescriptor.of("job");

    /** A job that has lost this many runners runs alone, so that it is clear whose fault the next loss is. */
    static final int LOSSES_BEFORE_ISOLATION = 2;

    /** The first half of an advisory lock's key, which keeps it apart from Flyway's. */
    private static final int SUBMISSION_LOCK = 1;

    /**
     * The first job that the runner could ever hold, if it has room for it now. Smaller ones do not overtake it, or it
     * might wait for ever.
     */
    @SuppressWarnings("InlineFormatString") // It is too long to read inside its call.
    private static final String NEXT = """
            select * from scheduled_tasks where not picked and (task_name, task_instance) in (
                select task_name, task_instance from (
                    select task_name, task_instance, job.id, memory_bytes, parallel_solves, lost_attempts
                    from scheduled_tasks left join job on job.id = task_instance::uuid and finished_at is null
                    where picked = ? and execution_time <= ? %s and coalesce(memory_bytes, 0) <= %d
                    order by scheduled_tasks.priority desc, execution_time limit 1) head
                where id is null
                    or memory_bytes <= %d and least(parallel_solves, %d) <= %d and (lost_attempts < %d or %b))
            for update skip locked""";

    private final SchedulerClient client;
    private final JdbcClient sql;
    private final int limit;

    /**
     * A job as the queue sees it.
     *
     * @param runsAlone whether it needs a runner to itself
     */
    public record Entry(Needs needs, boolean runsAlone) {}

    JobQueue(DataSource dataSource, JdbcClient sql, QueueSettings settings) {
        this.sql = sql;
        limit = settings.limit();
        client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource))
                .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
                .enablePriority()
                .build();
    }

    /** Makes a scheduler that polls by lock-and-fetch take one job at a time, and only one that it has room for. */
    public static JdbcCustomization admitting(Supplier<Room> supplier) {
        return new PostgreSqlJdbcCustomization(true, false) {
            @Override
            public String createGenericSelectForUpdateQuery(
                    String table, int limit, String condition, boolean byPriority) {
                Room room = supplier.get();
                return String.format(
                        Locale.ROOT,
                        NEXT,
                        condition,
                        room.memoryBytes(),
                        room.freeMemoryBytes(),
                        room.coresPerJob(),
                        room.freeCores(),
                        LOSSES_BEFORE_ISOLATION,
                        room.isIdle());
            }
        };
    }

    /** Until the caller's transaction ends, no one else submits to this project. */
    void lock(ProjectName project) {
        sql.sql("select pg_advisory_xact_lock(?, ?)")
                .params(SUBMISSION_LOCK, project.value().hashCode())
                .query()
                .listOfRows();
    }

    void checkRoom(ProjectName project) {
        long waiting = sql.sql("select count(*) from job where state = 'QUEUED' and project = ?")
                .param(project.value())
                .query(Long.class)
                .single();
        if (waiting >= limit) {
            throw new QueueFullException(limit);
        }
    }

    /** Within the caller's transaction, as are the changes below. The time is the database's, as the runners' is. */
    void add(JobStatus job) {
        client.scheduleIfNotExists(
                TASK.instance(job.id().toString()).priority(job.priority()).scheduledTo(now()));
    }

    /** An entry that a runner has taken is left to that runner. */
    void remove(UUID job) {
        sql.sql("delete from scheduled_tasks where task_name = ? and task_instance = ? and not picked")
                .params(TASK.getTaskName(), job.toString())
                .update();
    }

    /** Puts a job before all others, and ends any pause after an outage. */
    void hurry(UUID job) {
        sql.sql("update scheduled_tasks set priority = ?, execution_time = least(execution_time, now())"
                        + " where task_name = ? and task_instance = ?")
                .params(Short.MAX_VALUE, TASK.getTaskName(), job.toString())
                .update();
    }

    /** Whether the entry has been neither handed back nor taken again since it was read. */
    boolean isUnchanged(Execution entry) {
        return sql.sql("select count(*) = 1 from scheduled_tasks"
                        + " where task_name = ? and task_instance = ? and version = ?")
                .params(TASK.getTaskName(), entry.getId(), entry.version)
                .query(Boolean.class)
                .single();
    }

    /** Nothing, if the job has ended or is gone. */
    public Optional<Entry> find(UUID job) {
        return sql.sql("select memory_bytes, parallel_solves, lost_attempts from job"
                        + " where id = ? and finished_at is null")
                .param(job)
                .query((row, number) ->
                        new Entry(new Needs(row.getLong(1), row.getInt(2)), row.getInt(3) >= LOSSES_BEFORE_ISOLATION))
                .optional();
    }

    /** Tells the users of the jobs that are too large for a runner why those may wait for long. */
    public void explainTooLarge(long runnerBytes) {
        sql.sql(
                        "update job set wait_reason = ? where id in (select id from job"
                                + " where state = 'QUEUED' and memory_bytes > ? and wait_reason is null for update skip locked)")
                .params(
                        "A runner with " + Text.bytes((double) runnerBytes)
                                + " for jobs is too small for this one, which waits for a larger runner.",
                        runnerBytes)
                .update();
    }

    /** How long the job that has waited longest has done so, in seconds. */
    public double longestWait() {
        return sql.sql("select coalesce(extract(epoch from now() - min(queued_at)), 0) from job where state = 'QUEUED'")
                .query(Double.class)
                .single();
    }

    /** By the database's clock. */
    public Instant now() {
        return sql.sql("select clock_timestamp()")
                .query(Timestamp.class)
                .single()
                .toInstant();
    }
}
