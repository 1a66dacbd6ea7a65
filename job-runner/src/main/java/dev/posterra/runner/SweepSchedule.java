package dev.posterra.runner;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.sweep.RetentionSettings;
import dev.posterra.store.sweep.Sweeper;
import dev.posterra.store.sweep.Swept;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Has one runner at a time sweep the object store, on a thread that is no job's slot. */
@Component
@EnableConfigurationProperties(RetentionSettings.class)
class SweepSchedule implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(SweepSchedule.class);
    private static final Duration LONGEST_POLL = Duration.ofSeconds(15);

    /** A sweep can be cut off anywhere, and jobs need the time to checkpoint. */
    private static final Duration TO_STOP = Duration.ofSeconds(1);

    private final DataSource dataSource;
    private final Sweeper sweeper;
    private final MeterRegistry meters;
    private final Duration interval;
    private final Duration poll;
    private final Duration heartbeat;
    private final AtomicLong spared = new AtomicLong();
    private volatile boolean running;
    private @Nullable Scheduler scheduler;

    SweepSchedule(
            DataSource dataSource,
            TransactionTemplate transactions,
            ObjectStore objects,
            JobStore jobs,
            RetentionSettings retention,
            RunnerSettings runner,
            MeterRegistry meters) {
        this.dataSource = dataSource;
        this.meters = meters;
        sweeper = new Sweeper(JdbcClient.create(dataSource), transactions, objects, jobs, retention);
        interval = retention.sweepInterval();
        poll = Collections.min(List.of(interval, LONGEST_POLL));
        heartbeat = runner.heartbeat();
        meters.gauge("posterra.sweep.spared.folders", spared);
        List.of(Swept.values()).forEach(reason -> count(reason, 0, 0));
        List.of("finished", "failed").forEach(outcome -> meters.counter("posterra.sweeps", "outcome", outcome));
    }

    @Override
    public void start() {
        running = true;
        beginLater();
    }

    /** So that starting the application waits for none of it. */
    private void beginLater() {
        CompletableFuture.delayedExecutor(poll.toMillis(), TimeUnit.MILLISECONDS)
                .execute(this::begin);
    }

    private void begin() {
        if (!running) {
            return;
        }
        RecurringTask<Void> task = Tasks.recurring("sweep", FixedDelay.of(interval))
                .onDeadExecutionRevive()
                .execute((instance, context) -> sweep());
        try {
            Scheduler built = Scheduler.create(dataSource)
                    .startTasks(task)
                    .tableName("sweep_task")
                    .schedulerName(new SchedulerName.Fixed("sweeper-" + UUID.randomUUID()))
                    .threads(1)
                    .pollingInterval(poll)
                    .heartbeatInterval(heartbeat)
                    .shutdownMaxWait(TO_STOP)
                    .build();
            // The scheduler's own start would only log an outage, and then never have the task.
            built.scheduleIfNotExists(task.instance(RecurringTask.INSTANCE), Instant.now());
            adopt(built);
        } catch (RuntimeException outage) {
            LOG.warn("The sweep is not yet scheduled: {}", outage.toString());
            beginLater();
        }
    }

    private synchronized void adopt(Scheduler built) {
        if (running && scheduler == null) {
            built.start();
            scheduler = built;
        }
    }

    private void sweep() {
        boolean finished = false;
        try {
            Sweeper.Remains remains = sweeper.sweep(this::count, () -> !running);
            if (spared.getAndSet(remains.spared()) < remains.spared()) {
                LOG.warn(
                        "{} folders of the object store have no row here and are kept, since another or a newer database"
                                + " may have them. The table lost_folder lists them.",
                        remains.spared());
            }
            finished = remains.undeleted() == 0;
        } catch (CancellationException stopping) {
            return;
        } catch (RuntimeException failure) {
            LOG.warn("The sweep failed, and the next one will do its work", failure);
        }
        meters.counter("posterra.sweeps", "outcome", finished ? "finished" : "failed")
                .increment();
    }

    private void count(Swept reason, int count, long bytes) {
        String label = reason.name().toLowerCase(Locale.ROOT);
        meters.counter("posterra.swept", "reason", label).increment(count);
        meters.counter("posterra.swept.bytes").increment((double) bytes);
    }

    @Override
    public synchronized void stop() {
        running = false;
        if (scheduler != null) {
            scheduler.stop();
            scheduler = null;
        }
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
