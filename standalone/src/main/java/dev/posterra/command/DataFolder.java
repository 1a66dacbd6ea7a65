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

    /** Until the result is closed. The system lets go when the process dies, however it dies. */
    Closeable hold() throws IOException {
        FileChannel lock;
        try {
            Files.createDirectories(path);
            lock = FileChannel.open(lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException refused) {
            throw unusable();
        }
        if (lock.tryLock() == null) {
            lock.close();
            throw new CommandFailure("Another Posterra is using " + path + ". Give another --data-dir"
                    + announced()
                            .map(other -> ", or send jobs to that one with --url " + other)
                            .orElse("."));
        }
        // One that was killed has left its address.
        Files.deleteIfExists(addressFile());
        return lock;
    }

    /** Tells other commands where the holder listens, until the result is closed. */
    Closeable announce(URI address) throws IOException {
        Files.writeString(addressFile(), address + "\n");
        return () -> Files.deleteIfExists(addressFile());
    }

    /** Where the Posterra that holds this folder listens. One that is starting or has no runner is waited for. */
    Optional<URI> awaitHolder() throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (isHeld() && Instant.now().isBefore(deadline)) {
            Optional<URI> address = announced();
            if (address.isPresent()) {
                return address;
            }
            Thread.sleep(POLL.toMillis());
        }
        return Optional.empty();
    }

    private boolean isHeld() throws IOException {
        try (FileChannel lock = FileChannel.open(lockFile(), StandardOpenOption.WRITE)) {
            return lock.tryLock() == null;
        } catch (NoSuchFileException neverUsed) {
            return false;
        } catch (FileSystemException refused) {
            throw unusable();
        }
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

    private CommandFailure unusable() {
        return new CommandFailure("Cannot write to " + path + ". Give --data-dir a folder of your own.");
    }
}
