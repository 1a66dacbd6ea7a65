package dev.posterra.tables;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The bytes of a file, in memory or on disk. A failure of the disk is an {@link UncheckedIOException}. */
public final class Content implements AutoCloseable {
    private final long size;
    private final Source source;
    private final Closeable resource;

    private interface Source {
        int read(ByteBuffer into, long position) throws IOException;
    }

    /** Whatever writes a file. */
    public interface Author {
        void write(OutputStream out) throws IOException;
    }

    private Content(long size, Source source, Closeable resource) {
        this.size = size;
        this.source = source;
        this.resource = resource;
    }

    public static Content of(byte[] bytes) {
        Source source = (into, position) -> {
            int count = into.remaining();
            into.put(bytes, (int) position, count);
            return count;
        };
        return new Content(bytes.length, source, () -> {});
    }

    public static Content open(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file);
        return new Content(channel.size(), channel::read, channel);
    }

    /** In a temporary file, which goes when this is closed or the process dies. */
    public static Content spool(Author author) throws IOException {
        FileChannel channel = FileChannel.open(
                Files.createTempFile("posterra-", ".upload"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 18);
            author.write(out);
            out.flush();
            return new Content(channel.size(), channel::read, channel);
        } catch (IOException | RuntimeException failure) {
            channel.close();
            throw failure;
        }
    }

    public long size() {
        return size;
    }

    /** Up to {@code count} bytes: fewer where the file ends. */
    byte[] bytes(long position, int count) {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(count, size - position))];
        fill(ByteBuffer.wrap(bytes), position);
        return bytes;
    }

    private void fill(ByteBuffer buffer, long position) {
        try {
            for (long at = position; buffer.hasRemaining(); ) {
                int count = source.read(buffer, at);
                if (count < 0) {
                    throw new EOFException("The file has become shorter");
                }
                at += count;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** From the start. It needs no closing. */
    public InputStream stream() {
        return new InputStream() {
            private long position;

            @Override
            public int read() {
                return position < size ? bytes(position++, 1)[0] & 0xff : -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                int count = (int) Math.min(length, size - position);
                fill(ByteBuffer.wrap(into, offset, count), position);
                position += count;
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    @Override
    public void close() {
        try {
            resource.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
