package dev.posterra.store.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.external.BlackBoxPhysics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.store.Outages;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SharedStore;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobAttempts;
import dev.posterra.store.jobs.JobKind;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.Needs;
import dev.posterra.store.jobs.NewJob;
import dev.posterra.store.objects.FolderObjectStore;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.objects.ObjectStoreSettings;
import dev.posterra.store.objects.S3Settings;
import dev.posterra.store.posteriors.PosteriorStore;
import dev.posterra.store.posteriors.StoredBlocks;
import dev.posterra.tables.Table;
import dev.posterra.testing.S3Server;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Each test sweeps an object store of its own, which deletions through the shared context do not reach. */
class SweeperTest {
    @RegisterExtension
    static final SharedStore STORE = new SharedStore();

    private static final Duration DAY = Duration.ofDays(1);

    private final ProjectName project = new ProjectName("sweep-" + UUID.randomUUID());
    private final JdbcClient sql = STORE.bean(JdbcClient.class);
    private final JobStore jobs = STORE.bean(JobStore.class);
    private final JobAttempts attempts = STORE.bean(JobAttempts.class);
    private final Map<Swept, Integer> swept = new EnumMap<>(Swept.class);
    private final List<UUID> submitted = new ArrayList<>();

    @TempDir
    Path files;

    private ObjectStore objects;

    @BeforeEach
    void openAndSweepOnce() {
        objects = new FolderObjectStore(files);
        sql.sql("delete from lost_folder").update();
        sweep();
    }

    @AfterEach
    void leaveTheQueueAsItWas() {
        for (UUID job : submitted) {
            sql.sql("delete from scheduled_tasks where task_instance = ?")
                    .param(job.toString())
                    .update();
        }
        sql.sql("delete from job where project = ?").param(project.value()).update();
    }

    private Sweeper sweeper(@Nullable Duration retention) {
        return new Sweeper(
                sql, STORE.bean(TransactionTemplate.class), objects, jobs, new RetentionSettings(retention, DAY, DAY));
    }

    private Sweeper.Remains sweep(@Nullable Duration retention) {
        return sweeper(retention)
                .sweep((reason, count, bytes) -> swept.merge(reason, count, Integer::sum), () -> false);
    }

    private Sweeper.Remains sweep() {
        return sweep(null);
    }

    /** Written three days ago. */
    private String old(String key) throws IOException {
        Path file = files.resolve(key);
        Files.createDirectories(file.getParent());
        Files.write(file, new byte[1]);
        backdate(key);
        return key;
    }

    private void backdate(String key) throws IOException {
        Files.setLastModifiedTime(
                files.resolve(key), FileTime.from(Instant.now().minus(DAY.multipliedBy(3))));
    }

    private String orphan() throws IOException {
        return old("datasets/" + UUID.randomUUID() + "/content");
    }

