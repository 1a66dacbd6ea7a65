package dev.posterra.store.objects;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/**
 * Bytes under keys such as {@code jobs/<id>/posterior-1.zip}. Keys are made by us, never by users. A failure of the
 * store is an {@link UncheckedIOException}.
 */
public interface ObjectStore {
    /** Writes the object whole or not at all, and durably. */
    default void put(String key, byte[] content) {
        put(key, new ByteArrayInputStream(content), content.length);
    }

    /** The same for the {@code size} bytes of a stream, which are never all in memory. */
    void put(String key, InputStream content, long size);

    /** Streams an object that a row refers to. The caller closes it. */
    InputStream open(String key);

    Optional<byte[]> find(String key);

    /** An object that a row refers to. */
    default byte[] get(String key) {
        return find(key)
                .orElseThrow(() ->
                        new UncheckedIOException(new NoSuchFileException(key, null, "missing from the object store")));
    }

    /** Deletes the object with this key, and all whose keys continue it with a slash. */
    void delete(String key);
}
