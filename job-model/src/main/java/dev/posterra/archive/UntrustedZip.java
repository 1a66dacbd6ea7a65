package dev.posterra.archive;

import dev.posterra.documents.Text;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip from outside. What its directory declares is weighed before anything is unpacked, and then held to. */
final class UntrustedZip implements Closeable {
    private static final int END_LENGTH = 22;
    private static final int END_SIGNATURE = 0x06054b50;

    /** One more would send the JDK to the zip64 record for the count, by which it allocates unchecked. */
    private static final int MOST_ENTRIES = 0xfffe;

    private static final int MOST_DIRECTORY_BYTES = 1 << 24;

    /** Ours are not compressed, and a posterior's numbers hardly shrink if someone packs them again. */
    private static final int MOST_RATIO = 100;

    private static final int HARMLESS_BYTES = 1 << 25;
    private static final Pattern NAME = Pattern.compile("[\\w-]{1,64}(/[\\w-]{1,64}){0,3}\\.(npy|json)");

    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new TreeMap<>();

    UntrustedZip(Path file) throws IOException {
        checkEnd(file);
        try {
            zip = new ZipFile(file.toFile());
        } catch (ZipException | EOFException broken) {
            throw damaged(broken);
        }
    }

    /** The JDK reads a zip's whole directory into memory. */
    private static void checkEnd(Path file) throws IOException {
        byte[] bytes = new byte[END_LENGTH];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            if (in.length() >= END_LENGTH) {
                in.seek(in.length() - END_LENGTH);
                in.readFully(bytes);
            }
        }
        ByteBuffer end = Npy.littleEndian(bytes);
        if (end.getInt(0) != END_SIGNATURE || end.getShort(20) != 0) {
            throw new DamagedArchiveException("it is not a zip, or it is cut short");
        }
        if (Short.toUnsignedInt(end.getShort(10)) > MOST_ENTRIES
                || Integer.toUnsignedLong(end.getInt(12)) > MOST_DIRECTORY_BYTES) {
            throw new OversizedFileException(
                    "The zip lists more than the " + MOST_ENTRIES + " entries that are taken.");
        }
    }

    /** Reads the directory, and refuses a zip that would unpack to more than {@code mostBytes} or is a bomb. */
    void weigh(long packedBytes, long mostBytes) {
        double total = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            total += Math.abs((double) entry.getSize());
            if (!entry.isDirectory() && entries.put(entry.getName(), entry) != null) {
                throw new DamagedArchiveException("it holds " + Text.quote(entry.getName()) + " twice");
            }
        }
        if (total > mostBytes) {
            throw new OversizedFileException("The file would unpack to " + Text.bytes(total) + ", and the most is "
                    + Text.bytes((double) mostBytes) + ". Have posterra.limits.file raised.");
        }
        if (total > HARMLESS_BYTES + (double) MOST_RATIO * packedBytes) {
            throw new OversizedFileException("The file's " + Text.bytes((double) packedBytes) + " would unpack to "
                    + Text.bytes(total) + ", which no posterior does. Send the file as it was exported.");
        }
    }

    /** By name, as they are declared. */
    Map<String, Long> sizes() {
        Map<String, Long> sizes = new TreeMap<>();
        entries.forEach((name, entry) -> sizes.put(name, entry.getSize()));
        return sizes;
    }

    byte[] read(String name) {
        ZipEntry entry = entries.get(name);
        // An imported name is exported again, and must not lead out of the folder that someone unpacks that to.
        if (!NAME.matcher(name).matches()) {
            throw new DamagedArchiveException(Text.quote(name) + " is not the name of an array or a document");
        }
        if (entry == null) {
            throw new DamagedArchiveException(name + " is missing");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = in.readNBytes(Math.toIntExact(entry.getSize()));
            if (content.length != entry.getSize() || in.read() >= 0 || Archive.crc(content) != entry.getCrc()) {
                throw new DamagedArchiveException(name + " is damaged: it fails the zip's own check");
            }
            return content;
        } catch (ZipException | EOFException broken) {
            throw damaged(broken);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static DamagedArchiveException damaged(IOException broken) {
        return new DamagedArchiveException("the zip is damaged (" + broken.getMessage() + ")");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
