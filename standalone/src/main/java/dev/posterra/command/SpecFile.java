package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.tables.Content;
import dev.posterra.tables.Reading;
import dev.posterra.tables.UploadOption;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A spec on disk, in which {@code {file: name}} stands for a file beside it. Its other members are the upload's options. */
final class SpecFile {
    private static final List<String> NAMES = List.of("job.yaml", "job.yml", "job.json");
    private static final List<String> STATION_LISTS =
            List.of(UploadOption.STATIONS.key(), UploadOption.RECEIVERS.key());

    private final Path path;
    private final JsonNode document;
    private final List<Reference> references = new ArrayList<>();
    private final Map<Upload, String> uploaded = new LinkedHashMap<>();

    /** Data and lists of stations are tables, and anything else is a list of values. */
    private record Reference(ObjectNode holder, Path file, boolean isTable) {}

    private record Upload(Path file, Map<UploadOption, String> options) {}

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

    /** A file that an option names comes before the one that needs it. */
    private void findFiles(JsonNode node, boolean isTable) {
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            findFiles(member.getValue(), STATION_LISTS.contains(member.getKey()));
        }
        if (node instanceof ObjectNode holder && holder.path("file").isString()) {
            Path file = path.resolveSibling(holder.path("file").asString());
            if (!Files.isRegularFile(file)) {
                throw new CommandFailure(path + " names the file " + file + ", which is not there.");
            }
            references.add(new Reference(holder, file, isTable));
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
                Upload upload = new Upload(reference.file, takeOptions(reference));
                if (!uploaded.containsKey(upload)) {
                    uploaded.put(upload, upload(api, upload, warn));
                }
                reference.holder.put("dataset", uploaded.get(upload)).remove("file");
            }
            return api.post("/v1/jobs", "application/json", Documents.JSON.writeValueAsBytes(document));
        } catch (CommandFailure refused) {
            for (String id : uploaded.values()) {
                api.delete("/v1/datasets/" + id);
            }
            throw refused;
        }
    }

    /** Removes them from the spec. Any other member stays, for the server to name. */
    private static Map<UploadOption, String> takeOptions(Reference reference) throws IOException {
        Map<UploadOption, String> options = new EnumMap<>(UploadOption.class);
        for (UploadOption option : UploadOption.values()) {
            JsonNode value = reference.holder.remove(option.key());
            if (value != null && !value.isNull()) {
                options.put(option, text(value));
            }
        }
        if (!reference.isTable
                && !options.containsKey(UploadOption.FORMAT)
                && !options.containsKey(UploadOption.COLUMNS)) {
            try (Content content = Content.open(reference.file)) {
                options.put(UploadOption.FORMAT, Reading.formatOfValues(content));
            } catch (InvalidInputException unreadable) {
                throw new CommandFailure(reference.file + ": " + unreadable.getMessage());
            }
        }
        return options;
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(SpecFile::text).collect(Collectors.joining(","));
        }
        JsonNode plain = value.has("dataset") ? value.path("dataset") : value;
        return plain.isContainer() ? plain.toString() : plain.asString();
    }

    private static String upload(ApiClient api, Upload upload, Consumer<String> warn) throws IOException {
        StringBuilder query =
                new StringBuilder("?name=" + URLEncoder.encode(String.valueOf(upload.file.getFileName()), UTF_8));
        upload.options.forEach(
                (option, value) -> query.append("&" + option.key() + "=" + URLEncoder.encode(value, UTF_8)));
        try {
            JsonNode dataset = api.upload("/v1/datasets" + query, upload.file);
            dataset.path("warnings")
                    .forEach(warning -> warn.accept(upload.file.getFileName() + ": " + warning.asString()));
            return dataset.path("id").asString();
        } catch (CommandFailure refused) {
            throw new CommandFailure(upload.file + ": " + refused.getMessage());
        }
    }
}
