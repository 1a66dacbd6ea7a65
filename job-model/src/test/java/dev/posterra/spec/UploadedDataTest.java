package dev.posterra.spec;

import static dev.posterra.spec.JobSpecTest.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Node;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.problems.Datasets;
import dev.posterra.tables.SegyWriter;
import dev.posterra.tables.Table;
import dev.posterra.tables.Uploads;
import dev.posterra.testing.Specs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** How a spec takes what the readers give: units, soundings side by side, and models of any shape. */
class UploadedDataTest {
    private final Map<UUID, Table> tables = new HashMap<>();
    private final Environment environment =
            new Environment(id -> Optional.ofNullable(tables.get(id)), 1_000_000_000, 2);

    private ObjectNode dataset(Table table) {
        UUID id = UUID.randomUUID();
        tables.put(id, table);
        return Specs.json("{'dataset': '" + id + "'}");
    }

    private ObjectNode dataset(String text, String options) {
        return dataset(Uploads.read(text, options).table());
    }

    private double[] model(ObjectNode simulation, ObjectNode velocity) {
        simulation.withObject("/model").set("velocity", velocity);
        return SimulationSpec.read(simulation, environment).model();
    }

    @Test
    void dataInMetresAreConvertedForAProblemInKilometres() {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'dispersion', 'lengthUnit': 'km', 'layers': 2},
                 'prior': {'thickness': {'type': 'uniform', 'lower': 0.01, 'upper': 0.1},
                   'vs': {'type': 'uniform', 'lower': 0.1, 'upper': 1}}}""");
        spec.withObject("/prior")
                .setAll(Specs.json("{'vp': {'type': 'fixed', 'value': 3}, 'density': {'type': 'fixed', 'value': 2}}"));
        spec.set("data", dataset("period,velocity (m/s),sigma\n0.5,400,20", "wave=love&kind=phase"));
        JobSpec job = JobSpec.read(spec, environment);

        assertThat(job.data().row(0)).containsEntry("velocity", 0.4).containsEntry("sigma", 0.02);
        assertThat(job.warnings()).anyMatch(warning -> warning.contains("from m to the problem's km"));

        ObjectNode picks = Specs.job(1).set("data", dataset("sx,sy,rx,ry,t,sigma\n0,0,1500,0,1,0.1", "lengthUnit=m"));
        assertThat(JobSpec.read(picks, environment).data().row(0).values())
                .containsExactly(0.0, 0.0, 1.5, 0.0, 1.0, 0.1);
    }

    @Test
    void aJobChoosesAmongSoundings() {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'sounding', 'lengthUnit': 'm', 'layers': 2}, 'noise': {'relative': 0.05},
                 'prior': {'thickness': {'type': 'uniform', 'lower': 1, 'upper': 10},
                   'resistivity': {'type': 'log-uniform', 'lower': 1, 'upper': 1000}}}""");
        spec.set("data", dataset("ab2,mn2,P,Q\n3,1,10,20\n5,1,11,", ""));

        assertThat(errorsOf(() -> JobSpec.read(spec, environment)).get("/data/sounding"))
                .contains("P, Q");
        spec.withObject("/data").put("sounding", "Q");
        assertThat(JobSpec.read(spec, environment).data().numbers("apparentResistivity"))
                .containsExactly(20);
    }

    @Test
    void aTransposedMatrixIsRefusedWithItsCure() {
        String sevenBySix = "1000 2000 3000 4000 5000 6000\n".repeat(7);
        assertThat(errorsOf(() -> model(Specs.simulation(), dataset(sevenBySix, "format=matrix")))
                        .get("/model/velocity/dataset"))
                .contains("[7, 6]", "transpose=true");
        assertThat(errorsOf(() -> model(Specs.simulation(), dataset("1 2 3\n".repeat(14), "format=matrix")))
                        .get("/model/velocity/dataset"))
                .contains("Reshape");
        assertThat(model(Specs.simulation(), dataset(sevenBySix, "format=matrix&transpose=true&velocityUnit=m/s")))
                .startsWith(1, 1, 1, 1, 1, 1, 1, 2);
        assertThat(model(Specs.simulation(), dataset("2\n".repeat(Specs.NODES), "format=matrix")))
                .containsOnly(2);
    }

    /** With its traces shuffled. Each value is 2000 plus its node's index. */
    private static Table segyModel(int nz, int ny, int nx, String xHeader) throws IOException {
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, ny * nx).boxed().toList());
        Collections.shuffle(places, new Random(5));
        Table table = new Table(ny * nx, Map.of())
                .with(
                        xHeader,
                        places.stream().mapToDouble(place -> 20 * (place % nx)).toArray())
                .with(
                        "inline",
                        places.stream()
                                .mapToDouble(place -> Math.floorDiv(place, nx) + 1)
                                .toArray())
                .with("trace", new Table.Traces(nz, 0, 0.02, (row, trace) -> {
                    for (int z = 0; z < nz; z++) {
                        trace[z] = (float) (2000 + z * ny * nx + places.get(row));
                    }
                }));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        SegyWriter.write(table, file);
        return Uploads.read(file.toByteArray(), "").table();
    }

    @Test
    void aSegyModelIsPutInOrderByItsHeaders() throws IOException {
        assertThat(model(Specs.waveSimulation(), dataset(segyModel(12, 1, 16, "cdpX"))))
                .containsExactly(
                        IntStream.range(2000, 2000 + 12 * 16).asDoubleStream().toArray());
        ObjectNode turned = dataset(segyModel(16, 1, 12, "cdpX"));
        assertThat(errorsOf(() -> model(Specs.waveSimulation(), turned)).get("/model/velocity/dataset"))
                .contains("needs 16 traces");

        Field cube =
                new Field("velocity", "m/s", Grid.of(Axis.indices("z", 2), Axis.indices("y", 3), Axis.indices("x", 4)));
        Datasets datasets = new Datasets(environment.tables(), null);
        Node node = Node.root(dataset(segyModel(2, 3, 4, "crossline")));
        assertThat(Values.read(node, Optional.of(cube), datasets).orElseThrow().numbers())
                .containsExactly(IntStream.range(2000, 2024).asDoubleStream().toArray());
        assertThat(Values.read(Node.root(dataset(segyModel(2, 4, 3, "crossline"))), Optional.of(cube), datasets))
                .isEmpty();
    }
}
