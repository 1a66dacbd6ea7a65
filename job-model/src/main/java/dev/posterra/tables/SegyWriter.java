package dev.posterra.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a table of traces as big-endian SEG-Y with IEEE floats, in metres. It is revision 1, which more programs read,
 * unless the sampling needs revision 2.
 */
public final class SegyWriter {
    private static final int FINEST_DIVISOR = 10_000;

    private SegyWriter() {}

    public static void write(Table table, OutputStream out) throws IOException {
        Table.Traces traces = table.traces(Layout.TRACES.observed());
        double metres = "km".equals(table.lengthUnit()) ? 1000 : 1;
        double microseconds = Double.isNaN(traces.step()) ? 0 : traces.step() * 1e6;
        char interval = (char) (microseconds <= Character.MAX_VALUE ? Math.round(microseconds) : 0);
        char samples = (char) (traces.length() <= Character.MAX_VALUE ? traces.length() : 0);
        ByteBuffer header = ByteBuffer.allocate(SegyHeader.BYTES);
        // Revision 1's fields are signed.
        boolean needsRevisionTwo = traces.length() > Short.MAX_VALUE
                || interval > Short.MAX_VALUE
                || Math.abs(interval - microseconds) > 1e-9 * microseconds;
        header.put(text(needsRevisionTwo ? "SEG-Y_REV2.0" : "SEG Y REV1"));
        header.putChar(SegyHeader.INTERVAL, interval).putChar(SegyHeader.SAMPLES, samples);
        header.putShort(SegyHeader.FORMAT, (short) SampleFormat.IEEE_32.code);
        header.putShort(SegyHeader.MEASUREMENT_SYSTEM, (short) (table.lengthUnit() == null ? 0 : 1));
        header.put(SegyHeader.REVISION, (byte) 1).putShort(SegyHeader.FIXED_LENGTH, (short) 1);
        if (needsRevisionTwo) {
            header.put(SegyHeader.REVISION, (byte) 2).putInt(SegyHeader.BYTE_ORDER, 0x01020304);
            header.putInt(SegyHeader.LONG_SAMPLES, traces.length()).putDouble(SegyHeader.EXACT_INTERVAL, microseconds);
        }
        out.write(header.array());

        ByteBuffer trace = ByteBuffer.allocate(SegyHeader.TRACE_HEADER_BYTES + Float.BYTES * traces.length());
        int divisor = divisor(largestLength(table) * metres, Integer.MAX_VALUE);
        double delay = traces.start() * 1000;
        int timeDivisor = Math.abs(delay - Math.rint(delay)) < 1e-9 ? 1 : divisor(Math.abs(delay), Short.MAX_VALUE);
        trace.putShort(TraceField.IDENTIFICATION, (short) 1).putShort(TraceField.COORDINATE_UNITS, (short) 1);
        trace.putShort(TraceField.ELEVATION_SCALAR, (short) -divisor);
        trace.putShort(TraceField.COORDINATE_SCALAR, (short) -divisor);
        // A delay beyond half a minute fits only in tens of milliseconds or more.
        int multiplier = (int) Math.pow(10, Math.max(0, Math.ceil(Math.log10(Math.abs(delay) / Short.MAX_VALUE))));
        trace.putShort(TraceField.DELAY, (short) Math.round(delay * timeDivisor / multiplier));
        trace.putShort(TraceField.TIME_SCALAR, (short) (timeDivisor > 1 ? -timeDivisor : multiplier));
        trace.putChar(SegyHeader.TRACE_SAMPLES, samples).putChar(TraceField.INTERVAL, interval);
        int shot = 0;
        int channel = 0;
        for (int row = 0; row < table.rowCount(); row++) {
            boolean newShot = row == 0 || movesSource(table, row);
            shot += newShot ? 1 : 0;
            channel = newShot ? 1 : channel + 1;
            trace.putInt(0, row + 1).putInt(4, row + 1);
            trace.putInt(TraceField.FIELD_RECORD.position, shot).putInt(TraceField.CHANNEL.position, channel);
            for (TraceField field : TraceField.values()) {
                String column = columnOf(field);
                if (table.has(column)) {
                    double scale = (field.isLength() ? metres : 1)
                            * (field.isCoordinate() || field.isVertical() ? divisor : 1)
                            * (field == TraceField.RECEIVER_ELEVATION ? -1 : 1);
                    trace.putInt(field.position, (int) Math.round(table.numbers(column)[row] * scale));
                }
            }
            trace.position(SegyHeader.TRACE_HEADER_BYTES).asFloatBuffer().put(traces.cell(row));
            out.write(trace.array());
        }
    }

    private static String columnOf(TraceField field) {
        return switch (field) {
            case SOURCE_DEPTH -> "sourceZ";
            case RECEIVER_ELEVATION -> "receiverZ";
            default -> field.column;
        };
    }

    private static boolean movesSource(Table table, int row) {
        return Stream.of("sourceX", "sourceY", "sourceZ")
                .filter(table::has)
                .map(table::numbers)
                .anyMatch(values -> values[row] != values[row - 1]);
    }

    private static double largestLength(Table table) {
        return Stream.of(TraceField.values())
                .filter(TraceField::isLength)
                .map(SegyWriter::columnOf)
                .filter(table::has)
                .flatMapToDouble(column -> Arrays.stream(table.numbers(column)))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private static int divisor(double largest, int most) {
        int divisor = FINEST_DIVISOR;
        while (divisor > 1 && largest * divisor > most) {
            divisor /= 10;
        }
        return divisor;
    }

    private static byte[] text(String revision) {
        Map<Integer, String> cards = Map.of(
                1, "WRITTEN BY POSTERRA. SAMPLES ARE IEEE FLOATS",
                2, "SOURCE X Y DEPTH IN BYTES 73 77 49. RECEIVER X Y ELEVATION IN 81 85 41",
                39, revision,
                40, "END TEXTUAL HEADER");
        return IntStream.rangeClosed(1, 40)
                .mapToObj(card -> String.format(Locale.ROOT, "C%2d %-76s", card, cards.getOrDefault(card, "")))
                .collect(Collectors.joining())
                .getBytes(Charset.forName("IBM037"));
    }
}
