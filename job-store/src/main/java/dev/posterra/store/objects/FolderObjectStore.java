package dev.posterra.store.objects;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import org.springframework.util.FileSystemUtils;

/** An object store in a folder, on a local or shared file system. */
public final class FolderObjectStore implements ObjectStore {
    private final Path root;

    public FolderObjectStore(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    @Override
    public void put(String key, byte[] content) {
        Path file = path(key);
        Path folder = requireNonNull(file.getParent());
        Path partial = folder.resolve(UUID.randomUUID() + ".partial");
        try {
            boolean isNew = !Files.isDirectory(folder);
            Files.createDirectories(folder);
            try {
                Files.write(partial, content);
                sync(partial);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            // A name survives a power cut only once its folder is synced too.
            sync(folder);
            for (Path above = folder.getParent();
                    isNew && above != null && above.startsWith(root);
                    above = above.getParent()) {
                sync(above);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write " + key + " to the object store", failure);
        }
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    @Override
    public Optional<byte[]> find(String key) {
        try {
            return Optional.of(Files.readAllBytes(path(key)));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read " + key + " from the object store", failure);
        }
    }

    @Override
    public void delete(String key) {
        try {
            FileSystemUtils.deleteRecursively(path(key));
        } catch (NoSuchFileException | DirectoryNotEmptyException raced) {
            // A runner was writing there. It deletes the rest when it learns that its job is gone.
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot delete " + key + " from the object store", failure);
        }
    }

    private Path path(String key) {
        if (!key.matches("[\\w-]+(/[\\w-]+)*(\\.\\w+)?")) {
            throw new IllegalArgumentException("Not an object key: " + key);
        }
        return root.resolve(key);
    }
}
