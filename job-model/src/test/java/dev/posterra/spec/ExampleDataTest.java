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
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Makes the examples' data from their true models. With -Dposterra.rewriteExamples=true it writes them too. */
class ExampleDataTest {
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

    @Test
    void dispersionCurves() throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (String curve : List.of("rayleigh phase 0", "love phase 0", "rayleigh phase 1")) {
            List<String> words = List.of(curve.split(" ", -1));
            for (int k = 0; k < (curve.endsWith("1") ? 6 : 14); k++) {
                rows.add(Map.of(
                        "wave",
                        words.get(0),
                        "kind",
                        words.get(1),
                        "mode",
                        Integer.valueOf(words.get(2)),
                        "period",
                        rounded(0.02 * Math.pow(1.25, k))));
            }
        }
        check(
                "dispersion-curves/curves.csv",
                problemOf("dispersion-curves"),
                rows,
                Map.of("thickness", List.of(4, 6, 15), "vs", List.of(220, 160, 380, 700)),
                velocity -> 0.02 * velocity,
                1);
    }

    @Test
    void electricalSounding() throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        double[][] segments = {
            {0.5, 1.5, 2, 3, 5, 7, 10}, {2, 7, 10, 15, 20, 30, 50}, {10, 30, 50, 70, 100, 150, 200, 300}
        };
        for (double[] segment : segments) {
            Arrays.stream(segment).skip(1).forEach(ab2 -> rows.add(Map.of("ab2", ab2, "mn2", segment[0])));
        }
        check(
                "electrical-sounding/sounding.csv",
                problemOf("electrical-sounding"),
                rows,
                Map.of(
                        "thickness",
                        List.of(3, 20),
                        "resistivity",
                        List.of(250, 30, 900),
                        "shift",
                        List.of(1, 1.25, 0.9)),
                value -> 0.03 * value,
                1);
    }

    /** The change of Vs at a node of the checkerboard, as a share. */
    static double checker(int node) {
        return 0.08
                * Math.signum(Math.sin(Math.PI * (node % 9 + 0.5) / 3) * Math.sin(Math.PI * (node / 9 % 9 + 0.5) / 3));
    }

    @Test
    void surfaceWaveCheckerboard() throws IOException {
        Random random = new Random(2);
        double[][] stations = IntStream.range(0, 16)
                .mapToObj(k -> new double[] {
                    rounded(3 + k % 4 * 10 + 4 * random.nextDouble()),
                    rounded(3 + Math.floorDiv(k, 4) * 10 + 4 * random.nextDouble())
                })
                .toArray(double[][]::new);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (double period : new double[] {1.5, 3, 5}) {
            for (int i = 0; i < stations.length; i++) {
                for (int j = i + 1; j < stations.length; j++) {
                    rows.add(Map.of(
                            "sourceX",
                            stations[i][0],
                            "sourceY",
                            stations[i][1],
                            "receiverX",
                            stations[j][0],
                            "receiverY",
                            stations[j][1],
                            "wave",
                            "rayleigh",
                            "kind",
                            "phase",
                            "period",
                            period));
                }
            }
        }
        double[] vs = IntStream.range(0, 4 * 81)
                .mapToDouble(node -> (2 + 0.5 * Math.floorDiv(node, 81)) * (1 + (node < 2 * 81 ? checker(node) : 0)))
                .toArray();
        check(
                "surface-wave-checkerboard/times.csv",
                problemOf("surface-wave-checkerboard").put("refinement", 12),
                rows,
                Map.of("vs", vs),
                time -> 0.05,
                1);
    }

    private static ObjectNode problemOf(String example) throws IOException {
        return (ObjectNode)
                Documents.parseYaml(Files.readAllBytes(Project.root().resolve("examples/" + example + "/job.yaml")))
                        .path("problem");
    }

    /** {@code noise} is in units of each datum's sigma. */
    private static void check(
            String file,
            Object problem,
            List<Map<String, Object>> rows,
            Map<String, Object> model,
            DoubleUnaryOperator sigmaOf,
            double noise)
            throws IOException {
        SimulationSpec spec = SimulationSpec.read(
                Documents.JSON.valueToTree(Map.of("problem", problem, "data", Map.of("rows", rows), "model", model)),
                Examples.NO_DATASETS);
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
