package dev.posterra.spec;

import dev.posterra.documents.Documents;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** The specs in examples/, with their data inline so that a test can change any cell. */
final class Examples {
    static final Environment NO_DATASETS = new Environment(id -> Optional.empty(), 1_000_000_000, 2);

    private Examples() {}

    static ObjectNode spec(String name) {
        Path folder = Project.root().resolve("examples").resolve(name);
        try {
            ObjectNode spec = (ObjectNode) Documents.parseYaml(Files.readAllBytes(folder.resolve("job.yaml")));
            Table data = Reading.of(
                            Reading.CSV,
                            Files.readAllBytes(
                                    folder.resolve(spec.at("/data/file").asString())))
                    .table();
            spec.putObject("data")
                    .set(
                            "rows",
                            Documents.JSON.valueToTree(IntStream.range(0, data.rowCount())
                                    .mapToObj(data::row)
                                    .toList()));
            return spec;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
