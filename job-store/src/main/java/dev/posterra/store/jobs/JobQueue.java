package dev.posterra.store.jobs;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import java.time.Instant;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/**
 * The queue, which is db-scheduler's table. An entry is only a job's id. It stays if the job is cancelled or deleted
 * while waiting: the runner that takes it finds nothing to claim.
 */
@Component
public class JobQueue {
    public static final TaskDescriptor<Void> TASK = TaskDescriptor.of("job");

    private final SchedulerClient client;

    JobQueue(DataSource dataSource) {
        client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource))
                .build();
    }

    /** Within the caller's transaction. */
    void add(UUID job, Instant now) {
        client.scheduleIfNotExists(TASK.instance(job.toString()).scheduledTo(now));
    }
}
