package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a NumPy array of real numbers or truth values: versions 1 to 3, either byte order and either order of axes. */
final class NpyReader {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST_HEADER = 10_000;
    private static final int MOST_AXES = 64;
    private static final int VALUES_AT_ONCE = 1 << 15;
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(f(?:2|4|8|12|16)|[iu][1248]|b1)");

    /** NumPy itself writes a kind and a width, but the format allows whatever numpy.dtype takes. */
    private static final Map<String, String> TYPE_NAMES = Map.of(
            "float64", "f8", "double", "f8", "float", "f8", "d", "f8", "float32", "f4", "f", "f4", "int64", "i8",
            "int32", "i4", "int16", "i2", "bool", "b1");

    /** The exponent of 1 in both kinds of long double. */
    private static final int LONG_BIAS = 16_383;

    private NpyReader() {}

    static boolean recognises(byte[] start) {
        return start.length >= MAGIC.length && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static Reading read(Content content, Intake intake) {
        byte[] start = content.bytes(0, 12);
        if (!recognises(start) || start.length < 12 || start[6] < 1 || start[6] > 3 || start[7] != 0) {
            throw refusal("does not start as one of version 1.0, 2.0 or 3.0 does");
        }
        ByteBuffer preamble = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        int opening = start[6] == 1 ? 10 : 12;
        int length = start[6] == 1 ? preamble.getChar(8) : preamble.getInt(8);
        if (length < 0 || length > LONGEST_HEADER) {
            throw refusal("has a header of more than " + LONGEST_HEADER + " bytes");
        }
        String header = new String(content.bytes(opening, length), StandardCharsets.ISO_8859_1)
                .replace('"', '\'')
                .replaceAll("\\s", " ");
        String stated = entry(header, "descr", "'([^']*)'");
        String name = stated.replaceFirst("^[<>|=]", "");
        Matcher type = TYPE.matcher(stated.replace(name, TYPE_NAMES.getOrDefault(name, name)));
        if (!type.matches()) {
            throw refusal("holds " + Text.quote(stated) + ", not real numbers");
        }
        List<Integer> shape = shape(entry(header, "shape", "\\(([\\d,L ]*)\\)"));
        double count = shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
        int width = Integer.parseInt(type.group(2).substring(1));
        long first = (long) opening + length;
        if (count == 0 || count * width != (double) (content.size() - first)) {
            throw refusal("has " + (content.size() - first) + " bytes of values for its shape " + shape
                    + ", so it is empty, cut short or several arrays");
        }
        Intake.checkRows(count);
        intake.reserve(count * Double.BYTES);
        double[] values = new double[(int) count];
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int bad = fill(values, content, first, width, order, decoder(type.group(2)));
        // A long double is Intel's 80 bits with padding, or IEEE's 128, and the header does not say which.
        if (width == 16 && (bad >= 0 || Arrays.stream(values).allMatch(value -> value == 0))) {
            if (fill(values, content, first, width, order, NpyReader::quadruple) < 0) {
                bad = -1;
            } else {
                Arrays.fill(values, 0);
            }
        }
        if (bad >= 0) {
            throw InvalidInputException.unusable(
                    "Value " + bad + " of the array, counted from 0, is not a finite number. Fill the gaps first.");
        }
        return ValueArrays.finish(
                Reading.NPY,
                values,
                shape,
                entry(header, "fortran_order", "(True|False)").equals("True"),
                intake);
    }

    private static String entry(String header, String key, String value) {
        Matcher entry = Pattern.compile("'" + key + "' *: *" + value).matcher(header);
        if (!entry.find()) {
            throw refusal("has no " + key + " of a plain array in its header");
        }
        return entry.group(1);
    }

    private static List<Integer> shape(String tuple) {
        List<String> counts = Arrays.stream(tuple.replace("L", "").split(",", -1))
                .map(String::strip)
                .filter(count -> !count.isEmpty())
                .toList();
        if (counts.size() > MOST_AXES || !counts.stream().allMatch(count -> count.matches("\\d{1,9}"))) {
            throw refusal("has the impossible shape " + Text.quote(tuple));
        }
        return counts.stream().map(Integer::valueOf).toList();
    }

    /** Returns the index of the first value that is not finite, or −1. */
    private static int fill(
            double[] values, Content content, long first, int width, ByteOrder order, SampleFormat.Decoder decoder) {
        for (int done = 0; done < values.length; done += VALUES_AT_ONCE) {
            ByteBuffer bytes = ByteBuffer.wrap(content.bytes(first + (long) done * width, VALUES_AT_ONCE * width))
                    .order(order);
            for (int k = 0; k < bytes.limit() / width; k++) {
                values[done + k] = decoder.at(bytes, k * width);
                if (!Double.isFinite(values[done + k])) {
                    return done + k;
                }
            }
        }
        return -1;
    }

    private static SampleFormat.Decoder decoder(String type) {
        return switch (type) {
            case "f2" -> NpyReader::half;
            case "f4" -> SampleFormat.IEEE_32::at;
            case "f8" -> SampleFormat.IEEE_64::at;
            case "b1" -> (bytes, at) -> bytes.get(at) == 0 ? 0 : 1;
            case "i1" -> SampleFormat.INT_8::at;
            case "i2" -> SampleFormat.INT_16::at;
            case "i4" -> SampleFormat.INT_32::at;
            case "i8" -> SampleFormat.INT_64::at;
            case "u1" -> SampleFormat.UNSIGNED_8::at;
            case "u2" -> SampleFormat.UNSIGNED_16::at;
            case "u4" -> SampleFormat.UNSIGNED_32::at;
            case "u8" -> SampleFormat.UNSIGNED_64::at;
            default -> (bytes, at) -> extended(bytes, at, type.equals("f12") ? 12 : 16);
        };
    }

    private static double half(ByteBuffer bytes, int at) {
        short bits = bytes.getShort(at);
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return exponent == 31 ? Double.NaN : bits < 0 ? -size : size;
    }

    /** NaN unless it is a zero, or has its leading bit and lies in a double's range. */
    private static double extended(ByteBuffer bytes, int at, int width) {
        boolean little = bytes.order().equals(ByteOrder.LITTLE_ENDIAN);
        long fraction = bytes.getLong(little ? at : at + width - 8);
        short top = bytes.getShort(little ? at + 8 : at + width - 10);
        if (fraction >= 0) {
            return fraction == 0 && (top & 0x7fff) == 0 ? 0 : Double.NaN;
        }
        return scaled((double) (fraction >>> 1) * 0x1p-62, top);
    }

    private static double quadruple(ByteBuffer bytes, int at) {
        boolean little = bytes.order().equals(ByteOrder.LITTLE_ENDIAN);
        long high = bytes.getLong(little ? at + 8 : at);
        long low = bytes.getLong(little ? at : at + 8);
        long fraction = (1L << 62) | ((high << 16) >>> 2) | (low >>> 50);
        return (high << 1) == 0 && low == 0 ? 0 : scaled((double) fraction * 0x1p-62, (short) (high >> 48));
    }

    private static double scaled(double significand, short signAndExponent) {
        int exponent = (signAndExponent & 0x7fff) - LONG_BIAS;
        return Math.abs(exponent) > 1074
                ? Double.NaN
                : Math.scalb(signAndExponent < 0 ? -significand : significand, exponent);
    }

    private static InvalidInputException refusal(String fault) {
        return InvalidInputException.unusable(
                "The .npy file " + fault + ". Write it with numpy.save(name, array.astype(float)).");
    }
}
