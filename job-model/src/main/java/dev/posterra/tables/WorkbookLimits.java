package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Refuses a workbook that would take too much once unzipped, before any XML parser sees it. */
final class WorkbookLimits {
    static final long MOST_UNZIPPED = 1L << 30;
    static final int MOST_PARTS = 10_000;
    static final int MOST_NESTING = 64;

    /** Of one row, or one string. */
    static final int LONGEST_ELEMENT = 1 << 21;

    private static final Pattern HELD_WHOLE =
            Pattern.compile("<(\\w+:)?(sst|styleSheet|workbook|Relationships|Types)[\\s>]");
    private static final Pattern STREAMED = Pattern.compile("<(\\w+:)?(sst|worksheet)[\\s>]");
    private static final long ADDRESS = (' ' << 16) | ('r' << 8) | '=';

    /** The last eight bytes of the part. */
    private long recent;

    private int depth;
    private int length;

    private WorkbookLimits() {}

    static void check(byte[] workbook, Intake intake) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(workbook).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            double unzipped = parts.stream()
                    .mapToDouble(part -> Math.abs((double) part.getSize()))
                    .sum();
            if (parts.size() > MOST_PARTS || unzipped > MOST_UNZIPPED) {
                throw refusal("unzips to more than " + MOST_UNZIPPED + " bytes or " + MOST_PARTS + " parts");
            }
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    scan(part, in, intake);
                }
            }
        }
    }

    private static void scan(ZipArchiveEntry part, InputStream in, Intake intake) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int count = in.readNBytes(buffer, 0, buffer.length);
        String start = new String(buffer, 0, Math.min(count, 2000), StandardCharsets.ISO_8859_1).replace("\0", "");
        if (start.contains("<!DOCTYPE")) {
            throw refusal("has a document type declaration, which no spreadsheet writes");
        }
        if (HELD_WHOLE.matcher(start).find()) {
            intake.reserve(3.0 * (double) part.getSize());
        }
        WorkbookLimits markup = STREAMED.matcher(start).find() ? new WorkbookLimits() : null;
        CRC32 checksum = new CRC32();
        for (long size = count; count > 0; count = in.readNBytes(buffer, 0, buffer.length), size += count) {
            if (size > part.getSize()) {
                throw refusal("unzips to more than it declares");
            }
            checksum.update(buffer, 0, count);
            for (int k = 0; markup != null && k < count; k++) {
                markup.follow(buffer[k]);
            }
        }
        if (checksum.getValue() != part.getCrc()) {
            throw refusal("is damaged: a part does not match its checksum");
        }
    }

    /** Follows little more than the angle brackets, which is enough to bound what a parser holds at once. */
    private void follow(byte next) {
        byte previous = (byte) recent;
        recent = next == 0 ? recent : (recent << 8) | (next & 0xff);
        if (previous == '<') {
            depth += next == '/' ? -1 : next == '?' || next == '!' ? 0 : 1;
        } else if (previous == '/' && next == '>') {
            depth--;
        }
        length = depth <= 2 && (next == '>' || previous == '<') ? 0 : length + 1;
        if (depth > MOST_NESTING) {
            throw refusal("nests its elements more than " + MOST_NESTING + " deep");
        }
        if (length > LONGEST_ELEMENT) {
            throw refusal("has a row or a text of more than " + LONGEST_ELEMENT + " bytes");
        }
        // An address with four letters, for which the parser would make room for millions of cells.
        if (recent >>> 40 == ADDRESS && (recent & 0x40404040) == 0x40404040) {
            throw refusal("has a cell beyond the last column that a sheet can have");
        }
    }

    private static InvalidInputException refusal(String fault) {
        return InvalidInputException.unusable("The workbook " + fault + ". Save the sheet as CSV.");
    }
}
