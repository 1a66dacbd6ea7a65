package dev.posterra.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.TaskResolver;
import com.github.kagkarlsson.scheduler.event.SchedulerListeners;
import com.github.kagkarlsson.scheduler.jdbc.JdbcTaskRepository;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.Idempotency;
import dev.posterra.store.jobs.JobAttempts;
import dev.posterra.store.jobs.JobKind;
import dev.posterra.store.jobs.JobQueue;
import dev.posterra.store.jobs.JobRow;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.Needs;
import dev.posterra.store.jobs.NewJob;
import dev.posterra.store.jobs.Room;
import dev.posterra.store.jobs.SupersededException;
import dev.posterra.testing.Specs;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

class QueueTest {
    @RegisterExtension
    static final SharedStore STORE = new SharedStore();

    private static final ProjectName PROJECT = new ProjectName("queue");
    private static final Room IDLE = new Room(1000, 1000, 4, 4, true);

    private final JobStore jobs = STORE.bean(JobStore.class);
    private final JobAttempts attempts = STORE.bean(JobAttempts.class);
    private final JobQueue queue = STORE.bean(JobQueue.class);
    private final JdbcClient sql = STORE.bean(JdbcClient.class);

    @BeforeEach
    @AfterEach
    void empty() {
        sql.sql("truncate job, scheduled_tasks cascade").update();
    }

    private static NewJob job(int priority, long bytes, int solves) {
        return new NewJob(
                JobKind.INVERSION,
                null,
                "psvi",
                priority,
                new Needs(bytes, solves),
                1,
                Specs.job(1),
                Set.of(),
                Optional.empty(),
                List.of());
    }

    private UUID submit(int priority, long bytes, int solves) {
        return jobs.submit(PROJECT, job(priority, bytes, solves), Optional.empty())
                .id();
    }

    private JobStatus status(UUID id) {
        return jobs.find(PROJECT, id).orElseThrow();
    }

    /** db-scheduler's own access to its table, as a runner with this much room has it. */
    private JdbcTaskRepository runner(Room room) {
        return new JdbcTaskRepository(
                STORE.bean(DataSource.class),
                true,
                JobQueue.admitting(() -> room),
                JdbcTaskRepository.DEFAULT_TABLE_NAME,
                new TaskResolver(
                        SchedulerListeners.NOOP,
                        queue::now,
                        List.of(Tasks.oneTime(JobQueue.TASK).execute((task, context) -> {}))),
                new SchedulerName.Fixed("test"),
                true,
                queue::now);
    }

    private List<Execution> pick(Room room) {
        return runner(room).lockAndGetDue(queue.now(), 10);
    }

    private List<UUID> take(Room room) {
        return pick(room).stream().map(entry -> UUID.fromString(entry.getId())).toList();
    }

    @Test
    void jobsLeaveOneAtATimeByPriorityAndThenByAge() {
        List<UUID> ids = IntStream.of(0, -5, 7, 0, 7)
                .mapToObj(priority -> submit(priority, 1, 1))
                .toList();
        for (int place : new int[] {2, 4, 0, 3, 1}) {
            assertThat(take(IDLE)).containsExactly(ids.get(place));
        }
        assertThat(take(IDLE)).isEmpty();
    }

    @Test
    void aJobWaitsForMemoryAndCoresAndNoSmallerOneOvertakesIt() {
        UUID large = submit(0, 800, 64);
        UUID small = submit(0, 10, 1);

        assertThat(take(new Room(1000, 799, 4, 4, false))).isEmpty();
        assertThat(take(new Room(1000, 1000, 4, 3, false))).isEmpty();
        assertThat(take(new Room(1000, 800, 4, 4, false))).containsExactly(large);
        assertThat(take(new Room(1000, 200, 4, 0, false))).isEmpty();
        assertThat(take(new Room(1000, 200, 4, 1, false))).containsExactly(small);
    }

