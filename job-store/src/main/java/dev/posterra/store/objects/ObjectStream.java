package dev.posterra.store.objects;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A known number of an object's bytes. If their source breaks or ends early, it is opened again where it stopped. */
final class ObjectStream extends InputStream {
    private static final int ATTEMPTS_WITHOUT_PROGRESS = 3;

    private final String key;
    private final Source source;
    private final long end;
    private long position;
    private @Nullable InputStream current;

    interface Source {
        InputStream openAt(long position) throws IOException;
    }

    ObjectStream(String key, InputStream first, long offset, long length, Source source) {
        this.key = key;
        this.source = source;
        current = first;
        position = offset;
        end = offset + length;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, into.length);
        if (length == 0) {
            return 0;
        }
        if (position == end) {
            return -1;
        }
        for (int attempt = 1; ; attempt++) {
            try {
                if (current == null) {
                    current = source.openAt(position);
                }
                int count = current.read(into, offset, (int) Math.min(length, end - position));
                if (count < 0) {
                    throw new EOFException("It ends " + (end - position) + " bytes early");
                }
                position += count;
                return count;
            } catch (IOException | RuntimeException broken) {
                // A source that cannot be opened has had its own retries.
                boolean opened = current != null;
                release();
                if (!opened || attempt == ATTEMPTS_WITHOUT_PROGRESS) {
                    throw Keys.outage("read", key, broken);
                }
            }
        }
    }

    private void release() {
        InputStream closing = current;
        current = null;
        try {
            if (closing != null) {
                closing.close();
            }
        } catch (IOException | RuntimeException ignored) {
            // Nothing more is wanted from it.
        }
    }

    @Override
    public void close() {
        position = end;
        release();
    }
}
