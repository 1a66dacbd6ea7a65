package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.io.InputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Refuses a workbook that would take too much once unzipped, before any XML parser sees it. */
final class WorkbookLimits {
    static final long MOST_UNZIPPED = 1L << 30;
    static final int MOST_PARTS = 10_000;
    static final int MOST_NESTING = 64;

    /** Of one row, or one string. */
    static final int LONGEST_ELEMENT = 1 << 21;

    private WorkbookLimits() {}

    static void check(byte[] workbook, Intake intake) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(workbook).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            double unzipped = parts.stream().mapToDouble(part -> Math.abs((double) part.getSize())).sum();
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

    /** Follows only the angle brackets, which is enough to bound what a parser holds at once. */
    private static void scan(ZipArchiveEntry part, InputStream in, Intake intake) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int count = in.readNBytes(buffer, 0, buffer.length);
        String start = new String(buffer, 0, Math.min(count, 2000), StandardCharsets.ISO_8859_1).replace("\0", "");
        if (!start.matches("(?s)[^\\p{Alnum}<]*+<.*") && !part.getName().matches("(?i).*\\.(xml|rels)")) {
            return;
        }
        if (start.contains("<!DOCTYPE")) {
            throw refusal("has a document type declaration, which no spreadsheet writes");
        }
        // Strings and styles are held whole, and rows only one at a time.
        if (start.matches("(?s).*<(\\w+:)?(sst|styleSheet|workbook|Relationships|Types)[\\s>].*") || !start.contains("<worksheet")) {
            intake.reserve(part.getName().matches("(?i).*(sheet\\d|calcChain|drawing|chart|theme|pivot).*") ? 0 : 3.0 * (double) part.getSize());
        }
        long size = 0;
        long lastShallow = 0;
        int depth = 0;
        for (byte previous = 0; count > 0; count = in.readNBytes(buffer, 0, buffer.length)) {
            for (int k = 0; k < count; k++) {
                byte next = buffer[k];
                if (previous == '<') {
                    depth += next == '/' ? -1 : next == '?' || next == '!' ? 0 : 1;
                    lastShallow = depth <= 2 ? size + k : lastShallow;
                } else if (previous == '/' && next == '>') {
                    lastShallow = --depth <= 2 ? size + k : lastShallow;
                }
                if (depth > MOST_NESTING) {
                    throw refusal("nests its elements more than " + MOST_NESTING + " deep");
                }
                previous = next == 0 ? previous : next;
            }
            size += count;
            if (size > part.getSize()) {
                throw refusal("unzips to more than it declares");
            }
            if (size - lastShallow > LONGEST_ELEMENT && start.matches("(?s).*<(\\w+:)?(worksheet|sst)[\\s>].*")) {
                throw refusal("has a row or a text of more than " + LONGEST_ELEMENT + " bytes");
            }
        }
    }

    private static InvalidInputException refusal(String fault) {
        return InvalidInputException.unusable("The workbook " + fault + ". Save the sheet as CSV.");
    }
}
