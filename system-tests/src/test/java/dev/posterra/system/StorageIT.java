package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.S3Server;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two services on a bucket, with a runner that sweeps it all the time. */
class StorageIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    static Path folder;

    private static S3Server s3;
    private static Launched service;
    private static Launched runner;
    private static ContractClient api;

    @BeforeAll
    static void start() throws IOException {
        s3 = new S3Server(folder.resolve("s3"));
        String[] arguments = TestDatabase.create()
                .arguments(
                        Path.of(""),
                        Stream.concat(
                                        Stream.of(s3.arguments()),
                                        Stream.of(
                                                "--posterra.retention.sweep-interval=500ms",
                                                "--posterra.retention.orphan-age=1h"))
                                .toArray(String[]::new));
        service = Jar.API.start(folder, Jar.QUICK_START, Map.of(), arguments);
        runner = Jar.RUNNER.start(folder, Jar.QUICK_START, Map.of(), arguments);
        api = service.api();
    }

    @AfterAll
    static void stop() throws IOException {
        runner.close();
        service.close();
        s3.close();
    }

    private static void awaitMetric(String pattern) throws IOException {
        ContractClient metrics = runner.api();
        await().atMost(PATIENCE)
                .untilAsserted(() ->
                        assertThat(metrics.get("/actuator/prometheus").text()).containsPattern(pattern));
    }

    @Test
    void aJobDeletedWhileTheBucketIsAwayAndADeadUploadAreSwept() throws IOException {
        String job = api.submit(Specs.job(20));
        api.get(api.awaitPosterior(job) + "/statistics").json(200);
        awaitMetric("posterra_sweeps_total\\{outcome=\"finished\"} [1-9]");
        Path objects = s3.bucketFolder().resolve(job.substring("/v1/".length()));
        assertThat(objects).isNotEmptyDirectory();
        Path dead = s3.bucketFolder().resolve("datasets/" + UUID.randomUUID() + "/content");
        Files.createDirectories(dead.getParent());
        Files.setLastModifiedTime(Files.write(dead, new byte[1]), FileTime.fromMillis(0));

        Path aside = Files.move(s3.bucketFolder(), folder.resolve("aside"));
        try {
            assertThat(api.delete(job).status()).isEqualTo(204);
            awaitMetric("posterra_sweeps_total\\{outcome=\"failed\"} [1-9]");
        } finally {
            Files.move(aside, s3.bucketFolder());
        }

        awaitMetric("posterra_swept_total\\{reason=\"deleted\"} 1");
        awaitMetric("posterra_swept_total\\{reason=\"orphan\"} 1");
        assertThat(objects.resolve("attempt-1-posterior.zip")).doesNotExist();
        assertThat(dead).doesNotExist();
    }

    @Test
    void aDownloadCanBeTakenUpAgain() {
        String csv = Specs.csv();
        String content = "/v1/datasets/" + api.upload(csv) + "/content";
        String tag = api.get(content).header("ETag");

        ContractClient.Answer rest = api.get(content, "Range", "bytes=10-", "If-Range", tag);
        ContractClient.Answer beyond = api.get(content, "Range", "bytes=" + csv.length() + "-");

        assertThat(rest.status()).isEqualTo(206);
        assertThat(rest.text()).isEqualTo(csv.substring(10));
        assertThat(rest.header("Content-Range")).isEqualTo("bytes 10-" + (csv.length() - 1) + "/" + csv.length());
        assertThat(api.get(content, "Range", "bytes=2-99999999").text()).isEqualTo(csv.substring(2));
        beyond.json(416);
        assertThat(beyond.header("Content-Range")).isEqualTo("bytes */" + csv.length());
        assertThat(List.of(
                        api.get(content, "Range", "bytes=10-", "If-Range", "\"other\""),
                        api.get(content, "Range", "bytes=0-1,5-6"),
                        api.get(content, "Range", "lines=1-2")))
                .allMatch(whole -> whole.status() == 200 && whole.text().equals(csv));
    }

    @Test
    void aLargeFileGoesUpInPartsAndComesBackWholeOrByRange() throws IOException {
        int samples = 25_000;
        ByteBuffer segy = ByteBuffer.allocate(3600 + 100 * (240 + 4 * samples));
        segy.putShort(3216, (short) 2000).putShort(3220, (short) samples).putShort(3224, (short) 5);
        byte[] file = new byte[segy.limit()];
        segy.putFloat(file.length - 4, 7).get(file);
        String dataset = "datasets/"
                + api.postBytes("/v1/datasets", file).json(201).path("id").asString();
        String content = "/v1/" + dataset + "/content";

        assertThat(Arrays.mismatch(api.get(content).bytes(), file)).isEqualTo(-1);
        assertThat(api.get(content, "Range", "bytes=-4").bytes()).containsExactly(0x40, 0xe0, 0, 0);

        Path stored = s3.bucketFolder().resolve(dataset + "/content");
        Files.write(stored, Arrays.copyOf(file, 1_000_000));
        assertThatThrownBy(() -> api.get(content)).isInstanceOf(UncheckedIOException.class);
        Files.write(stored, Arrays.copyOf(file, 100));
        api.get(content).json(503);

        s3.setFull(true);
        try {
            api.postBytes("/v1/datasets", file).json(503);
        } finally {
            s3.setFull(false);
        }
        assertThat(s3.openUploads()).isEmpty();
    }
}
