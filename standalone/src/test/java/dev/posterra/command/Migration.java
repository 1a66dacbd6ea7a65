package dev.posterra.command;

import dev.posterra.archive.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flywaydb.core.api.MigrationVersion;

/** One of Flyway's files. */
record Migration(String name, String sha256) implements Comparable<Migration> {
    private static final String GAP = "  ";

    /** In the order in which they are applied. */
    static List<Migration> current() throws IOException {
        List<Migration> all = new ArrayList<>();
        for (Path file : Release.list(Release.MIGRATIONS)) {
            all.add(new Migration(file.getFileName().toString(), Sha256.hex(Files.readAllBytes(file))));
        }
        return all.stream().sorted().toList();
    }

    static List<Migration> of(Release release) throws IOException {
        return Files.readAllLines(release.migrations()).stream()
                .map(line -> line.split(GAP, 2))
                .map(parts -> new Migration(parts[1], parts[0]))
                .toList();
    }

    /** As sha256sum writes it. */
    String line() {
        return sha256 + GAP + name;
    }

    String text() throws IOException {
        return Files.readString(Release.MIGRATIONS.resolve(name));
    }

    private MigrationVersion version() {
        return MigrationVersion.fromVersion(name.substring(1, name.indexOf("__")));
    }

    @Override
    public int compareTo(Migration other) {
        return version().compareTo(other.version());
    }
}
