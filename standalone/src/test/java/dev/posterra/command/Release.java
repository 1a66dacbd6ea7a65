package dev.posterra.command;

import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder of {@code releases/}: what one release stored and offered, which every later version must honour. */
record Release(Path folder) {
    static final Path MIGRATIONS = Project.root().resolve("job-store/src/main/resources/db/migration");
    static final Path CONTRACT = Project.root().resolve("openapi.yaml");

    private static final Path ALL = Project.root().resolve("releases");

    static Release of(String version) {
        return new Release(ALL.resolve(version));
    }

    static List<Release> all() throws IOException {
        return list(ALL).stream().filter(Files::isDirectory).map(Release::new).toList();
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    static List<Path> filesUnder(Path folder) throws IOException {
        try (Stream<Path> entries = Files.walk(folder)) {
            return entries.filter(Files::isRegularFile).sorted().toList();
        }
    }

    Path database() {
        return folder.resolve("database.sql");
    }

    Path objects() {
        return folder.resolve("objects");
    }

    Path export() {
        return folder.resolve("posterior.posterra");
    }

    /** The API keys, and which job and posterior is which. */
    Path index() {
        return folder.resolve("index.json");
    }

    /** An {@link Exchange} on each line. */
    Path exchanges() {
        return folder.resolve("exchanges.jsonl");
    }

    Path contract() {
        return folder.resolve("openapi.yaml");
    }

    Path commands() {
        return folder.resolve("commands.txt");
    }

    Path settings() {
        return folder.resolve("settings.txt");
    }

    /** The chart's tests render today's chart with them. */
    Path helmValues() {
        return folder.resolve("helm-values.yaml");
    }

    Path examples() {
        return folder.resolve("examples");
    }

    Path migrations() {
        return folder.resolve("migrations.sha256");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