    @Test
    void aRunnerPassesOverAJobThatItCouldNeverHoldAndSaysSo() {
        UUID huge = submit(9, 1001, 1);
        UUID small = submit(0, 10, 1);
        queue.explainTooLarge(IDLE.memoryBytes());

        assertThat(status(huge).waitReason()).contains("larger runner");
        assertThat(status(small).waitReason()).isNull();
        assertThat(take(IDLE)).containsExactly(small);
        assertThat(take(IDLE)).isEmpty();
        assertThat(take(new Room(2000, 2000, 1, 1, true))).containsExactly(huge);
        assertThat(attempts.claim(huge).orElseThrow().job().waitReason()).isNull();
    }

    @Test
    void aCancelledJobLeavesTheQueueOrGoesToItsHead() {
        UUID fresh = submit(0, 1, 1);
        UUID deleted = submit(0, 1, 1);
        UUID urgent = submit(100, 1, 1);
        UUID begun = submit(-100, 1, 1);
        attempts.change(attempts.claim(begun).orElseThrow(), row -> row.release(null, Instant.now()));
        jobs.cancel(PROJECT, fresh);
        jobs.cancel(PROJECT, begun);
        jobs.delete(PROJECT, deleted);

        assertThat(Stream.generate(() -> take(IDLE)).limit(3))
                .containsExactly(List.of(begun), List.of(urgent), List.of());
    }

    @Test
    void aProjectsQueueIsBoundedEvenForSubmissionsAtOnce() {
        Optional<Idempotency> key = Optional.of(new Idempotency("key", "digest"));
        UUID first = jobs.submit(PROJECT, job(0, 1, 1), key).id();
        List<CompletableFuture<Boolean>> refusals = IntStream.range(0, 2 * SharedStore.QUEUE_LIMIT)
                .mapToObj(k -> CompletableFuture.supplyAsync(() -> submit(0, 1, 1), task -> new Thread(task).start())
                        .handle((id, failure) -> failure != null && failure.getCause() instanceof QueueFullException))
                .toList();
        assertThat(refusals.stream().filter(CompletableFuture::join)).hasSize(SharedStore.QUEUE_LIMIT + 1);
        assertThat(jobs.count(JobState.QUEUED)).isEqualTo(SharedStore.QUEUE_LIMIT);

        assertThat(jobs.submit(PROJECT, job(0, 1, 1), key).id()).isEqualTo(first);
        assertThat(jobs.submit(new ProjectName("other"), job(0, 1, 1), key).id())
                .isNotEqualTo(first);
        attempts.claim(first);
        assertThat(status(submit(0, 1, 1)).state()).isEqualTo(JobState.QUEUED);
    }

    private Claim loseRunner(UUID id, int mostLosses) {
        Execution entry = pick(IDLE).get(0);
        Claim claim = attempts.claim(id).orElseThrow();
        assertThat(attempts.lose(entry, mostLosses)).isPresent();
        assertThat(attempts.lose(entry, mostLosses)).isEmpty();
        runner(IDLE).reschedule(entry, entry.executionTime, null, null, 0);
        return claim;
    }

    @Test
    void aJobThatKeepsLosingRunnersRunsAloneAndThenFails() {
        UUID id = submit(0, 1, 1);
        Claim first = loseRunner(id, 3);
        assertThat(status(id).waitReason()).contains("died");
        assertThatThrownBy(() -> attempts.change(first, row -> {})).isInstanceOf(SupersededException.class);
        assertThat(queue.find(id).orElseThrow().runsAlone()).isFalse();

        loseRunner(id, 3);
        assertThat(queue.find(id).orElseThrow().runsAlone()).isTrue();
        assertThat(take(new Room(1000, 900, 4, 3, false))).isEmpty();

        loseRunner(id, 3);
        assertThat(status(id).state()).isEqualTo(JobState.FAILED);
        assertThat(status(id).error()).contains("in 3 attempts", "memory");
        assertThat(queue.find(id)).isEmpty();
    }

    @Test
    void lateNewsOfADeadRunnerDoesNotEndItsSuccessor() {
        UUID id = submit(0, 1, 1);
        Execution dead = pick(IDLE).get(0);
        runner(IDLE).reschedule(dead, dead.executionTime, null, null, 0);
        assertThat(take(IDLE)).containsExactly(id);
        attempts.claim(id);

        assertThat(attempts.lose(dead, 1)).isEmpty();
        assertThat(status(id).state()).isEqualTo(JobState.RUNNING);
    }

