package dev.posterra.store.objects;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** An object store in a folder, on a local or shared file system. While the folder itself is gone, the store is away. */
public final class FolderObjectStore implements ObjectStore {
    private static final Logger LOG = LoggerFactory.getLogger(FolderObjectStore.class);
    private static final int PAGE = 1000;

    /** A file that is being written. Its name is no valid key, and starts with the one that it is to get. */
    private static final Pattern PARTIAL = Pattern.compile("(.+)\\.[0-9a-f-]{36}\\.partial");

    private final Path root;

    public FolderObjectStore(Path root) {
        this.root = root.toAbsolutePath().normalize();
        try {
            if (!Files.isDirectory(this.root)) {
                Files.createDirectories(this.root);
                sync(requireNonNull(this.root.getParent()));
            }
        } catch (IOException failure) {
            throw new IllegalStateException(
                    "posterra.object-store.folder must be a folder that this user can write to: " + failure, failure);
        }
    }

    @Override
    public void put(String key, InputStream content, long size) {
        Path file = path(key);
        Path folder = requireNonNull(file.getParent());
        Path partial = Path.of(file + "." + UUID.randomUUID() + ".partial");
        try {
            checkPresent();
            boolean isNew = !Files.isDirectory(folder);
            Files.createDirectories(folder);
            try {
                if (copy(content, partial) != size) {
                    throw Keys.wrongSize();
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
            throw Keys.outage("write", key, failure);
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

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    @Override
    public InputStream open(String key) {
        return open(key, 0, size(key));
    }

    @Override
    public InputStream open(String key, long offset, long length) {
        Path file = path(key);
        ObjectStream.Source source =
                position -> Channels.newInputStream(FileChannel.open(file).position(position));
        try {
            return new ObjectStream(key, source.openAt(offset), offset, length, source);
        } catch (IOException failure) {
            throw Keys.outage("read", key, failure);
        }
    }

    @Override
    public Optional<byte[]> find(String key) {
        try {
            try {
                return Optional.of(Files.readAllBytes(path(key)));
            } catch (NoSuchFileException absent) {
                checkPresent();
                return Optional.empty();
            }
        } catch (IOException failure) {
            throw Keys.outage("read", key, failure);
        }
    }

    @Override
    public long size(String key) {
        try {
            return Files.size(path(key));
        } catch (IOException failure) {
            throw Keys.outage("measure", key, failure);
        }
    }

    @Override
    public void list(String folder, Consumer<List<Entry>> pages) {
        List<Entry> page = new ArrayList<>();
        walk(folder, file -> {
            if (Keys.isValid(file.key())) {
                page.add(file);
            }
            if (page.size() == PAGE) {
                pages.accept(List.copyOf(page));
                page.clear();
            }
        });
        pages.accept(page);
    }

    /** Passes over what goes meanwhile, and follows no link. */
    private void walk(String folder, Consumer<Entry> files) {
        Path start = path(folder);
        try {
            checkPresent();
            Files.walkFileTree(start, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile() && !file.equals(start)) {
                        files.accept(new Entry(
                                root.relativize(file).toString(),
                                attributes.size(),
                                attributes.lastModifiedTime().toInstant()));
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                    if (failure instanceof NoSuchFileException) {
                        return FileVisitResult.CONTINUE;
                    }
                    throw failure;
                }
            });
        } catch (IOException failure) {
            throw Keys.outage("list", folder, failure);
        }
    }

    @Override
    public void delete(String key) {
        try {
            FileSystemUtils.deleteRecursively(path(key));
        } catch (NoSuchFileException | DirectoryNotEmptyException raced) {
            // A runner was writing there. It deletes the rest when it learns that its job is gone.
        } catch (IOException failure) {
            LOG.warn("{} is left to the sweep: {}", key, failure.toString());
        }
    }

    @Override
    public Map<String, String> deleteAll(List<String> keys) {
        Map<String, String> kept = new LinkedHashMap<>();
        for (String key : keys) {
            try {
                checkPresent();
                Files.deleteIfExists(path(key));
            } catch (IOException failure) {
                kept.put(key, failure.toString());
            }
        }
        return kept;
    }

    @Override
    public int abortWrites(String folder, Predicate<String> ofKey, Instant before) {
        List<Path> abandoned = new ArrayList<>();
        walk(folder, file -> {
            Matcher partial = PARTIAL.matcher(file.key());
            if (partial.matches() && file.modified().isBefore(before) && ofKey.test(partial.group(1))) {
                abandoned.add(root.resolve(file.key()));
            }
        });
        try {
            for (Path file : abandoned) {
                Files.deleteIfExists(file);
                deleteIfEmpty(requireNonNull(file.getParent()));
            }
        } catch (IOException failure) {
            throw Keys.outage("delete partial files in", folder, failure);
        }
        return abandoned.size();
    }

    private static void deleteIfEmpty(Path folder) throws IOException {
        try {
            Files.deleteIfExists(folder);
        } catch (DirectoryNotEmptyException inUse) {
            // It has objects.
        }
    }

    private void checkPresent() throws IOException {
        if (!Files.isDirectory(root)) {
            throw new IOException("The store's folder is gone");
        }
    }

    private Path path(String key) {
        return root.resolve(Keys.checked(key));
    }
}
