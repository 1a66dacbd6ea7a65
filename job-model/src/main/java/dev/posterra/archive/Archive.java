package dev.posterra.archive;

import dev.posterra.documents.Documents;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.node.ObjectNode;

/**
 * A zip of .npy arrays and a {@code manifest.json}, which names the format and its version and holds each array's
 * SHA-256. {@code numpy.load} opens it as it would an .npz file.
 */
final class Archive {
    private static final String MANIFEST = "manifest.json";
    private static final String CHECKSUMS = "sha256";

    final ObjectNode manifest;

    private final Map<String, byte[]> files;

    private Archive(ObjectNode manifest, Map<String, byte[]> files) {
        this.manifest = manifest;
        this.files = files;
    }

    static Archive create(String format, int version) {
        return new Archive(
                Documents.JSON.createObjectNode().put("format", format).put("version", version), new TreeMap<>());
    }

    void put(String name, double[] values) {
        files.put(name + ".npy", Npy.of(values));
    }

    void put(String name, int[] values) {
        files.put(name + ".npy", Npy.of(values));
    }

    double[] doubles(String name) {
        return Npy.doubles(file(name + ".npy"));
    }

    int[] ints(String name) {
        return Npy.ints(file(name + ".npy"));
    }

    private byte[] file(String name) {
        byte[] file = files.get(name);
        if (file == null) {
            throw new DamagedArchiveException(name + " is missing");
        }
        return file;
    }

    /** The same content gives the same bytes. Floating-point numbers hardly compress, so nothing is. */
    byte[] toBytes() {
        ObjectNode checksums = manifest.putObject(CHECKSUMS);
        files.forEach((name, file) -> checksums.put(name, Sha256.hex(file)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            store(zip, MANIFEST, Documents.JSON.writeValueAsBytes(manifest));
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                store(zip, file.getKey(), file.getValue());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void store(ZipOutputStream zip, String name, byte[] content) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(content);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(crc.getValue());
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(content);
    }

    /** Throws {@link DamagedArchiveException} unless the bytes are whole, of this format, and not too new. */
    static Archive read(byte[] bytes, String format, int newestVersion) {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        } catch (IOException | IllegalArgumentException broken) {
            throw new DamagedArchiveException("the zip is damaged (" + broken.getMessage() + ")");
        }
        byte[] text = files.remove(MANIFEST);
        if (text == null
                || !(Documents.JSON.readTree(text) instanceof ObjectNode manifest)
                || !manifest.path("format").asString().equals(format)) {
            throw new DamagedArchiveException("it is not a " + format + " file");
        }
        if (manifest.path("version").asInt() > newestVersion) {
            throw new DamagedArchiveException("it is version " + manifest.path("version") + " of " + format
                    + ", and this Posterra reads up to " + newestVersion + "; upgrade it");
        }
        Archive archive = new Archive(manifest, files);
        manifest.path(CHECKSUMS).forEachEntry((name, checksum) -> {
            if (!Sha256.hex(archive.file(name)).equals(checksum.asString())) {
                throw new DamagedArchiveException(name + " does not match its checksum");
            }
        });
        return archive;
    }
}
