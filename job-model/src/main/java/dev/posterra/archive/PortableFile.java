package dev.posterra.archive;

import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The {@code posterra} file: a stored posterior, its blocks and where it came from, in one zip that needs nothing else.
 * {@link IncomingFile} reads it.
 */
public final class PortableFile {
    static final String FORMAT = "posterra";
    static final int VERSION = 1;
    static final String SPEC = "spec.json";
    static final String SUMMARY = "summary.json";
    static final String BLOCK_PREFIX = "samples/block-";
    static final String RECEIPTS = SampleFile.RECEIPTS + ".npy";

    /** What only the installation that ran the job knows. */
    public record Provenance(JsonNode summary, JsonNode spec, List<Dataset> datasets) {}

    /** A file that the spec names, with the checksum of its bytes as they were uploaded. */
    public record Dataset(UUID id, @Nullable String name, long sizeBytes, String sha256) {}

    private PortableFile() {}

    /**
     * Holds one block at a time. The manifest comes last, once the blocks' checksums are known.
     *
     * @param stored a {@link PosteriorFile}
     * @param provenance nothing for an imported posterior, whose stored file has kept its own
     */
    public static void write(InputStream stored, BlockStore blocks, Optional<Provenance> provenance, OutputStream out)
            throws IOException {
        try (ZipInputStream in = new ZipInputStream(stored);
                ZipOutputStream zip = new ZipOutputStream(out)) {
            ObjectNode manifest = Archive.readManifest(
                    in.getNextEntry() == null ? null : in.readAllBytes(), PosteriorFile.FORMAT, PosteriorFile.VERSION);
            ObjectNode checksums = manifest.withObjectProperty(Archive.CHECKSUMS);
            int[] receipts = copyArrays(in, zip, checksums);
            for (int block = 0; block < receipts.length; block++) {
                add(zip, checksums, block(block), Npy.of(blocks.get(block, receipts[block])));
            }
            if (provenance.isPresent()) {
                add(zip, checksums, SUMMARY, readable(provenance.get().summary()));
                add(
                        zip,
                        checksums,
                        SPEC,
                        Documents.JSON.writeValueAsBytes(provenance.get().spec()));
                manifest.set("seed", provenance.get().spec().path("seed"));
                manifest.putPOJO("datasets", provenance.get().datasets());
            }
            Archive.store(
                    zip,
                    Archive.MANIFEST,
                    readable(manifest.put("format", FORMAT).put("version", VERSION)));
        }
    }

    /** Returns the blocks' receipts, which mean nothing in another installation and so are left out. */
    private static int[] copyArrays(ZipInputStream in, ZipOutputStream zip, ObjectNode checksums) throws IOException {
        int[] receipts = {};
        int entries = 0;
        for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
            entries++;
            if (entry.getName().equals(RECEIPTS)) {
                receipts = Npy.ints(in.readAllBytes());
            } else {
                zip.putNextEntry(Archive.entry(entry.getName(), entry.getSize(), entry.getCrc()));
                in.transferTo(zip);
            }
        }
        if (entries != checksums.size()) {
            throw new DamagedArchiveException("it is cut short");
        }
        checksums.remove(RECEIPTS);
        return receipts;
    }

    private static void add(ZipOutputStream zip, ObjectNode checksums, String name, byte[] content) throws IOException {
        checksums.put(name, Sha256.hex(content));
        Archive.store(zip, name, content);
    }

    private static byte[] readable(JsonNode document) {
        return Documents.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(document);
    }

    /** The spec that the stored file of an imported posterior has kept. */
    public static JsonNode spec(InputStream stored) throws IOException {
        return Documents.JSON.readTree(
                Archive.find(stored, SPEC).orElseThrow(() -> new DamagedArchiveException(SPEC + " is missing")));
    }

    static String block(int index) {
        return BLOCK_PREFIX + index + ".npy";
    }
}
