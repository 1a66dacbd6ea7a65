package dev.posterra.tables;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** The encodings of numbers in SEG-Y, by their codes there. NumPy's are among them. */
enum SampleFormat {
    IBM_32(1, 4),
    INT_32(2, 4),
    INT_16(3, 2),
    IEEE_32(5, 4),
    IEEE_64(6, 8),
    INT_24(7, 3),
    INT_8(8, 1),
    INT_64(9, 8),
    UNSIGNED_32(10, 4),
    UNSIGNED_16(11, 2),
    UNSIGNED_64(12, 8),
    UNSIGNED_24(15, 3),
    UNSIGNED_8(16, 1);

    final int code;
    final int width;

    interface Decoder {
        double at(ByteBuffer bytes, int position);
    }

    SampleFormat(int code, int width) {
        this.code = code;
        this.width = width;
    }

    static Optional<SampleFormat> of(int code) {
        return Stream.of(values()).filter(format -> format.code == code).findFirst();
    }

    double at(ByteBuffer bytes, int position) {
        return switch (this) {
            case IBM_32 -> ibm(bytes.getInt(position));
            case IEEE_32 -> bytes.getFloat(position);
            case IEEE_64 -> bytes.getDouble(position);
            case INT_8 -> bytes.get(position);
            case INT_16 -> bytes.getShort(position);
            case INT_24 -> (threeBytes(bytes, position) << 8) >> 8;
            case INT_32 -> bytes.getInt(position);
            case INT_64 -> (double) bytes.getLong(position);
            case UNSIGNED_8 -> bytes.get(position) & 0xff;
            case UNSIGNED_16 -> bytes.getChar(position);
            case UNSIGNED_24 -> threeBytes(bytes, position);
            case UNSIGNED_32 -> (double) Integer.toUnsignedLong(bytes.getInt(position));
            case UNSIGNED_64 -> 2.0 * (double) (bytes.getLong(position) >>> 1) + (double) (bytes.getLong(position) & 1);
        };
    }

    /** ±0.f × 16^(e − 64), with 7 bits of e and 24 of f. The sign and the power of two are built as a double. */
    private static double ibm(int bits) {
        long exponent = 4L * ((bits >> 24) & 0x7f) - 256 - 24 + 1023;
        return (bits & 0xffffff) * Double.longBitsToDouble(((long) (bits >>> 31) << 63) | (exponent << 52));
    }

    private static int threeBytes(ByteBuffer bytes, int position) {
        return bytes.order().equals(ByteOrder.BIG_ENDIAN)
                ? (bytes.getChar(position) << 8) | (bytes.get(position + 2) & 0xff)
                : bytes.getChar(position) | ((bytes.get(position + 2) & 0xff) << 16);
    }
}
