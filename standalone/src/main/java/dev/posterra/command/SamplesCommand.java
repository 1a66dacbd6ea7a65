package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "samples", description = "Draws samples of a posterior, as a NumPy array or as JSON.")
final class SamplesCommand extends ClientCommand {
    @Parameters(paramLabel = "POSTERIOR", arity = "0..1", description = Handle.HELP)
    Handle posterior = Handle.LATEST;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "How many (default: ${DEFAULT-VALUE}).")
    int count = 100;

    @Option(names = "--offset", paramLabel = "N", description = "The number of the first (default: 0).")
    @Nullable
    Long offset;

    @Option(names = "--field", paramLabel = "NAME", description = "Only this field. An .npy file holds one.")
    @Nullable
    String field;

    @Mixin
    DrawOptions draws = new DrawOptions();

    @Option(
            names = {"-o", "--out", "--output"},
            paramLabel = "FILE",
            description = "An .npy or .json file (default: samples.npy; with --json, the standard output).")
    @Nullable
    Path out;

    private Optional<Path> file() {
        return Optional.ofNullable(out == null && !json ? Path.of("samples.npy") : out);
    }

    @Override
    void prepare() {
        file().ifPresent(ClientCommand::checkWritable);
        if (out != null && !out.toString().matches("(?is).*\\.(npy|json)")) {
            throw new CommandFailure("--out must end in .npy or .json. For NetCDF, use posterra export.");
        }
    }

    @Override
    void run(ApiClient api) throws IOException {
        boolean npy =
                file().filter(file -> file.toString().matches("(?is).*\\.npy")).isPresent();
        String path = posterior.posterior(api) + "/samples"
                + ApiClient.query(
                        "count",
                        count,
                        "offset",
                        offset,
                        "field",
                        field,
                        "seed",
                        draws.seed,
                        "source",
                        draws.source,
                        "format",
                        npy ? "npy" : "json");
        if (file().isPresent()) {
            save(api, path, file().get());
            return;
        }
        try (Reader samples = new InputStreamReader(api.open(path), UTF_8)) {
            samples.transferTo(out());
        }
        out().println();
        out().flush();
    }
}
