package dev.posterra.spec;

import dev.posterra.documents.Documents;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The examples of waveform inversion, with the models that their traces were made from. */
public enum WaveformExample {
    RESERVOIR("reservoir-section") {
        @Override
        double velocity(double x, double y, double z) {
            if (z < 100) {
                return 1500;
            }
            double depth = z - 0.06 * (x - 630);
            return isReservoir(x, z) ? 1750 : depth < 150 ? 1900 : depth < 200 ? 2100 : depth < 420 ? 2300 : 2550;
        }
    },
    THRUST("thrust-volume") {
        @Override
        double velocity(double x, double y, double z) {
            double depth = x > 250 + 1.2 * z + 0.2 * y ? z + 100 : z;
            return depth < 175 ? 2300 : depth < 325 ? 2750 : 3200;
        }
    };

    private final Path folder;

    WaveformExample(String name) {
        folder = Project.root().resolve("examples").resolve(name);
    }

    abstract double velocity(double x, double y, double z);

    public static boolean isReservoir(double x, double z) {
        return Math.hypot((x - 630) / 170, (z - 310) / 55) < 1;
    }

    Path tracesFile() {
        return folder.resolve("traces.npy");
    }

    private ObjectNode withoutTraces() {
        try {
            ObjectNode spec = (ObjectNode) Documents.parseYaml(Files.readAllBytes(folder.resolve("job.yaml")));
            spec.withObject("/data").remove("traces");
            return spec;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public double[] truth() {
        JsonNode grid = withoutTraces().at("/problem/grid");
        int across = grid.at("/x/count").asInt();
        int along = grid.at("/y/count").asInt(1);
        double step = grid.at("/x/step").asDouble();
        return IntStream.range(0, grid.at("/z/count").asInt() * along * across)
                .mapToDouble(node -> velocity(
                        step * (node % across),
                        step * (Math.floorDiv(node, across) % along),
                        step * Math.floorDiv(node, across * along)))
                .toArray();
    }

    /** With the noise. */
    SimulationSpec.Result simulate() {
        ObjectNode spec = withoutTraces().retain("problem", "data", "noise").put("addNoise", true);
        spec.putObject("model").set("velocity", Documents.JSON.valueToTree(truth()));
        return SimulationSpec.read(spec, Examples.NO_DATASETS).run(() -> false);
    }

    /** The example's spec with a change, and with traces that are made anew. */
    public JobSpec read(Consumer<ObjectNode> change) {
        Table traces = simulate().table();
        ObjectNode spec = withoutTraces();
        spec.withObject("/data/traces").put("dataset", new UUID(0, 0).toString());
        change.accept(spec);
        return JobSpec.read(spec, new Environment(id -> Optional.of(traces), 2_000_000_000, 2));
    }
}
