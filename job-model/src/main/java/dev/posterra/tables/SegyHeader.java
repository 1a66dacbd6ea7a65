package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Where the traces of a SEG-Y file lie and how they are encoded. Positions are counted from 0, so each is one less than
 * the standard's. Headers often disagree on a trace's length; the one that fits the file decides.
 *
 * @param headerBytes before the samples of each trace
 * @param microseconds between samples, by the binary header; 0 if it does not say
 */
record SegyHeader(
        ByteOrder order,
        int revision,
        SampleFormat format,
        long firstTrace,
        int headerBytes,
        int samples,
        long traces,
        double microseconds,
        int measurementSystem,
        boolean fixedLength) {
    static final int BYTES = 3600;
    static final int TEXT_BYTES = 3200;
    static final int TRACE_HEADER_BYTES = 240;
    static final int MOST_SAMPLES = 1_000_000;

    static final int INTERVAL = 3216;
    static final int SAMPLES = 3220;
    static final int FORMAT = 3224;
    static final int MEASUREMENT_SYSTEM = 3254;
    static final int LONG_SAMPLES = 3268;
    static final int EXACT_INTERVAL = 3272;
    static final int BYTE_ORDER = 3296;
    static final int REVISION = 3500;
    static final int FIXED_LENGTH = 3502;
    private static final int TEXT_HEADERS = 3504;
    private static final int MORE_TRACE_HEADERS = 3506;
    private static final int TRACE_COUNT = 3512;
    private static final int FIRST_TRACE = 3520;
    private static final int TRAILERS = 3528;

    static final int TRACE_SAMPLES = 114;

    static final int LABEL_BYTES = 128;
    private static final int MOST_TEXT_HEADERS = 10_000;

    /** Text in UTF-16 also has small numbers at the place of the format, but never two zero bytes at an even place. */
    static boolean recognises(byte[] file) {
        byte[] start = Arrays.copyOfRange(file, labelBytes(file), file.length);
        if (start.length < BYTES) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(start);
        int code = header.order(orderOf(start)).getShort(FORMAT);
        return code >= 1
                && code <= 16
                && !(start[0] == 'P' && start[1] == 'K')
                && IntStream.range(TEXT_BYTES / 4, BYTES / 4).anyMatch(word -> header.getInt(4 * word) == 0);
    }

    /** A copy of a tape may begin with its label, which has a revision such as SY1.0 and then the word RECORD. */
    private static int labelBytes(byte[] start) {
        return start.length >= LABEL_BYTES
                        && new String(start, 4, 11, StandardCharsets.ISO_8859_1).matches("SY\\d\\.\\dRECORD")
                ? LABEL_BYTES
                : 0;
    }

    /** Every format's code is below 256, so it shows the order in files of any revision. */
    private static ByteOrder orderOf(byte[] start) {
        return start[FORMAT] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    static SegyHeader read(Content content, Intake intake) {
        int label = labelBytes(content.bytes(0, LABEL_BYTES));
        if (content.size() < label + BYTES + TRACE_HEADER_BYTES) {
            throw InvalidInputException.unusable("The file is too short for SEG-Y's headers and one trace.");
        }
        byte[] start = content.bytes(label, BYTES);
        ByteBuffer header = ByteBuffer.wrap(start).order(orderOf(start));
        // Some programs write the revision as one short, which puts it in the other byte.
        int stated = start[REVISION] != 0 ? start[REVISION] : start[REVISION + 1];
        int revision = stated == 1 || stated == 2 ? stated : 0;
        if (revision == 2 && Set.of(0x02010403, 0x03040102).contains(header.getInt(BYTE_ORDER))) {
            throw InvalidInputException.unusable(
                    "The file's bytes are swapped in pairs. Write it as big-endian SEG-Y.");
        }
        SampleFormat format = format(header, intake);
        long first = firstTrace(content, header, revision, label + BYTES);
        long trailers = revision == 2 ? header.getInt(TRAILERS) : 0;
        long room = content.size() - first - TEXT_BYTES * Math.max(0, trailers);
        if (first < BYTES || room < TRACE_HEADER_BYTES) {
            throw InvalidInputException.unusable(
                    "The SEG-Y file's text headers leave no room for a trace. Was it cut short?");
        }
        int headerBytes = TRACE_HEADER_BYTES * (1 + (revision == 2 ? moreTraceHeaders(header) : 0));
        int inBinary = revision == 2 && header.getInt(LONG_SAMPLES) > 0
                ? header.getInt(LONG_SAMPLES)
                : header.getChar(SAMPLES);
        int inTrace = samplesAt(content, first, header.order());
        long count = revision == 2 ? header.getLong(TRACE_COUNT) : 0;
        double exact = revision == 2 ? header.getDouble(EXACT_INTERVAL) : 0;
        List<SegyHeader> fits = IntStream.of(inBinary, inTrace)
                .distinct()
                .filter(samples -> samples > 0 && samples <= MOST_SAMPLES)
                .boxed()
                .flatMap(samples -> {
                    long each = headerBytes + (long) samples * format.width;
                    // With an unknown number of trailers, only the count tells where the traces end.
                    long traces = trailers < 0 && count > 0 && count <= room / each ? count : room / each;
                    boolean whole = trailers < 0 ? (room - traces * each) % TEXT_BYTES == 0 : room % each == 0;
                    return Stream.of(new SegyHeader(
                                    header.order(),
                                    revision,
                                    format,
                                    first,
                                    headerBytes,
                                    samples,
                                    traces,
                                    exact > 0 && Double.isFinite(exact) ? exact : header.getChar(INTERVAL),
                                    header.getShort(MEASUREMENT_SYSTEM),
                                    revision > 0 && header.getShort(FIXED_LENGTH) == 1))
                            .filter(any -> whole && traces > 0);
                })
                .toList();
        SegyHeader chosen = fits.stream()
                .filter(fit -> fit.repeatsLength(content, inTrace))
                .findFirst()
                .or(() -> fits.stream().filter(fit -> fit.samples == inBinary).findFirst())
                .orElseThrow(() -> InvalidInputException.unusable("The SEG-Y file's " + room
                        + " bytes of traces are no whole number of traces: the binary header gives " + inBinary
                        + " samples of " + format.width + " bytes, and the first trace " + inTrace
                        + ". It is cut short, or its traces differ in length. Write it again with one length, of at most "
                        + MOST_SAMPLES + " samples."));
        if (count > chosen.traces) {
            throw InvalidInputException.unusable("The binary header counts " + count + " traces, but there are "
                    + chosen.traces + ". Was it cut short?");
        }
        if (inTrace != 0 && inTrace != (inBinary & 0xffff)) {
            intake.warn("The binary header gives " + inBinary + " samples a trace, and the first trace's header "
                    + inTrace + ". The file's size fits " + chosen.samples + ", which was taken.");
        }
        return chosen;
    }

    private static SampleFormat format(ByteBuffer header, Intake intake) {
        int code = header.getShort(FORMAT);
        return intake.text(UploadOption.SAMPLE_FORMAT)
                .map(name -> name.equals("ibm") ? SampleFormat.IBM_32 : SampleFormat.IEEE_32)
                .or(() -> SampleFormat.of(code))
                .orElseThrow(() -> Intake.refusal(
                        UploadOption.SAMPLE_FORMAT,
                        "The binary header's sample format " + code + " is none of SEG-Y's floats or integers."
                                + " If the samples are floats, give sampleFormat=ibm or sampleFormat=ieee."));
    }

    private static long firstTrace(Content content, ByteBuffer header, int revision, int headerEnd) {
        if (revision == 2 && header.getLong(FIRST_TRACE) != 0) {
            return header.getLong(FIRST_TRACE);
        }
        int count = header.getShort(TEXT_HEADERS);
        // Revision 0 leaves the count free for any use, so there it is believed only if text follows.
        if (revision == 0 && (count <= 0 || text(content, headerEnd).indexOf('\0') >= 0)) {
            return headerEnd;
        }
        for (int read = 0; count < 0 && read < MOST_TEXT_HEADERS; read++) {
            String text = text(content, headerEnd + (long) TEXT_BYTES * read);
            if (text.replace(" ", "").toLowerCase(Locale.ROOT).contains("endtext))")) {
                count = read + 1;
            }
        }
        return headerEnd + (long) TEXT_BYTES * count;
    }

    /** An extended text header, read both as ASCII and as EBCDIC. */
    private static String text(Content content, long position) {
        byte[] bytes = content.bytes(position, TEXT_BYTES);
        return new String(bytes, StandardCharsets.ISO_8859_1) + new String(bytes, Charset.forName("IBM037"));
    }

    /** Four bytes in revision 2.0, and two since 2.1. */
    private static int moreTraceHeaders(ByteBuffer header) {
        return header.get(REVISION) == 2 && header.get(REVISION + 1) > 0
                ? header.getChar(MORE_TRACE_HEADERS)
                : header.getInt(MORE_TRACE_HEADERS) & 0xffff;
    }

    private static int samplesAt(Content content, long trace, ByteOrder order) {
        return ByteBuffer.wrap(content.bytes(trace + TRACE_SAMPLES, 2))
                .order(order)
                .getChar();
    }

    /** Whether later headers are where this length puts them. */
    private boolean repeatsLength(Content content, int inFirst) {
        return LongStream.of(Math.min(1, traces - 1), traces - 1)
                .allMatch(trace -> samplesAt(content, position(trace), order) == inFirst);
    }

    int traceBytes() {
        return headerBytes + samples * format.width;
    }

    long position(long trace) {
        return firstTrace + trace * traceBytes();
    }
}
