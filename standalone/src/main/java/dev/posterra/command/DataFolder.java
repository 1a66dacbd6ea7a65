package dev.posterra.command;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The folder in which an embedded stack keeps everything, and the lock by which one process at a time holds it. */
record DataFolder(Path path) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(200);

    DataFolder {
        path = path.toAbsolutePath().normalize();
    }

    Path database() {
        return path.resolve("postgres");
    }

    Path objects() {
        return path.resolve("objects");
    }

    Path log() {
        return path.resolve("posterra.log");
    }

    private Path lockFile() {
        return path.resolve("lock");
    }

    private Path addressFile() {
        return path.resolve("address");
    }

    /** What a command that only needs some service on this folder gets. */
    sealed interface Access {}

    /** Until it is closed. The system lets go when the process dies, however it dies. */
    record Held(DataFolder folder, FileChannel lock) implements Access, Closeable {
        @Override
        public void close() throws IOException {
            lock.close();
        }
    }

    /** By another process. */
    record Served(URI address) implements Access {}

    /** Whether a stack has at least begun to start here. */
    boolean hasBeenUsed() {
        return Files.exists(lockFile()) || Files.isDirectory(database());
    }

    Held hold() throws IOException {
        Optional<Held> held = tryToHold();
        if (held.isEmpty()) {
            throw inUse();
        }
        return held.get();
    }

    /** A holder that is still starting, or that serves only one short command, is waited for. */
    Access holdOrJoin() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(deadline)) {
            Optional<Held> held = tryToHold();
            if (held.isPresent()) {
                return held.get();
            }
            Optional<URI> address = announced();
            if (address.isPresent()) {
                return new Served(address.get());
            }
            Thread.sleep(POLL.toMillis());
        }
        throw inUse();
    }

    private Optional<Held> tryToHold() throws IOException {
        FileChannel lock;
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException refused) {
            throw new CommandFailure("Cannot write to " + path + ". Give --data-dir a folder of your own.");
        }
        if (lock.tryLock() == null) {
            lock.close();
            return Optional.empty();
        }
        // One that was killed has left its address.
        Files.deleteIfExists(addressFile());
        return Optional.of(new Held(this, lock));
    }

    /** Tells other commands where the holder listens, until the result is closed. */
    Closeable announce(URI address) throws IOException {
        Files.writeString(addressFile(), address + "\n");
        return () -> Files.deleteIfExists(addressFile());
    }

    private Optional<URI> announced() throws IOException {
        try {
            return Optional.of(Files.readString(addressFile()))
                    .filter(line -> line.endsWith("\n"))
                    .map(line -> URI.create(line.strip()));
        } catch (NoSuchFileException notYet) {
            return Optional.empty();
        }
    }

    private CommandFailure inUse() throws IOException {
        return new CommandFailure("Another Posterra is using " + path + ". Give another --data-dir"
                + announced()
                        .map(other -> ", or send jobs to that one with --url " + other)
                        .orElse("."));
    }
}
