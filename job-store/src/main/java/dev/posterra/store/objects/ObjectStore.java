package dev.posterra.store.objects;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Bytes under keys such as {@code jobs/<id>/posterior-1.zip}. Keys are made by us, never by users. A failure of the
 * store is an {@link UncheckedIOException}, also while a stream is read.
 */
public interface ObjectStore extends AutoCloseable {
    /** An object in a listing. Its time is by the store's clock, which need not agree with ours. */
    record Entry(String key, long size, Instant modified) {}

    /** Writes the object whole or not at all, and durably. */
    default void put(String key, byte[] content) {
        put(key, new ByteArrayInputStream(content), content.length);
    }

    /** The same for the {@code size} bytes of a stream, which are never all in memory. */
    void put(String key, InputStream content, long size);

    /** Streams an object that a row refers to. The caller closes it. */
    InputStream open(String key);

    /** The same for {@code length} bytes, at least one, which must lie within the object. */
    InputStream open(String key, long offset, long length);

    /** Nothing only if the store is there and says that it has no such object. */
    Optional<byte[]> find(String key);

    /** An object that a row refers to. */
    default byte[] get(String key) {
        return find(key)
                .orElseThrow(() ->
                        new UncheckedIOException(new NoSuchFileException(key, null, "missing from the object store")));
    }

    /** The bytes in an object that a row refers to. */
    long size(String key);

    /** Gives the objects whose keys continue this one with a slash, a thousand at most at a time, folder by folder. */
    void list(String folder, Consumer<List<Entry>> pages);

    /**
     * Deletes the object with this key, and all whose keys continue it with a slash. This is for what no row refers to,
     * so a failure is only logged: the sweep finishes the work.
     */
    void delete(String key);

    /** Deletes exactly these objects, and returns the reason for each that stays. One that is absent counts as deleted. */
    Map<String, String> deleteAll(List<String> keys);

    /** Frees what writes left behind that were unfinished at that time by the store's clock, and counts them. */
    int abortWrites(String folder, Predicate<String> ofKey, Instant before);

    @Override
    default void close() {}
}
