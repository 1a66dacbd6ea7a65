package dev.posterra.archive;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.prior.Prior;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import tools.jackson.databind.node.ObjectNode;

/** The stored form of an ensemble: its blocks, each a file, and its part of the posterior's own file. */
public final class SampleFile {
    private static final String FORMAT = "posterra-samples";
    private static final int VERSION = 1;
    static final String SAMPLES = "samples";
    static final String RECEIPTS = "samples/attempts";

    private SampleFile() {}

    public static byte[] write(double[] block) {
        Archive archive = Archive.create(FORMAT, VERSION);
        archive.put("rows", block);
        return archive.toBytes();
    }

    public static double[] read(byte[] bytes) {
        return Archive.read(bytes, FORMAT, VERSION).doubles("rows");
    }

    /** The attempt that wrote each block of a stored posterior, without loading it. Nothing if the file does not say. */
    public static Optional<int[]> receipts(InputStream posteriorFile) throws IOException {
        ZipInputStream zip = new ZipInputStream(posteriorFile);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().equals(PortableFile.RECEIPTS)) {
                return Optional.of(Npy.ints(zip.readAllBytes()));
            }
        }
        return Optional.empty();
    }

    static void put(Archive archive, Ensemble ensemble) {
        SampleTable table = ensemble.table();
        List<Field> fields = ensemble.fields();
        ObjectNode samples = archive.manifest
                .putObject(SAMPLES)
                .put("count", table.count())
                .put("chains", table.chains())
                .put("rowsPerBlock", table.rowsPerBlock());
        PriorArrays.putFields(
                samples.putArray("derivedFields"),
                fields.subList(ensemble.prior().fields().size(), fields.size()));
        archive.put(RECEIPTS, table.receipts());
        archive.put("samples/tail", table.tail());
        archive.put("samples/mean", ensemble.summary().mean());
        archive.put("samples/std", ensemble.summary().std());
        archive.put("samples/least", ensemble.summary().least());
        archive.put("samples/most", ensemble.summary().most());
    }

    static Optional<Ensemble> get(Archive archive, Prior prior, Optional<ParametricPosterior> fit, BlockStore blocks) {
        return archive.manifest.optional(SAMPLES).map(samples -> {
            List<Field> fields = Stream.concat(
                            prior.fields().stream(), PriorArrays.getFields(samples.path("derivedFields")).stream())
                    .toList();
            SampleTable table = new SampleTable(
                    Field.totalSize(fields),
                    samples.path("chains").asInt(),
                    samples.path("rowsPerBlock").asInt(),
                    archive.ints(RECEIPTS),
                    archive.doubles("samples/tail"),
                    blocks);
            SampleSummary summary = new SampleSummary(
                    table.count(),
                    archive.doubles("samples/mean"),
                    archive.doubles("samples/std"),
                    archive.doubles("samples/least"),
                    archive.doubles("samples/most"));
            return new Ensemble(prior, fields, table, summary, fit);
        });
    }
}
