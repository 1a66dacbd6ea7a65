package dev.posterra.api.exchange;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that lasts for one request. */
record ScratchFile(Path path) implements AutoCloseable {
    static ScratchFile create() throws IOException {
        return new ScratchFile(Files.createTempFile("posterra-", ".exchange"));
    }

    OutputStream open() throws IOException {
        return new BufferedOutputStream(Files.newOutputStream(path), 1 << 16);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