    private List<String> left() throws IOException {
        try (Stream<Path> all = Files.walk(files)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> files.relativize(file).toString())
                    .filter(key -> !key.startsWith("installations/"))
                    .toList();
        }
    }

    private Claim start(Optional<UUID> origin) {
        NewJob job = new NewJob(
                JobKind.INVERSION, null, "nuts", 0, new Needs(1, 1), 10, Specs.job(10), Set.of(), origin, List.of());
        UUID id = jobs.submit(project, job, Optional.empty()).id();
        submitted.add(id);
        return attempts.claim(id).orElseThrow();
    }

    private String checkpoint(Claim claim, int iteration) throws IOException {
        String key = old(claim.objectKey("checkpoint-" + iteration));
        attempts.change(claim, row -> row.addCheckpoint(key, iteration, false));
        return key;
    }

    private StoredBlocks blocks(Claim claim) {
        return new StoredBlocks(objects, claim.objectKey("posterior"), claim.attempt());
    }

    private String block(Claim claim, int number) {
        return blocks(claim).key(number, blocks(claim).put(number, new double[] {number, 0, 0}));
    }

    private UUID finish(Claim claim, JobState state, int... receipts) {
        Prior prior = Prior.of(List.of(BlackBoxPhysics.field(1)), new Marginal.Normal(0, 1));
        Ensemble ensemble = Ensemble.of(prior, new SampleTable(1, 1, 1, receipts, new double[3], blocks(claim)));
        String key = claim.objectKey("posterior");
        objects.put(key, new PosteriorFile(ensemble, Specs.json("{}"), Table.ofValues(new double[1])).write());
        UUID id = UUID.randomUUID();
        attempts.change(claim, row -> {
            STORE.bean(PosteriorStore.class).add(project, id, claim.jobId(), Specs.json("{}"), key);
            row.setPosterior(id);
            row.finish(state, "done", Instant.now());
            row.dropCheckpoints();
        });
        return id;
    }

    @Test
    void onlyOurOwnDeadUploadsGo() throws IOException {
        UUID dataset = STORE.bean(DatasetStore.class)
                .add(project, null, Table.ofValues(new double[1]))
                .id();
        String dead = orphan();
        old("posteriors/" + UUID.randomUUID() + "/samples/attempt-1-block-0.zip");
        old(orphan() + "." + UUID.randomUUID() + ".partial");
        String slow = orphan();
        objects.put(slow.replace("content", "rows-0.zip"), new byte[1]);
        String writing = slow + "." + UUID.randomUUID() + ".partial";
        Files.createFile(files.resolve(writing));
        List<String> kept = List.of(
                slow,
                slow.replace("content", "rows-0.zip"),
                writing,
                old("datasets/" + dataset + "/content"),
                old("datasets/survey/content"),
                old("jobs/" + UUID.randomUUID() + "/output.parquet"),
                old("backups/" + UUID.randomUUID() + "/content"));

        sweep();

        assertThat(left()).containsExactlyInAnyOrderElementsOf(kept);
        assertThat(files.resolve(dead).getParent()).doesNotExist();
        assertThat(swept).containsEntry(Swept.ORPHAN, 3);
    }

    @Test
    void aPartialFileGoesFromAFolderThatStays() throws IOException {
        String checkpoint = checkpoint(start(Optional.empty()), 1);
        old(checkpoint + "." + UUID.randomUUID() + ".partial");
        sweep();
        assertThat(left()).containsExactly(checkpoint);
        assertThat(swept).containsEntry(Swept.UNFINISHED_WRITE, 1);
    }

    @Test
    void agesAreByTheStoresClock() throws IOException {
        String recent = orphan();
        ObjectStore real = objects;
        // A store whose clock is three days behind ours gives every new object such a time.
        objects = (ObjectStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ObjectStore.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(real, arguments);
                    if (method.getName().equals("put")) {
                        backdate((String) arguments[0]);
                    }
                    return result;
                });
        sweep();
        assertThat(left()).containsExactly(recent);
    }

    @Test
    void anUploadThatWakesAfterItsSweepGetsNoRow() throws IOException {
        UUID id = UUID.randomUUID();
        String key = old("posteriors/" + id + "/posterior.zip");
        sweep();

        assertThatThrownBy(() -> STORE.bean(PosteriorStore.class).add(project, id, null, Specs.json("{}"), key))
                .matches(Outages::isOutage)
                .hasStackTraceContaining("orphan-age");
    }

    @Test
    void aDeletionDuringAnOutageIsFinishedAtOnce() throws IOException {
        DatasetStore datasets = STORE.bean(DatasetStore.class);
        UUID dataset =
                datasets.add(project, null, Table.ofValues(new double[1])).id();
        objects.put("datasets/" + dataset + "/content", new byte[1]);
        Claim claim = start(Optional.empty());
        block(claim, 0);
        objects.put(claim.objectKey("anything"), new byte[1]);
        jobs.delete(project, claim.jobId());
        datasets.delete(project, dataset);

        sweep();

        assertThat(left()).isEmpty();
        assertThat(swept).containsEntry(Swept.DELETED, 3);
    }

    @Test
    void aRunningJobLosesOnlyOldCheckpoints() throws IOException {
        Claim first = start(Optional.empty());
        checkpoint(first, 9);
        String previous = checkpoint(first, 10);
        old(first.objectKey("checkpoint-500"));
        Claim second = attempts.claim(first.jobId()).orElseThrow();
        old(second.objectKey("checkpoint-20"));
        List<String> kept = List.of(
                previous,
                checkpoint(second, 30),
                old(second.objectKey("checkpoint-100")),
                old(second.objectKey("posterior")),
                block(first, 0),
                block(second, 0));

        sweep();

        assertThat(left()).containsExactlyInAnyOrderElementsOf(kept);
    }

    @Test
    void aPosteriorKeepsItsBlocksOfEveryAttempt() throws IOException {
        Claim first = start(Optional.empty());
        String inherited = block(first, 0);
        block(first, 1);
        checkpoint(first, 1);
        old(first.objectKey("posterior"));
        Claim second = attempts.claim(first.jobId()).orElseThrow();
        String own = block(second, 1);
        finish(second, JobState.SUCCEEDED, 1, 2);

        sweep();

        assertThat(left()).containsExactlyInAnyOrder(inherited, own, second.objectKey("posterior"));
        assertThat(swept).containsEntry(Swept.SUPERSEDED, 3);
    }

    @Test
    void aCancelledJobLosesBlocksBeyondItsPosteriorUnlessThatIsDamaged() throws IOException {
        Claim first = start(Optional.empty());
        String used = block(first, 0);
        block(first, 1);
        Claim second = attempts.claim(first.jobId()).orElseThrow();
        finish(second, JobState.CANCELLED, 1);
        String posterior = second.objectKey("posterior");
        byte[] whole = objects.get(posterior);

        objects.put(posterior, Arrays.copyOf(whole, 100));
        sweep();
        assertThat(left()).hasSize(3);

        objects.put(posterior, whole);
        sweep();
        assertThat(left()).containsExactlyInAnyOrder(used, posterior);
    }

    @Test
    void aFailedJobKeepsItsCheckpointWithItsBlocks() throws IOException {
        Claim claim = start(Optional.empty());
        List<String> kept = List.of(checkpoint(claim, 5), block(claim, 0));
        old(claim.objectKey("checkpoint-6"));
        Claim early = start(Optional.empty());
        block(early, 0);
        Stream.of(claim, early).forEach(each -> attempts.change(each, row -> row.fail("error", "no", Instant.now())));

        sweep();

        assertThat(left()).containsExactlyInAnyOrderElementsOf(kept);
    }

    @Test
    void retentionSparesWhatIsRecentUnfinishedOrNeeded() {
        Claim expired = start(Optional.empty());
        Claim needed = start(Optional.empty());
        Claim recent = start(Optional.empty());
        finish(expired, JobState.SUCCEEDED);
        Claim running = start(Optional.of(finish(needed, JobState.SUCCEEDED)));
        sql.sql("update job set finished_at = finished_at - interval '31 days',"
                        + " created_at = created_at - interval '40 days' where project = ?")
                .param(project.value())
                .update();
        finish(recent, JobState.SUCCEEDED);
        sweep();
        assertThat(jobs.find(project, expired.jobId())).isPresent();

        sweep(Duration.ofDays(30));

        assertThat(submitted.stream().filter(id -> jobs.find(project, id).isPresent()))
                .containsExactly(needed.jobId(), recent.jobId(), running.jobId());
        assertThat(objects.find(expired.objectKey("posterior"))).isEmpty();
        assertThat(objects.find(needed.objectKey("posterior"))).isPresent();
        assertThat(swept).containsEntry(Swept.EXPIRED_JOB, 1);
    }

    @Test
    void anEmptyDatabaseTakesNothingFromAFullStore() throws IOException {
        Path formerMark = files.resolve("installations").toFile().listFiles()[0].toPath();
        sql.sql("delete from installation").update();
        List<String> theirs = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            theirs.add(orphan());
            assertThat(sweep().spared()).isEqualTo(theirs.size());
        }
        theirs.add(orphan());
        Files.delete(formerMark);
        sweep();
        orphan();

        sweep();

        assertThat(left()).containsExactlyInAnyOrderElementsOf(theirs);
    }

    @Test
    void aRestoredDatabaseSparesWhatCameAfterItsBackupUntilToldOtherwise() throws IOException {
        Map<String, Object> backup =
                sql.sql("select * from installation").query().singleRow();
        sweep();
        String newer = orphan();
        sql.sql("update installation set last_mark = :last_mark, next_mark = :next_mark")
                .params(backup)
                .update();

        assertThatThrownBy(() -> sweeper(null).sweep((reason, count, bytes) -> {}, () -> true))
                .isInstanceOf(CancellationException.class);
        sweep();
        orphan();
        sweep();
        assertThat(left()).containsExactly(newer);

        sql.sql("delete from lost_folder where fate = 'spared'").update();
        sweep();
        assertThat(left()).isEmpty();
    }

    @Test
    void aFullBucketIsSweptToo(@TempDir Path home) throws IOException {
        try (S3Server server = new S3Server(home);
                ObjectStore bucket = new ObjectStoreSettings(
                                null,
                                new S3Settings(
                                        S3Server.BUCKET,
                                        "",
                                        "http://127.0.0.1:" + server.port(),
                                        S3Server.REGION,
                                        true,
                                        S3Server.ACCESS_KEY,
                                        S3Server.SECRET_KEY,
                                        Duration.ofSeconds(20)))
                        .open()) {
            objects = bucket;
            files = server.bucketFolder();
            sweep();
            // The first of these is cut in two by the end of a page, and only its second half is recent.
            String slow = "datasets/" + new UUID(0, 1);
            for (int k = 0; k < 1000; k++) {
                old(slow + "/rows-" + k + ".zip");
            }
            objects.put(slow + "/table.zip", new byte[1]);
            String dead = orphan();
            server.setFull(true);

            sweep();

            assertThat(left()).hasSize(1001).doesNotContain(dead);
        }
    }
}
