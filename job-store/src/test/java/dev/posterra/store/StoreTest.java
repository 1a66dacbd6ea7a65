package dev.posterra.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.store.datasets.DatasetInfo;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.HistoryPoint;
import dev.posterra.store.jobs.Idempotency;
import dev.posterra.store.jobs.JobAttempts;
import dev.posterra.store.jobs.JobKind;
import dev.posterra.store.jobs.JobProgress;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.Needs;
import dev.posterra.store.jobs.NewJob;
import dev.posterra.store.jobs.SupersededException;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

class StoreTest {
    @RegisterExtension
    static final SharedStore STORE = new SharedStore();

    private static final ProjectName PROJECT = new ProjectName("north");

    private final JobStore jobs = STORE.bean(JobStore.class);
    private final JobAttempts attempts = STORE.bean(JobAttempts.class);

    private static NewJob job(UUID... datasets) {
        return new NewJob(
                JobKind.INVERSION,
                "name",
                "psvi",
                0,
                new Needs(1, 1),
                10,
                Specs.job(10),
                Set.of(datasets),
                Optional.empty(),
                List.of("a, \"b\" {c}"));
    }

    private static long count(String table) {
        return STORE.bean(JdbcClient.class)
                .sql("select count(*) from " + table)
                .query(Long.class)
                .single();
    }

    @Test
    void aSimulatedTableIsStoredExactlyWithAFileToMatch() throws IOException {
        DatasetStore datasets = STORE.bean(DatasetStore.class);
        Table gather = new Table(2, Map.of(), "km")
                .with("receiverX", new double[] {1 / 3.0, 2})
                .with("trace", Table.Traces.of(2, 0, 1 / 300.0, new double[] {1, 2, 3, 4}));

        UUID id = datasets.add(PROJECT, "gather", gather).id();

        Table stored = datasets.table(PROJECT, id).orElseThrow();
        assertThat(stored.numbers("receiverX")).containsExactly(1 / 3.0, 2);
        assertThat(stored.lengthUnit()).isEqualTo("km");
        assertThat(stored.traces("trace").step()).isEqualTo(1 / 300.0);
        DatasetInfo info = datasets.find(PROJECT, id).orElseThrow();
        try (InputStream content = datasets.content(info, 0, info.sizeBytes())) {
            Table inFile = Reading.of(Reading.SEGY, content.readAllBytes()).table();
            assertThat(inFile.numbers("receiverX")).containsExactly(333.3333, 2000);
            assertThat(inFile.traces("trace").cell(1)).containsExactly(3, 4);
        }
    }

    @Test
    void aJobAndItsQueueEntryAreStoredTogetherOrNotAtAll() {
        long before = count("job");
        long queued = count("scheduled_tasks");
        assertThatThrownBy(() -> jobs.submit(PROJECT, job(UUID.randomUUID()), Optional.empty()))
                .isInstanceOf(ConflictException.class);
        STORE.bean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            jobs.submit(PROJECT, job(), Optional.empty());
            transaction.setRollbackOnly();
        });
        assertThat(List.of(count("job"), count("scheduled_tasks"))).containsExactly(before, queued);

        JobStatus job = jobs.submit(PROJECT, job(), Optional.empty());

        assertThat(List.of(count("job"), count("scheduled_tasks"))).containsExactly(before + 1, queued + 1);
        assertThat(jobs.find(PROJECT, job.id())).contains(job);
        assertThat(jobs.spec(PROJECT, job.id()).orElseThrow().toString())
                .isEqualTo(Specs.job(10).toString());
    }

    @Test
    void oneKeySentManyTimesAtOnceMakesOneJob() {
        Optional<Idempotency> key = Optional.of(new Idempotency("key", "digest"));
        List<CompletableFuture<UUID>> ids = IntStream.range(0, 6)
                .mapToObj(k -> CompletableFuture.supplyAsync(
                        () -> jobs.submit(PROJECT, job(), key).id(), task -> new Thread(task).start()))
                .toList();
        assertThat(ids.stream().map(CompletableFuture::join).distinct()).hasSize(1);
        assertThatThrownBy(() -> jobs.submit(PROJECT, job(), Optional.of(new Idempotency("key", "other"))))
                .isInstanceOf(ConflictException.class);
    }

    @Test
    void aStalledAttemptCannotOverwriteItsSuccessor() {
        UUID id = jobs.submit(PROJECT, job(), Optional.empty()).id();
        Claim stalled = attempts.claim(id).orElseThrow();
        attempts.change(stalled, row -> row.addCheckpoint(stalled.objectKey("checkpoint-3"), 3, false));
        Claim successor = attempts.claim(id).orElseThrow();
        JobProgress progress = new JobProgress(5, 10, 5, 0, null, null);

        assertThat(successor.checkpointKeys()).containsExactly(stalled.objectKey("checkpoint-3"));
        assertThat(successor.objectKey("checkpoint-3")).isNotEqualTo(stalled.objectKey("checkpoint-3"));
        assertThatThrownBy(() -> attempts.report(stalled, progress, 1, List.of()))
                .isInstanceOf(SupersededException.class);

        attempts.report(successor, progress, 1, List.of(new HistoryPoint(5, 5, null, 2.0, 1)));
        attempts.change(successor, row -> row.finish(JobState.SUCCEEDED, "converged", Instant.now()));
        assertThat(jobs.history(PROJECT, id, 0, 10).items()).containsExactly(new HistoryPoint(5, 5, null, 2.0, 1));
        assertThat(attempts.claim(id)).isEmpty();
        assertThat(jobs.cancel(PROJECT, id).orElseThrow().state()).isEqualTo(JobState.SUCCEEDED);
    }
}
