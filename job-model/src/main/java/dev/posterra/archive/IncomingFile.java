package dev.posterra.archive;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import dev.posterra.ensemble.BlockStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A {@link PortableFile} from outside, of which nothing is handed on until all of it has been checked. */
public final class IncomingFile {
    /** The bytes, the arrays read from them, the posterior's own copies, and the stored file as it is built. */
    private static final int MEMORY_PER_ARRAY_BYTE = 6;

    /** A tree of small values, and the copy that is checked. */
    private static final int MEMORY_PER_JSON_BYTE = 60;

    /** The stored file is one Java array. */
    private static final long MOST_BESIDE_BLOCKS = 2_000_000_000;

    private static final int MOST_SUMMARY_BYTES = 1 << 20;
    private static final int LONGEST_NPY_HEADER = 256;
    private static final Pattern FLAT_NPY = Pattern.compile(
            "(?s)\u0093NUMPY\\x01\\x00..\\{'descr': '<(?:f(8)|i4)', 'fortran_order': False, 'shape': \\((\\d{1,15}), ?\\), \\} *\\n");

    private final UntrustedZip zip;
    private final Map<String, byte[]> files = new TreeMap<>();
    private final Archive archive;
    private final int blockCount;

    /**
     * What is left to store once the blocks have been.
     *
     * @param storedFile a {@link PosteriorFile}, which also keeps the spec and the summary
     * @param summary as the installation that ran the job gave it
     * @param software that which ran the job
     */
    public record Accepted(byte[] storedFile, ObjectNode summary, String software) {}

    /**
     * Checks the whole file, and only then puts an ensemble's blocks in {@code destination}.
     *
     * @param mostBytes that it may unpack to
     * @param mostMemory that reading it may take
     * @throws InvalidInputException if it is damaged, inconsistent or too new
     * @throws OversizedFileException if it is over either limit
     */
    public static Accepted read(Path file, long mostBytes, long mostMemory, BlockStore destination) throws IOException {
        try (UntrustedZip zip = new UntrustedZip(file)) {
            IncomingFile incoming;
            ObjectNode summary;
            try {
                zip.weigh(Files.size(file), mostBytes);
                checkMemory(zip.sizes(), mostMemory);
                incoming = new IncomingFile(zip);
                summary = incoming.check();
            } catch (IllegalArgumentException
                    | IndexOutOfBoundsException
                    | ArithmeticException
                    | JacksonException misfit) {
                // The solver's own constructors know best what they cannot be built from.
                throw new DamagedArchiveException(
                        "it is inconsistent (" + Text.quote(String.valueOf(misfit.getMessage()), 200) + ")");
            }
            return incoming.store(summary, destination);
        } catch (DamagedArchiveException damaged) {
            throw InvalidInputException.unusable("The file cannot be imported: " + damaged.reason
                    + ". This takes what /v1/posteriors/{id}/export?format=posterra gives, unchanged.");
        }
    }

    private static void checkMemory(Map<String, Long> sizes, long mostMemory) {
        double memory = 0;
        long held = 0;
        long largestBlock = 0;
        for (Map.Entry<String, Long> entry : sizes.entrySet()) {
            long size = entry.getValue();
            if (isBlock(entry.getKey())) {
                largestBlock = Math.max(largestBlock, size);
            } else {
                held += size;
                memory += (double) size
                        * (entry.getKey().endsWith(".json") ? MEMORY_PER_JSON_BYTE : MEMORY_PER_ARRAY_BYTE);
            }
        }
        memory += (double) largestBlock * MEMORY_PER_ARRAY_BYTE;
        if (held + largestBlock > MOST_BESIDE_BLOCKS) {
            throw new OversizedFileException(
                    "Apart from its blocks of samples, a posterior may hold " + Text.bytes(MOST_BESIDE_BLOCKS)
                            + ", and this holds " + Text.bytes((double) (held + largestBlock)) + ".");
        }
        if (memory > mostMemory) {
            throw new OversizedFileException(
                    "Reading the file would take about " + Text.bytes(memory) + " of memory, and this server has "
                            + Text.bytes((double) mostMemory) + " for it. Have its heap raised.");
        }
    }

    private static boolean isBlock(String name) {
        return name.startsWith(PortableFile.BLOCK_PREFIX);
    }

    private IncomingFile(UntrustedZip zip) {
        this.zip = zip;
        Set<String> names = zip.sizes().keySet();
        archive = new Archive(
                Archive.readManifest(
                        names.remove(Archive.MANIFEST) ? zip.read(Archive.MANIFEST) : null,
                        PortableFile.FORMAT,
                        PortableFile.VERSION),
                files);
        JsonNode checksums = archive.manifest.path(Archive.CHECKSUMS);
        for (String name : names) {
            if (!checksums.has(name)) {
                throw new DamagedArchiveException("its manifest does not list " + Text.quote(name));
            }
        }
        blockCount = (int)
                checksums.propertyNames().stream().filter(IncomingFile::isBlock).count();
    }

    private byte[] verified(String name) {
        byte[] content = zip.read(name);
        archive.verify(name, content);
        if (name.endsWith(".npy") && !isFlatArray(content)) {
            throw new DamagedArchiveException(
                    name + " is not a flat array of float64 or int32 with as many values as its header says");
        }
        return content;
    }

    private static boolean isFlatArray(byte[] content) {
        Matcher header = FLAT_NPY.matcher(
                new String(content, 0, Math.min(content.length, LONGEST_NPY_HEADER), StandardCharsets.ISO_8859_1));
        return header.lookingAt()
                && Npy.littleEndian(content).getShort(8) == header.end() - 10
                && Long.parseLong(header.group(2)) * (header.group(1) == null ? Integer.BYTES : Double.BYTES)
                        == content.length - header.end();
    }

    private double[] block(int index) {
        return Npy.doubles(verified(PortableFile.block(index)));
    }

    /** Returns the summary. */
    private ObjectNode check() {
        for (String name : archive.manifest.path(Archive.CHECKSUMS).propertyNames()) {
            if (!isBlock(name)) {
                files.put(name, verified(name));
            }
        }
        byte[] text = zip.read(PortableFile.SUMMARY);
        if (text.length > MOST_SUMMARY_BYTES) {
            throw new DamagedArchiveException("its summary is longer than " + MOST_SUMMARY_BYTES + " bytes");
        }
        JsonNode summary = Documents.JSON.readTree(text);
        IncomingDocuments.check(
                archive.manifest, summary, Documents.JSON.readTree(zip.read(PortableFile.SPEC)), blockCount);
        IncomingArrays.checkData(archive);
        archive.put(SampleFile.RECEIPTS, new int[blockCount]);
        BlockStore blocks = new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                throw new IllegalStateException("An incoming file is only read");
            }

            @Override
            public double[] get(int block, int receipt) {
                return block(block);
            }
        };
        IncomingArrays.checkPosterior(PosteriorFile.read(archive, blocks).posterior(), blockCount, summary);
        return (ObjectNode) summary;
    }

    private Accepted store(ObjectNode summary, BlockStore destination) {
        int[] receipts = new int[blockCount];
        Arrays.setAll(receipts, block -> destination.put(block, block(block)));
        archive.put(SampleFile.RECEIPTS, receipts);
        archive.manifest.put("format", PosteriorFile.FORMAT).put("version", PosteriorFile.VERSION);
        return new Accepted(
                archive.toBytes(), summary, archive.manifest.path("software").asString());
    }
}
