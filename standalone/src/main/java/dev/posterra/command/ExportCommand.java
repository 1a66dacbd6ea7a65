package dev.posterra.command;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a posterior as a file for other tools, or for another Posterra.")
final class ExportCommand extends ClientCommand {
    private static final Map<String, String> EXTENSIONS =
            new TreeMap<>(Map.of("netcdf", ".nc", "csv", ".csv", "vtk", ".vtk", "posterra", ".posterra"));

    @Parameters(paramLabel = "POSTERIOR", arity = "0..1", description = Handle.HELP)
    Handle posterior = Handle.LATEST;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "netcdf, csv, vtk or posterra (default: as --out ends, or netcdf).")
    @Nullable
    String format;

    @Option(
            names = {"-o", "--out", "--output"},
            paramLabel = "FILE",
            description = "Where to write (default: posterior.nc, .csv, .vtk or .posterra).")
    @Nullable
    Path out;

    @Option(names = "--quantiles", paramLabel = "LIST", description = "Probabilities (default: 0.05,0.5,0.95).")
    @Nullable
    String quantiles;

    @Option(names = "--samples", paramLabel = "N", description = "For netcdf: how many; 0 gives the maps alone.")
    @Nullable
    Integer samples;

    @Mixin
    DrawOptions draws = new DrawOptions();

    @Option(names = "--field", paramLabel = "NAME", description = "For csv and vtk: only this field.")
    @Nullable
    String field;

    @Option(
            names = "--table",
            paramLabel = "statistics|data",
            description = "For csv: the nodes, or the data with their fit.")
    @Nullable
    String table;

    private String format() {
        if (format != null && !EXTENSIONS.containsKey(format)) {
            throw new CommandFailure(
                    "--format " + Text.quote(format) + " is not known. " + Text.suggest(format, EXTENSIONS.keySet()));
        }
        if (format != null || out == null) {
            return requireNonNullElse(format, "netcdf");
        }
        String name = out.toString().toLowerCase(Locale.ROOT);
        return EXTENSIONS.entrySet().stream()
                .filter(entry -> name.endsWith(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new CommandFailure(
                        "Give --format, or an --out that ends in one of " + String.join(", ", EXTENSIONS.values())));
    }

    private Path file() {
        String extension = EXTENSIONS.get(format());
        return out != null ? out : Path.of("posterior" + extension);
    }

    @Override
    void prepare() {
        checkWritable(file());
    }

    @Override
    void run(ApiClient api) throws IOException {
        String query = ApiClient.query(
                "format",
                format(),
                "quantiles",
                quantiles,
                "samples",
                samples,
                "seed",
                draws.seed,
                "source",
                draws.source,
                "field",
                field,
                "table",
                table);
        save(api, posterior.posterior(api) + "/export" + query, file());
    }
}
