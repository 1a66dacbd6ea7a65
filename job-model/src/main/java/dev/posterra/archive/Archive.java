package dev.posterra.archive;

import dev.posterra.documents.Documents;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A zip of .npy arrays and a {@code manifest.json}, which names the format and its version and holds each array's
 * SHA-256. {@code numpy.load} opens it as it would an .npz file.
 */
final class Archive {
    static final String MANIFEST = "manifest.json";
    static final String CHECKSUMS = "sha256";

    final ObjectNode manifest;

    private final Map<String, byte[]> files;

    Archive(ObjectNode manifest, Map<String, byte[]> files) {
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

    double[] finiteDoubles(String name) {
        double[] values = doubles(name);
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new DamagedArchiveException(name + ".npy holds a value that is not a finite number");
        }
        return values;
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

    static void store(ZipOutputStream zip, String name, byte[] content) throws IOException {
        zip.putNextEntry(entry(name, content.length, crc(content)));
        zip.write(content);
    }

    static long crc(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return crc.getValue();
    }

    static ZipEntry entry(String name, long size, long crc) {
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(size);
        entry.setCrc(crc);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        return entry;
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
        Archive archive = new Archive(readManifest(files.remove(MANIFEST), format, newestVersion), files);
        archive.manifest.path(CHECKSUMS).propertyNames().forEach(name -> archive.verify(name, archive.file(name)));
        return archive;
    }

    /** One entry of a stored file, without holding the others or checking any. */
    static Optional<byte[]> find(InputStream stored, String name) throws IOException {
        ZipInputStream zip = new ZipInputStream(stored);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (entry.getName().equals(name)) {
                return Optional.of(zip.readAllBytes());
            }
        }
        return Optional.empty();
    }

    static ObjectNode readManifest(byte @Nullable [] text, String format, int newestVersion) {
        if (text == null
                || !(Documents.JSON.readTree(text) instanceof ObjectNode manifest)
                || !manifest.path("format").asString("").equals(format)) {
            throw new DamagedArchiveException("it is not a " + format + " file");
        }
        int version = manifest.path("version").intValue(0);
        if (version < 1) {
            throw new DamagedArchiveException("its version is not a whole number from 1 up");
        }
        if (version > newestVersion) {
            throw new DamagedArchiveException("it is version " + version + " of " + format
                    + ", and this Posterra reads up to " + newestVersion + "; upgrade it");
        }
        return manifest;
    }

    void verify(String name, byte[] content) {
        if (!Sha256.hex(content).equals(manifest.path(CHECKSUMS).path(name).asString(""))) {
            throw new DamagedArchiveException(name + " does not match its checksum");
        }
    }
}
