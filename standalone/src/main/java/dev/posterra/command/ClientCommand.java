package dev.posterra.command;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;

/** A command that asks a service something and prints the answer, for people or as JSON. */
abstract class ClientCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Prints JSON, and nothing else.")
    boolean json;

    @Mixin
    ServiceOptions service = new ServiceOptions();

    /** Reports slips before a service is started, which takes seconds. */
    void prepare() throws IOException {}

    abstract void run(ApiClient api) throws IOException;

    /** Whether it has any use for a data folder that is not there yet. */
    boolean startsAfresh() {
        return false;
    }

    @Override
    public final Integer call() throws IOException, InterruptedException {
        prepare();
        Optional<URI> named = service.url();
        if (named.isPresent()) {
            run(new ApiClient(named.get()));
            return 0;
        }
        DataFolder folder = service.stack.folder();
        if (!startsAfresh() && !folder.hasBeenUsed()) {
            throw new CommandFailure("Nothing has been run in " + folder.path()
                    + ". Name the --data-dir that was used, or a service's --url.");
        }
        DataFolder.Access access = folder.holdOrJoin();
        if (access instanceof DataFolder.Served served) {
            run(new ApiClient(served.address()));
        } else if (access instanceof DataFolder.Held held) {
            try (EmbeddedStack stack = EmbeddedStack.startForQueries(held, service.stack)) {
                run(new ApiClient(stack.address()));
            }
        }
        return 0;
    }

    PrintWriter out() {
        return service.commandLine().getOut();
    }

    /** JSON is in ASCII, which passes through any locale. */
    void print(JsonNode answer, Function<JsonNode, String> forPeople) {
        out().println(
                        json
                                ? Documents.JSON
                                        .writerWithDefaultPrettyPrinter()
                                        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                                        .writeValueAsString(answer)
                                : Terminal.plain(forPeople.apply(answer)));
        out().flush();
    }

    /** Prints a page of a list. */
    void printPage(JsonNode page, List<String> header, Function<JsonNode, List<String>> row) {
        print(
                page,
                any -> Terminal.table(Stream.concat(
                                        Stream.of(header),
                                        page.path("items").valueStream().map(row))
                                .toList())
                        + (page.hasNonNull("next")
                                ? "\nThere are more: --cursor "
                                        + page.path("next").asString()
                                : ""));
    }

    static String warnings(JsonNode answer) {
        return answer.path("warnings")
                .valueStream()
                .map(warning -> "\n" + Terminal.labelled("Warning", warning.asString()))
                .collect(Collectors.joining());
    }

    static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new CommandFailure("Cannot write " + file + ". Give --out a file in a folder that you can write to.");
        }
    }

    void save(ApiClient api, String path, Path file) throws IOException {
        api.save(path, file);
        long bytes = Files.size(file);
        print(
                Documents.JSON
                        .createObjectNode()
                        .put("file", file.toAbsolutePath().toString())
                        .put("sizeBytes", bytes),
                any -> "Wrote " + file + " (" + Text.bytes((double) bytes) + ")");
    }
}
