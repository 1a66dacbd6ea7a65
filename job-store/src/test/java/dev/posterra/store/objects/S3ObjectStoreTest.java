package dev.posterra.store.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.testing.S3Server;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class S3ObjectStoreTest extends ObjectStoreContract {
    @TempDir
    static Path folder;

    private static S3Server server;
    private static ObjectStore store;

    @BeforeAll
    static void start() throws IOException {
        server = new S3Server(folder);
        store = connect(server.port(), S3Server.SECRET_KEY, Duration.ofSeconds(20));
    }

    static ObjectStore connect(int port, String secretKey, Duration timeout) {
        return S3ObjectStore.connect(new S3Settings(
                S3Server.BUCKET,
                "/team/v1.0/",
                "http://127.0.0.1:" + port,
                S3Server.REGION,
                null,
                S3Server.ACCESS_KEY,
                secretKey,
                timeout));
    }

    @AfterAll
    static void stop() throws IOException {
        store.close();
        server.close();
    }

    @Override
    ObjectStore store() {
        return store;
    }

    @Override
    Path files() {
        return home().resolve("team/v1.0");
    }

    @Override
    Path home() {
        return server.bucketFolder();
    }

    @Test
    void deniedAccessIsNotAnAbsentObject() {
        try (ObjectStore denied = connect(server.port(), "mistyped", Duration.ofSeconds(20))) {
            assertOutage(() -> denied.find("denied/checkpoint.zip"));
        }
    }

    @Test
    void aFullServerRefusesWritesAndKeepsNoParts() {
        store.put("full/old.zip", new byte[] {1});
        try {
            assertOutage(() -> store.put("full/large", pausing(() -> server.setFull(true)), IN_TWO_PARTS));
            assertThatThrownBy(() -> store.put("full/small", new byte[1])).hasStackTraceContaining("Status Code: 507");
            assertThat(server.openUploads()).isEmpty();
            assertThat(store.get("full/old.zip")).containsExactly(1);
            store.delete("full");
        } finally {
            server.setFull(false);
        }
        assertThat(keys("full")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {IN_TWO_PARTS, 64L << 30, 10_000L * S3Upload.LEAST_PART + 1, 5L << 40})
    void partsAreWithinTheLimitsOfS3(long size) {
        long part = S3Upload.partSize(size);
        assertThat(part).isBetween(5L << 20, 5L << 30);
        assertThat(part * 10_000).isGreaterThanOrEqualTo(size);
    }
}
