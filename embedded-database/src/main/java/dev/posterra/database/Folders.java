package dev.posterra.database;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where PostgreSQL's data and programs may be kept. */
final class Folders {
    /** pg_ctl hands its paths to a shell, between double quotes. */
    private static final Pattern MEANT_FOR_A_SHELL = Pattern.compile("[\"$`\\\\\\n]");

    private Folders() {}

    /** Makes a folder that only its owner may enter, and gives its real path. */
    static Path createPrivate(Path folder) throws IOException {
        Path real;
        try {
            real = Files.createDirectories(folder).toRealPath();
            Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwx------"));
        } catch (FileSystemException refused) {
            throw new IOException(
                    "PostgreSQL needs a folder of this user's own, and " + folder + " is not. Use another.", refused);
        }
        if (MEANT_FOR_A_SHELL.matcher(real.toString()).find()) {
            throw new IOException("PostgreSQL cannot start in " + real + ". Use a path without \", $, ` or \\.");
        }
        return real;
    }

    /**
     * In the user's cache, or failing that beside the data. The library lets everyone write to the folder that it is
     * given, so that lies inside a private one.
     */
    static Path forPrograms(Path privateData) {
        return inCache(privateData).orElse(privateData).resolve("programs");
    }

    private static Optional<Path> inCache(Path privateData) {
        String named = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        Path cache = named.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(named);
        if (!cache.isAbsolute()) {
            return Optional.empty();
        }
        try {
            // Root with another's HOME must neither run that user's programs nor leave files there.
            Path existing = Files.exists(cache) ? cache : cache.resolve("..").normalize();
            return Files.getOwner(existing).equals(Files.getOwner(privateData))
                    ? Optional.of(createPrivate(cache.resolve("posterra/postgres")))
                    : Optional.empty();
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }
}
