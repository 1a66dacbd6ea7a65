package dev.posterra.tables;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The header of one SEG-Y trace. In revision 2 a first extension may follow it, whose numbers override the header's
 * unless they are zero. Positions are counted from 0.
 */
record TraceHeader(ByteBuffer bytes, SegyHeader file, boolean extended) {
    private static final int EXTENSION = SegyHeader.TRACE_HEADER_BYTES;
    private static final int LONG_FIELD_RECORD = EXTENSION + 16;
    private static final int LONG_CDP = EXTENSION + 24;
    private static final int RECEIVER_DEPTH = EXTENSION + 40;
    private static final int LONG_SAMPLES = EXTENSION + 136;
    private static final int EXACT_INTERVAL = EXTENSION + 144;
    private static final int MORE_HEADERS = EXTENSION + 156;
    private static final int NAME = EXTENSION + 232;

    private static final List<ByteBuffer> EXTENSION_NAMES = List.of(
            ByteBuffer.wrap("SEG00001".getBytes(StandardCharsets.US_ASCII)),
            ByteBuffer.wrap("SEG00001".getBytes(Charset.forName("IBM037"))));

    static TraceHeader of(ByteBuffer trace, SegyHeader file) {
        return new TraceHeader(
                trace, file, file.headerBytes() > EXTENSION && EXTENSION_NAMES.contains(trace.slice(NAME, 8)));
    }

    /** 0 if it does not say. */
    int samples() {
        int many = extended ? bytes.getInt(LONG_SAMPLES) : 0;
        return many != 0 ? many : bytes.getChar(SegyHeader.TRACE_SAMPLES);
    }

    /** The binary header gives only the most that any trace has. */
    int headerBytes() {
        int more = extended ? bytes.getChar(MORE_HEADERS) : 0;
        return more == 0 ? file.headerBytes() : SegyHeader.TRACE_HEADER_BYTES * (1 + more);
    }

    /** In microseconds; 0 if it does not say. */
    double interval() {
        double exact = exact(EXACT_INTERVAL);
        return exact > 0 ? exact : bytes.getChar(TraceField.INTERVAL);
    }

    /** In seconds. */
    double delay() {
        int scalar = file.revision() > 0 ? bytes.getShort(TraceField.TIME_SCALAR) : 0;
        return TraceField.scaled(bytes.getShort(TraceField.DELAY), scalar) / 1000;
    }

    int coordinateUnits() {
        return bytes.getShort(TraceField.COORDINATE_UNITS);
    }

    /** With its scalar applied. A buried receiver's elevation is its own, not the surface's above it. */
    double value(TraceField field, int position) {
        double value = bytes.getInt(position);
        if (field.isCoordinate() || field.isVertical()) {
            value = TraceField.scaled(
                    value,
                    bytes.getShort(field.isVertical() ? TraceField.ELEVATION_SCALAR : TraceField.COORDINATE_SCALAR));
        }
        if (!extended) {
            return value;
        }
        double override = switch (field) {
            case FIELD_RECORD -> (double) bytes.getLong(LONG_FIELD_RECORD);
            case CDP -> (double) bytes.getLong(LONG_CDP);
            default -> field.isLength() ? exact(EXTENSION + field.exactPosition) : 0;
        };
        return (override != 0 ? override : value)
                - (field == TraceField.RECEIVER_ELEVATION ? exact(RECEIVER_DEPTH) : 0);
    }

    private double exact(int position) {
        double value = extended ? bytes.getDouble(position) : 0;
        return Math.abs(value) < 1e100 ? value : 0;
    }

    /**
     * Codes 2 to 8 run from "dead" to "water break". Revision 1 adds gun signatures (9, 10), a vibrator's own signals (18
     * to 21) and velocity pairs (22); revision 0 leaves those codes free.
     */
    boolean isDeadOrAuxiliary() {
        int code = bytes.getShort(TraceField.IDENTIFICATION);
        return (code >= 2 && code <= 8)
                || (file.revision() > 0 && (code == 9 || code == 10 || (code >= 18 && code <= 22)));
    }
}
