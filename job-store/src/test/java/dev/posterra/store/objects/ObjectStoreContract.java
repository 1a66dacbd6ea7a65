package dev.posterra.store.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.store.Outages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every store must do. The tests share one, each in a folder of its own. */
abstract class ObjectStoreContract {
    static final int IN_TWO_PARTS = S3Upload.LEAST_PART + 5;

    abstract ObjectStore store();

    /** Where the store's objects lie as files. */
    abstract Path files();

    /** What the whole store is missing without. */
    abstract Path home();

    static byte[] noise(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    static void assertOutage(ThrowingCallable call) {
        assertThatThrownBy(call).matches(Outages::isOutage, "an outage");
    }

    /** Runs the action once a first part of the content has been read. */
    static InputStream pausing(Runnable action) {
        return new SequenceInputStream(new ByteArrayInputStream(new byte[IN_TWO_PARTS]), new InputStream() {
            @Override
            public int read() {
                action.run();
                return -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                return read();
            }
        });
    }

    List<String> keys(String folder) {
        List<String> keys = new ArrayList<>();
        store().list(folder, page -> page.forEach(entry -> keys.add(entry.key())));
        return keys;
    }

    private int abortAll(String folder) {
        return store().abortWrites(folder, key -> true, Instant.MAX);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, S3Upload.LEAST_PART, IN_TWO_PARTS})
    void anObjectComesBackAsItWent(int size) throws IOException {
        byte[] content = noise(size);
        store().put("whole/object.zip", content);

        assertThat(store().size("whole/object.zip")).isEqualTo(size);
        assertThat(Arrays.mismatch(store().get("whole/object.zip"), content)).isEqualTo(-1);
        try (InputStream in = store().open("whole/object.zip")) {
            assertThat(Arrays.mismatch(in.readAllBytes(), content)).isEqualTo(-1);
        }
    }

    @Test
    void aRangeIsExactlyThoseBytes() throws IOException {
        byte[] content = noise(1000);
        store().put("range/content", content);
        for (int[] range : new int[][] {{0, 1}, {17, 500}, {999, 1000}}) {
            try (InputStream in = store().open("range/content", range[0], range[1] - range[0])) {
                assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(content, range[0], range[1]));
            }
        }
        assertOutage(() -> store().open("range/content", 990, 11).readAllBytes());
    }

    @ParameterizedTest
    @ValueSource(ints = {10, IN_TWO_PARTS})
    void aFailedWriteLeavesTheOldObjectAndNothingElse(int size) {
        store().put("failed/content", new byte[] {7});
        for (int actual : new int[] {size - 1, size + 1}) {
            assertOutage(() -> store().put("failed/content", new ByteArrayInputStream(new byte[actual]), size));
        }
        assertThat(store().get("failed/content")).containsExactly(7);
        assertThat(keys("failed")).containsExactly("failed/content");
        assertThat(abortAll("failed")).isZero();
    }

    @Test
    void anUnfinishedWriteIsUnseenAndCanBeAborted() {
        List<Object> seen = new ArrayList<>();
        InputStream content = pausing(() -> {
            seen.add(keys("unfinished"));
            seen.add(store().abortWrites("unfinished", key -> true, Instant.EPOCH));
            seen.add(store().abortWrites("unfinished", key -> false, Instant.MAX));
            seen.add(store().abortWrites("unfinished", "unfinished/a/content"::equals, Instant.MAX));
        });

        assertOutage(() -> store().put("unfinished/a/content", content, IN_TWO_PARTS));

        assertThat(seen).containsExactly(List.of(), 0, 0, 1);
        assertThat(store().find("unfinished/a/content")).isEmpty();
    }

    @Test
    void deletingTakesAFolderButNotItsNamesakes() {
        for (String key : List.of("delete/b/c.zip", "delete/b/d/e.zip", "delete/bc", "delete/b.zip", "delete/f")) {
            store().put(key, new byte[] {1});
        }
        store().delete("delete/b");
        store().delete("delete/f");
        store().delete("delete/absent");
        assertThat(keys("delete")).containsExactlyInAnyOrder("delete/bc", "delete/b.zip");
    }

    @Test
    void listsAndDeletesGoBeyondAThousand() throws IOException {
        List<String> keys =
                IntStream.range(0, 1003).mapToObj(k -> "many/" + k + ".zip").toList();
        store().put(keys.get(0), new byte[3]);
        for (String key : keys.subList(1, keys.size())) {
            Files.write(files().resolve(key), new byte[3]);
        }
        Files.write(files().resolve("many/not ours.txt"), new byte[3]);
        Instant written =
                Files.getLastModifiedTime(files().resolve(keys.get(0))).toInstant();
        List<List<ObjectStore.Entry>> pages = new ArrayList<>();

        store().list("many", pages::add);

        assertThat(pages).hasSize(2);
        assertThat(pages.stream().flatMap(List::stream))
                .allMatch(entry -> entry.size() == 3 && entry.modified().isAfter(written.minusSeconds(1)))
                .extracting(ObjectStore.Entry::key)
                .containsExactlyInAnyOrderElementsOf(keys);
        assertThat(store().deleteAll(keys)).isEmpty();
        assertThat(store().deleteAll(List.of("many/absent.zip"))).isEmpty();
        assertThat(files().resolve("many").toFile().list()).containsExactly("not ours.txt");
    }

    @Test
    void anAbsentObjectIsToldFromAnAbsentStore() throws IOException {
        store().put("away/checkpoint.zip", new byte[] {1});
        assertThat(store().find("away/other.zip")).isEmpty();
        assertOutage(() -> store().open("away/other.zip"));
        assertOutage(() -> store().size("away/other.zip"));

        Path aside = Files.move(home(), home().resolveSibling("aside"));
        try {
            assertOutage(() -> store().find("away/checkpoint.zip"));
            assertOutage(() -> store().put("away/other.zip", new byte[1]));
            assertOutage(() -> keys("away"));
            store().delete("away");
        } finally {
            Files.move(aside, home());
        }
        assertThat(keys("away")).containsExactly("away/checkpoint.zip");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/a", "a/../../x", "a//b", "a b"})
    void aKeyCannotLeaveTheStore(String key) {
        assertThatThrownBy(() -> store().find(key)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> store().delete(key)).isInstanceOf(IllegalArgumentException.class);
    }
}
