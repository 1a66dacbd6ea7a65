package dev.posterra.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.documents.Documents;
import dev.posterra.tables.CsvTableWriter;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Makes the examples' data from their true models. With -Dposterra.rewriteExamples=true it writes them too. */
class ExampleDataTest {
    private static final Environment NO_DATASETS = new Environment(id -> Optional.empty(), Long.MAX_VALUE, 1);

    @Test
    void ringTomography() throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            for (int j = i + 1; j < 16; j++) {
                rows.add(Map.of(
                        "sourceX",
                        rounded(4 * Math.sin(i * Math.PI / 8)),
                        "sourceY",
                        rounded(4 * Math.cos(i * Math.PI / 8)),
                        "receiverX",
                        rounded(4 * Math.sin(j * Math.PI / 8)),
                        "receiverY",
                        rounded(4 * Math.cos(j * Math.PI / 8))));
            }
        }
        double[] velocity = IntStream.range(0, 201 * 201)
                .mapToDouble(k -> Math.hypot(Math.floorDiv(k, 201) - 100, k % 201 - 100) <= 40 ? 1 : 2)
                .toArray();
        Map<String, Object> axis = Map.of("start", -5, "step", 0.05, "count", 201);
        check(
                "ring-tomography/traveltimes.csv",
                Map.of(
                        "type",
                        "traveltime",
                        "lengthUnit",
                        "km",
                        "interpolation",
                        "bilinear",
                        "refinement",
                        1,
                        "grid",
                        Map.of("y", axis, "x", axis)),
                rows,
                Map.of("velocity", velocity),
                time -> 0.05,
                0);
    }

    /** {@code noise} is in units of each datum's sigma. */
    private static void check(
            String file,
            Map<String, Object> problem,
            List<Map<String, Object>> rows,
            Map<String, Object> model,
            DoubleUnaryOperator sigmaOf,
            double noise)
            throws IOException {
        SimulationSpec spec = SimulationSpec.read(
                Documents.JSON.valueToTree(Map.of("problem", problem, "data", Map.of("rows", rows), "model", model)),
                NO_DATASETS);
        double[] exact = spec.run(() -> false).predicted();
        Random random = new Random(1);
        double[] observed = Arrays.stream(exact)
                .map(value -> rounded(value + noise * sigmaOf.applyAsDouble(value) * random.nextGaussian()))
                .toArray();
        Table table = spec.data()
                .with(spec.observedColumn(), observed)
                .with(
                        Layout.SIGMA,
                        Arrays.stream(exact)
                                .map(sigmaOf)
                                .map(ExampleDataTest::rounded)
                                .toArray());
        Path path = Project.root().resolve("examples").resolve(file);
        if (Boolean.getBoolean("posterra.rewriteExamples")) {
            Files.write(path, CsvTableWriter.write(table));
        }
        Table stored = Reading.of(Reading.CSV, Files.readAllBytes(path)).table();
        assertThat(stored.numbers(spec.observedColumn())).containsExactly(observed, within(2e-5));
    }

    private static double rounded(double value) {
        return Math.round(value * 1e5) / 1e5;
    }
}
