package dev.posterra.exports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.archive.Specimen;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.tables.CsvTableWriter;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportsTest {
    private static final double[] PROBABILITIES = {0.025, 0.5};
    private static final int SEED = 7;

    /** Debian's, for which apt installs xarray. */
    private static final Path PYTHON = Path.of("/usr/bin/python3");

    private static final int MODULE_MISSING = 77;

    @TempDir
    Path folder;

    @Test
    void otherProgramsReadWhatWasWritten() throws Exception {
        for (Specimen.Kind kind : Specimen.Kind.values()) {
            write(kind, kind.problem, Specimen.STORED);
        }
        write(Specimen.Kind.JUMPS, Specimen.Problem.LAYERS, 7);
        write(Specimen.Kind.ENSEMBLE, Specimen.Problem.MAP, 0);
        write(Specimen.Kind.GAUSSIAN, Specimen.Problem.VOLUME, 4000);

        String output = "There is no " + PYTHON + ".";
        int status = MODULE_MISSING;
        if (Files.isExecutable(PYTHON)) {
            Process python = new ProcessBuilder(
                            PYTHON.toString(),
                            Project.root()
                                    .resolve("job-model/src/test/python/check_exports.py")
                                    .toString(),
                            folder.toString(),
                            Project.root().resolve("docs/exports.md").toString())
                    .redirectErrorStream(true)
                    .start();
            output = new String(python.getInputStream().readAllBytes(), UTF_8);
            status = python.waitFor();
        }
        if (status == MODULE_MISSING && !Boolean.getBoolean("posterra.requirePython")) {
            System.out.println("Skipped: the exported files are not opened with xarray. " + output);
            abort(output);
        }
        assertThat(status).as(output).isZero();
        assertThat(output).contains("Checked 9 posteriors, and the manual's sampler on 1.");
    }

    /** The files, and what the posterior itself says that they should hold. */
    private void write(Specimen.Kind kind, Specimen.Problem problem, int count) throws IOException {
        Specimen specimen = Specimen.of(kind, problem);
        Posterior posterior = specimen.file().posterior();
        Path files = Files.createDirectory(folder.resolve(kind + "-" + problem));
        NetCdfExport.write(
                specimen.file(),
                specimen.summary(),
                PROBABILITIES,
                SampleChoice.of(posterior, count, SEED),
                files.resolve("posterior.nc"));
        try (OutputStream nodes = Files.newOutputStream(files.resolve("nodes.csv"));
                OutputStream vtk = Files.newOutputStream(files.resolve("posterior.vtk"))) {
            CsvExport.writeStatistics(specimen.file(), posterior.fields(), PROBABILITIES, nodes);
            VtkExport.write(specimen.file(), VtkExport.usualFields(posterior), PROBABILITIES, vtk);
        }
        Files.write(files.resolve("posterior.posterra"), specimen.portable());

        boolean stored = posterior instanceof Ensemble;
        SampleTable.Reader rows = stored ? ((Ensemble) posterior).table().reader() : null;
        Posterior.Sampler sampler = stored ? rows : posterior.sampler(SEED);
        double[][] samples = new double[stored ? Specimen.STORED : count][Field.totalSize(posterior.fields())];
        double[] densities = new double[samples.length];
        for (int k = 0; k < samples.length; k++) {
            sampler.draw(k, samples[k]);
            densities[k] =
                    stored ? rows.logDensity(k) : posterior.fit().orElseThrow().logDensity(samples[k]);
        }
        Table data = specimen.file().data();
        Documents.JSON.writeValue(
                files.resolve("expected.json"),
                Map.of(
                        "summary",
                        specimen.summary(),
                        "statistics",
                        posterior.statistics(PROBABILITIES),
                        "asked",
                        count,
                        "samples",
                        samples,
                        "densities",
                        densities,
                        "data",
                        IntStream.range(0, data.rowCount()).mapToObj(data::row).toList()));
    }

    @Test
    void aUsersTextStaysTextInASpreadsheet() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvExport.writeData(
                Specimen.of(Specimen.Kind.GAUSSIAN, Specimen.Problem.LAYERS)
                        .file()
                        .data(),
                out);

        List<String> lines = out.toString(UTF_8).lines().toList();
        assertThat(lines)
                .hasSize(4)
                .startsWith("wave,kind,period,mode,velocity,sigma,predictedLow,predictedMedian,predictedHigh");
        assertThat(lines.get(2)).startsWith("\"'=1+1, \"\"é\"\"\",");
    }

    @Test
    void aLongTableHasOneHeaderAndEveryRow() throws IOException {
        Field field = new Field("v", "", Grid.of(new Axis("y", "m", 0, 2, 100), new Axis("x", "m", -5, 1, 90)));
        Prior prior = Prior.of(List.of(field), new Marginal.Normal(0, 1));
        double[] index = IntStream.range(0, field.size()).asDoubleStream().toArray();
        Posterior posterior = Ensemble.of(
                prior,
                new SampleTable(
                        field.size(), 1, 2, new int[0], Arrays.copyOf(index, field.size() + 2), BlockStore.inMemory()));
        ByteArrayOutputStream nodes = new ByteArrayOutputStream();
        ByteArrayOutputStream data = new ByteArrayOutputStream();

        CsvExport.writeStatistics(
                new PosteriorFile(posterior, Specs.json("{}"), Table.ofValues(index)),
                List.of(field),
                new double[0],
                nodes);
        CsvExport.writeData(Table.ofValues(index), data);

        assertThat(nodes.toString(UTF_8))
                .isEqualTo(IntStream.range(0, field.size())
                        .mapToObj(node -> 2 * (node / 90) + ".0," + (node % 90 - 5) + ".0," + node + ".0,0.0\n")
                        .collect(Collectors.joining("", "y,x,mean,std\n", "")));
        assertThat(data.toByteArray()).isEqualTo(CsvTableWriter.write(Table.ofValues(index)));
    }

    /** Only the top row of this section has no ground in any cell round it. */
    @Test
    void mapsAreBlankInTheAir() throws IOException {
        Specimen specimen = Specimen.of(Specimen.Kind.GAUSSIAN, Specimen.Problem.MAP);
        Posterior posterior = specimen.file().posterior();
        PosteriorFile file = new PosteriorFile(
                posterior,
                Specs.json("{'topography': {'x': [0], 'y': [-4.5]}}"),
                specimen.file().data());
        List<Field> velocity = posterior.fields().subList(0, 1);
        double[] mean = posterior.statistics().mean();
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        Path netCdf = folder.resolve("section.nc");

        CsvExport.writeStatistics(file, velocity, PROBABILITIES, csv);
        NetCdfExport.write(file, specimen.summary(), PROBABILITIES, SampleChoice.of(posterior, 0, 1), netCdf);

        List<String> rows = csv.toString(UTF_8).lines().skip(1).toList();
        assertThat(rows.subList(0, 3)).allMatch(row -> row.startsWith("-7.0,") && row.endsWith(",,,,"));
        assertThat(rows.subList(3, 9)).noneMatch(row -> row.contains(",,"));
        try (HdfFile hdf = new HdfFile(netCdf)) {
            Dataset map = hdf.getDatasetByPath("velocity_mean");
            double[] ground = Arrays.copyOfRange(mean, 3, 9);
            assertThat(Arrays.stream((double[]) map.getDataFlat(), 0, 3)).allMatch(value -> value.isNaN());
            assertThat((double[]) map.getDataFlat()).endsWith(ground);
            Arrays.sort(ground);
            assertThat((double[]) map.getAttribute("actual_range").getData()).containsExactly(ground[0], ground[5]);
        }
    }
}
