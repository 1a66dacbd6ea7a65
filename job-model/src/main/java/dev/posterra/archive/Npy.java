package dev.posterra.archive;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** NumPy's .npy format, version 1.0, for little-endian arrays in C order. */
public final class Npy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int PREAMBLE = MAGIC.length + 2;
    private static final int ALIGNMENT = 64;
    private static final String DOUBLES = "<f8";
    private static final String INTS = "<i4";
    private static final String FLOATS = "<f4";

    private Npy() {}

    /** What precedes the values of an array of doubles, for a writer that streams them. */
    public static byte[] doublesHeader(int... shape) {
        return header(DOUBLES, shape);
    }

    static byte[] floatsHeader(int... shape) {
        return header(FLOATS, shape);
    }

    /** Positioned at the first value. */
    static ByteBuffer floatsBody(byte[] file) {
        return body(file, FLOATS);
    }

    private static byte[] header(String type, int... shape) {
        String dictionary = opening(type)
                + Arrays.stream(shape).mapToObj(count -> count + ", ").collect(Collectors.joining()) + "), }";
        int padding = Math.floorMod(-(PREAMBLE + dictionary.length() + 1), ALIGNMENT);
        byte[] text = (dictionary + " ".repeat(padding) + "\n").getBytes(StandardCharsets.US_ASCII);
        byte[] header = new byte[PREAMBLE + text.length];
        littleEndian(header).put(MAGIC).putShort((short) text.length).put(text);
        return header;
    }

    private static String opening(String type) {
        return "{'descr': '" + type + "', 'fortran_order': False, 'shape': (";
    }

    public static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] of(double[] values) {
        return file(
                header(DOUBLES, values.length),
                values.length,
                Double.BYTES,
                body -> body.asDoubleBuffer().put(values));
    }

    static byte[] of(int[] values) {
        return file(
                header(INTS, values.length),
                values.length,
                Integer.BYTES,
                body -> body.asIntBuffer().put(values));
    }

    private static byte[] file(byte[] header, int count, int width, Consumer<ByteBuffer> fill) {
        byte[] file = new byte[Math.addExact(header.length, Math.multiplyExact(count, width))];
        fill.accept(littleEndian(file).put(header));
        return file;
    }

    /** Reads what {@link #of(double[])} wrote. */
    static double[] doubles(byte[] file) {
        ByteBuffer body = body(file, DOUBLES);
        double[] values = new double[body.remaining() / Double.BYTES];
        body.asDoubleBuffer().get(values);
        return values;
    }

    static int[] ints(byte[] file) {
        ByteBuffer body = body(file, INTS);
        int[] values = new int[body.remaining() / Integer.BYTES];
        body.asIntBuffer().get(values);
        return values;
    }

    private static ByteBuffer body(byte[] file, String type) {
        ByteBuffer buffer = littleEndian(file);
        int length = buffer.getShort(MAGIC.length);
        if (!new String(file, PREAMBLE, length, StandardCharsets.US_ASCII).startsWith(opening(type))) {
            throw new DamagedArchiveException("an array is not of type " + type);
        }
        return buffer.position(PREAMBLE + length);
    }
}
