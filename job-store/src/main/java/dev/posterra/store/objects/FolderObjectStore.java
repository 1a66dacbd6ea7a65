package dev.posterra.store.objects;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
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
    public void put(String key, InputStream content, long size) {
        Path file = path(key);
        Path folder = requireNonNull(file.getParent());
        Path partial = folder.resolve(UUID.randomUUID() + ".partial");
        try {
            boolean isNew = !Files.isDirectory(folder);
            Files.createDirectories(folder);
            try {
                if (copy(content, partial) != size) {
                    throw new IOException("The content is not of the stated size");
                }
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

    private static long copy(InputStream content, Path file) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                out.write(buffer, 0, count);
                size += count;
            }
        }
        return size;
    }

    @Override
    public InputStream open(String key) {
        try {
            return Files.newInputStream(path(key));
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read " + key + " from the object store", failure);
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
