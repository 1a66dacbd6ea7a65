package dev.posterra.runner;

import static java.util.Objects.requireNonNullElse;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.posterra.store.jobs.JobQueue;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Takes the jobs that this runner has room for from the queue, for as long as the application runs. */
@Component
class QueueWorker implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(QueueWorker.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int MOST_SECONDS_AFTER_OUTAGE = 60;

    /** db-scheduler waits this long, interrupts, and waits as long again. */
    private static final Duration TO_CHECKPOINT = Duration.ofMinutes(2);

    private final JobQueue queue;
    private final JobExecutor executor;
    private final Capacity capacity;
    private final Duration heartbeat;
    private final QueueClock clock;
    private final Scheduler scheduler;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "posterra-queue"));

    QueueWorker(
            DataSource dataSource, JobQueue queue, JobExecutor executor, Capacity capacity, RunnerSettings settings) {
        this.queue = queue;
        this.executor = executor;
        this.capacity = capacity;
        heartbeat = settings.heartbeat();
        clock = new QueueClock(queue::now, System::nanoTime, heartbeat.multipliedBy(3));
        scheduler = Scheduler.create(
                        dataSource,
                        Tasks.custom(JobQueue.TASK)
                                .onDeadExecution(this::takeBack)
                                .onFailure(this::retryLater)
                                .execute(this::run))
                .schedulerName(new SchedulerName.Fixed("runner-" + UUID.randomUUID()))
                .threads(requireNonNullElse(settings.slots(), capacity.cores()))
                // The other way of polling piles up its candidates in memory for as long as every thread is busy.
                .pollUsingLockAndFetch(0.99, 1)
                .jdbcCustomization(JobQueue.admitting(capacity::room))
                .enablePriority()
                .clock(clock)
                .pollingInterval(POLL)
                .heartbeatInterval(heartbeat)
                .missedHeartbeatsLimit(RunnerSettings.MISSED_HEARTBEATS)
                .shutdownMaxWait(TO_CHECKPOINT)
                .build();
    }

    private CompletionHandler<Void> run(TaskInstance<Void> task, ExecutionContext context) {
        UUID id = UUID.fromString(task.getId());
        Optional<JobQueue.Entry> entry = queue.find(id);
        if (entry.isEmpty()) {
            return new CompletionHandler.OnCompleteRemove<>();
        }
        // The room that the queue was asked with may have been taken since.
        Optional<Capacity.Lease> room = capacity.tryLease(entry.get());
        if (room.isEmpty()) {
            return QueueWorker::handBack;
        }
        scheduler.triggerCheckForDueExecutions();
        try (Capacity.Lease lease = room.get()) {
            boolean unfinished = executor.execute(id, lease.threads(), context.getSchedulerState()::isShuttingDown);
            return unfinished ? QueueWorker::handBack : new CompletionHandler.OnCompleteRemove<>();
        } finally {
            scheduler.triggerCheckForDueExecutions();
        }
    }

    /** A job that is handed back keeps its time, and so its place in the queue. */
    private static void handBack(ExecutionComplete execution, ExecutionOperations<Void> operations) {
        operations.reschedule(execution, execution.getExecution().executionTime);
    }

    /** After an outage of the database every heartbeat is old, and the runners must have time to send new ones. */
    private void takeBack(ExecutionComplete dead, ExecutionOperations<Void> operations) {
        if (clock.hasBeenSteadyFor(heartbeat.multipliedBy(RunnerSettings.MISSED_HEARTBEATS))) {
            executor.abandon(dead.getExecution());
            handBack(dead, operations);
        }
    }

    private void retryLater(ExecutionComplete failed, ExecutionOperations<Void> operations) {
        double seconds = Math.pow(2, failed.getExecution().consecutiveFailures);
        operations.reschedule(failed, clock.now().plusSeconds((long) Math.min(MOST_SECONDS_AFTER_OUTAGE, seconds)));
    }

    private void keepInTouch() {
        try {
            clock.readDatabase();
            queue.explainTooLarge(capacity.room().memoryBytes());
            scheduler.resume();
        } catch (RuntimeException outage) {
            // Polling would log the same failure five times a second.
            if (!scheduler.getSchedulerState().isPaused()) {
                LOG.warn("The database does not answer, so no job is taken for now", outage);
            }
            scheduler.pause();
        }
    }

    @Override
    public void start() {
        var unused = timer.scheduleWithFixedDelay(this::keepInTouch, 0, heartbeat.toMillis(), TimeUnit.MILLISECONDS);
        scheduler.start();
    }

    /** Returns once the running jobs have been checkpointed and handed back. */
    @Override
    public void stop() {
        scheduler.stop();
        timer.shutdownNow();
    }

    @Override
    public boolean isRunning() {
        return scheduler.getSchedulerState().isStarted()
                && !scheduler.getSchedulerState().isShuttingDown();
    }
}
