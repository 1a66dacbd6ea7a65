package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.tables.Reading;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A spec on disk, in which {@code {file: name}} stands for a file beside it. */
final class SpecFile {
    private static final List<String> NAMES = List.of("job.yaml", "job.yml", "job.json");

    private final Path path;
    private final JsonNode document;
    private final List<Reference> references = new ArrayList<>();
    private final Map<Path, String> uploaded = new LinkedHashMap<>();

    /** Data are a table, and anything else a list of values. */
    private record Reference(ObjectNode holder, Path file, boolean isData) {}

    /** Reads the spec and finds its files, so that a slip is reported before anything starts. */
    SpecFile(Path fileOrFolder) throws IOException {
        path = locate(fileOrFolder);
        byte[] bytes = Files.readAllBytes(path);
        try {
            document = path.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                    ? Documents.parseJson(bytes)
                    : Documents.parseYaml(bytes);
        } catch (InvalidInputException malformed) {
            throw new CommandFailure(path + ": " + malformed.getMessage());
        }
        document.forEachEntry((name, member) -> findFiles(member, name.equals("data")));
    }

    private static Path locate(Path given) throws IOException {
        if (Files.isRegularFile(given)) {
            return given;
        }
        if (!Files.isDirectory(given)) {
            throw new CommandFailure("There is no file or folder " + given);
        }
        List<Path> specs =
                NAMES.stream().map(given::resolve).filter(Files::isRegularFile).toList();
        if (specs.isEmpty()) {
            try (Stream<Path> files = Files.list(given)) {
                specs = files.filter(file -> file.toString().matches("(?i).*\\.(json|ya?ml)"))
                        .sorted()
                        .toList();
            }
        }
        if (specs.size() != 1) {
            throw new CommandFailure(
                    specs.isEmpty()
                            ? given + " holds no spec. Name it " + String.join(" or ", NAMES) + "."
                            : given + " holds several specs. Name the one to run: " + specs);
        }
        return specs.get(0);
    }

    private void findFiles(JsonNode node, boolean isData) {
        if (node instanceof ObjectNode holder && holder.path("file").isString()) {
            Path file = path.resolveSibling(holder.path("file").asString());
            if (!Files.isRegularFile(file)) {
                throw new CommandFailure(path + " names the file " + file + ", which is not there.");
            }
            references.add(new Reference(holder, file, isData));
        } else if (node.isObject()) {
            node.forEach(member -> findFiles(member, isData));
        }
    }

    /** The spec's own name, or its folder's where that says nothing. */
    String label() {
        String name = String.valueOf(path.getFileName());
        Path folder =
                requireNonNull(path.toAbsolutePath().normalize().getParent()).getFileName();
        return NAMES.contains(name) && folder != null ? folder.toString() : name.replaceFirst("\\.\\w+$", "");
    }

    /** Uploads the files and submits the spec. If it is refused, the uploads are taken back. */
    JsonNode submit(ApiClient api, Consumer<String> warn) throws IOException {
        try {
            for (Reference reference : references) {
                if (!uploaded.containsKey(reference.file)) {
                    uploaded.put(reference.file, upload(api, reference, warn));
                }
                reference.holder.put("dataset", uploaded.get(reference.file)).remove("file");
            }
            return api.post("/v1/jobs", "application/json", Documents.JSON.writeValueAsBytes(document));
        } catch (CommandFailure refused) {
            for (String id : uploaded.values()) {
                api.delete("/v1/datasets/" + id);
            }
            throw refused;
        }
    }

    private static String upload(ApiClient api, Reference reference, Consumer<String> warn) throws IOException {
        byte[] content = Files.readAllBytes(reference.file);
        String format = reference.isData ? "" : "&format=" + Reading.formatOfValues(content);
        String name = URLEncoder.encode(String.valueOf(reference.file.getFileName()), UTF_8);
        try {
            JsonNode dataset = api.post("/v1/datasets?name=" + name + format, "application/octet-stream", content);
            dataset.path("warnings")
                    .forEach(warning -> warn.accept(reference.file.getFileName() + ": " + warning.asString()));
            return dataset.path("id").asString();
        } catch (CommandFailure refused) {
            throw new CommandFailure(reference.file + ": " + refused.getMessage());
        }
    }
}
