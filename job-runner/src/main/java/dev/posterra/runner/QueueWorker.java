package dev.posterra.runner;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.posterra.store.jobs.JobQueue;
import java.time.Duration;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Takes jobs from the queue for as long as the application runs. */
@Component
class QueueWorker implements SmartLifecycle {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int MISSED_HEARTBEATS = 6;
    private static final Duration AFTER_OUTAGE = Duration.ofSeconds(5);
    private static final Duration TO_CHECKPOINT = Duration.ofMinutes(2);

    private final Scheduler scheduler;
    private final JobExecutor executor;

    QueueWorker(DataSource dataSource, JobExecutor executor, RunnerSettings settings) {
        this.executor = executor;
        scheduler = Scheduler.create(
                        dataSource,
                        Tasks.custom(JobQueue.TASK)
                                .onDeadExecution(QueueWorker::handBack)
                                .onFailure(new FailureHandler.OnFailureRetryLater<>(AFTER_OUTAGE))
                                .execute(this::run))
                .schedulerName(new SchedulerName.Fixed("runner-" + UUID.randomUUID()))
                .threads(settings.slots())
                .pollingInterval(POLL)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(TO_CHECKPOINT)
                .build();
    }

    /** A job that is handed back keeps its time, and so its place at the head of the queue. */
    private static void handBack(ExecutionComplete execution, ExecutionOperations<Void> operations) {
        operations.reschedule(execution, execution.getExecution().executionTime);
    }

    private CompletionHandler<Void> run(TaskInstance<Void> entry, ExecutionContext context) {
        boolean unfinished =
                executor.execute(UUID.fromString(entry.getId()), context.getSchedulerState()::isShuttingDown);
        return unfinished ? QueueWorker::handBack : new CompletionHandler.OnCompleteRemove<>();
    }

    @Override
    public void start() {
        scheduler.start();
    }

    /** Returns once the running jobs have been checkpointed and handed back. */
    @Override
    public void stop() {
        scheduler.stop();
    }

    @Override
    public boolean isRunning() {
        return scheduler.getSchedulerState().isStarted()
                && !scheduler.getSchedulerState().isShuttingDown();
    }
}