    @Test
    void twoCheckpointsAreKeptAndOnlyProgressForgivesLosses() {
        UUID id = submit(0, 1, 1);
        loseRunner(id, 9);
        loseRunner(id, 9);
        Claim claim = attempts.claim(id).orElseThrow();

        assertThat(addCheckpoint(claim, "a", 5, false)).isEmpty();
        assertThat(addCheckpoint(claim, "b", 5, true)).isEmpty();
        assertThat(addCheckpoint(claim, "b", 5, true)).isEmpty();
        assertThat(queue.find(id).orElseThrow().runsAlone()).isTrue();
        assertThat(addCheckpoint(claim, "c", 6, true)).containsExactly("a");
        assertThat(queue.find(id).orElseThrow().runsAlone()).isFalse();
        List<String> dropped = attempts.write(claim, JobRow::dropCheckpoints);
        assertThat(dropped).containsExactly("c", "b");
    }

    private List<String> addCheckpoint(Claim claim, String key, long iteration, boolean forgives) {
        return attempts.write(claim, row -> row.addCheckpoint(key, iteration, forgives));
    }

    @Test
    void aJobOutwaitsAnOutageForAsLongAsItsPatience() {
        UUID id = submit(0, 1, 1);
        Instant start = Instant.now();
        List<JobState> states = IntStream.of(0, 23, 25)
                .mapToObj(hours -> {
                    attempts.change(
                            attempts.claim(id).orElseThrow(),
                            row -> row.meetOutage(
                                    "Cannot write", Duration.ofDays(1), start.plus(Duration.ofHours(hours))));
                    return status(id).state();
                })
                .toList();
        assertThat(states).containsExactly(JobState.QUEUED, JobState.QUEUED, JobState.FAILED);
        assertThat(status(id).error()).startsWith("Cannot write");
    }

    @Test
    void anErrorWithANulCanBeStored() {
        UUID id = submit(0, 1, 1);
        attempts.change(attempts.claim(id).orElseThrow(), row -> row.fail("error", "a\0b", Instant.now()));
        assertThat(status(id).error()).isEqualTo("a b");
    }

    /** The driver switches to a generic plan at a statement's fifth use, so each is used more often than that. */
    @Test
    void amongAHundredThousandJobsAPageReadsOnlyItsOwnRows() {
        UUID oldest = submit(0, 1, 1);
        ProjectName crowded = new ProjectName("crowded");
        sql.sql("""
                insert into job (id, project, kind, state, attempt, cancel_requested, iteration, iterations,
                    gradient_evaluations, undone_steps, solver_seconds, warnings, created_at, queued_at, finished_at)
                select gen_random_uuid(), 'crowded', 'INVERSION', case when k < 20 then 'FAILED' else 'SUCCEEDED' end,
                    1, false, 1, 1, 1, 0, 1, '{}', now(), now(), now() from generate_series(1, 100000) k;
                analyze job""").update();
        STORE.bean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            long before = rowsRead();
            for (int round = 0; round < 12; round++) {
                assertThat(jobs.list(crowded, Optional.empty(), Long.MAX_VALUE, 10)
                                .items())
                        .hasSize(10);
                assertThat(jobs.list(crowded, Optional.of(JobState.FAILED), Long.MAX_VALUE, 10)
                                .items())
                        .hasSize(10);
                assertThat(jobs.list(crowded, Optional.of(JobState.SUCCEEDED), 50_000, 10)
                                .items())
                        .hasSize(10);
                assertThat(jobs.list(PROJECT, Optional.empty(), Long.MAX_VALUE, 10)
                                .items())
                        .extracting(JobStatus::id)
                        .containsExactly(oldest);
                assertThat(jobs.count(JobState.QUEUED)).isEqualTo(1);
                assertThat(queue.longestWait()).isNotNaN();
            }
            assertThat(rowsRead() - before).isBetween(12L * 31, 12L * 100);
        });
    }

    private long rowsRead() {
        return sql.sql("select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables where relname = 'job'")
                .query(Long.class)
                .single();
    }
}
