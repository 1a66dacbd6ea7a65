package dev.posterra.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.documents.InvalidInputException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, decoded once and as they are wanted. Without a byte-order mark or an option, a line is UTF-8
 * if it can be, and else Windows-1252: numbers read the same in both.
 */
final class Lines {
    static final int LONGEST = 1 << 20;

    private static final int HEAD_LINES = 500;
    private static final int HEAD_CHARACTERS = 1 << 16;
    private static final Pattern COMMENT =
            Pattern.compile("\\s*+(?:#(?!N/A|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|NULL!|#{3,}[,;\\t])|[%!]|//)");

    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F\\u2060]");
    private static final Pattern WIDE = Pattern.compile("[\\p{Zs}\\uFF0B\\uFF0D\\uFF0E\\uFF10-\\uFF19&&[^ ]]");

    private final Intake intake;
    private final Reader reader;
    private final boolean guessing;
    private final char[] buffer = new char[1 << 15];
    private final StringBuilder line = new StringBuilder();
    private final List<String> head = new ArrayList<>();
    private int position;
    private int end;
    private boolean afterReturn;
    private int decoded;
    private int number;

    Lines(Content content, Intake intake) {
        this.intake = intake;
        Optional<Charset> stated = intake.text(UploadOption.ENCODING).map(Charset::forName);
        Optional<Charset> known = wideCharset(content.bytes(0, 200)).or(() -> stated);
        guessing = known.isEmpty();
        reader = new InputStreamReader(content.stream(), known.orElse(StandardCharsets.ISO_8859_1));
        for (int characters = 0; head.size() < HEAD_LINES && characters < HEAD_CHARACTERS; ) {
            String text = decode();
            if (text == null) {
                break;
            }
            head.add(text);
            characters += text.length();
        }
    }

    /** By its mark, or by the zero in every other byte of digits and Latin letters. */
    private static Optional<Charset> wideCharset(byte[] start) {
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (mark.equals("fffe0000") || mark.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (mark.startsWith("fffe") || mark.startsWith("feff")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int k = 0; k < start.length; k++) {
            zeros[k % 2] += start[k] == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) > start.length / 4
                ? Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                : Optional.empty();
    }

    /** A spreadsheet's error in the first cell starts as a comment does, but its row must not vanish. */
    static boolean isComment(String line) {
        return !line.isEmpty()
                && !Character.isLetterOrDigit(line.charAt(0))
                && COMMENT.matcher(line).lookingAt();
    }

    static String uncommented(String line) {
        return isComment(line) ? line.replaceFirst("^\\s*+(?:#++|%++|!|//) *+", "") : line;
    }

    /** The first lines, whether or not they have been taken. */
    List<String> head() {
        return head;
    }

    /** Null at the end. */
    @Nullable
    String next() {
        String text = number < head.size() ? head.get(number) : decode();
        number += text == null ? 0 : 1;
        return text;
    }

    /** Of the line last taken, counted from 1. */
    int number() {
        return number;
    }

    void skipTo(int last) {
        number = last;
    }

    private @Nullable String decode() {
        line.setLength(0);
        int seen = 0;
        boolean ended = false;
        while (!ended && (position < end || refill())) {
            position += afterReturn && buffer[position] == '\n' ? 1 : 0;
            afterReturn = false;
            int start = position;
            for (; position < end && buffer[position] != '\n' && buffer[position] != '\r'; position++) {
                seen |= buffer[position] == 0 ? 1 << 16 : buffer[position];
            }
            line.append(buffer, start, position - start);
            if (position < end) {
                afterReturn = buffer[position++] == '\r';
                ended = true;
            }
            check(seen >= 1 << 16);
        }
        if (!ended && line.isEmpty()) {
            return null;
        }
        decoded++;
        // DOS ends a file with control-Z.
        return seen < 0x80
                ? line.toString().replace("\u001a", "")
                : tidy(guessing ? guess(line.toString()) : line.toString());
    }

    private void check(boolean hasZero) {
        if (hasZero) {
            throw InvalidInputException.unusable(
                    "This is not a text file, a workbook, SEG-Y or .npy. Save it as one of those, or give format=segy if it is that.");
        }
        if (line.length() > LONGEST) {
            throw Intake.refusal(decoded + 1L, "it is longer than " + LONGEST + " characters. Break it into rows.");
        }
        if (decoded == Integer.MAX_VALUE - 1) {
            Intake.checkRows(decoded);
        }
    }

    private boolean refill() {
        try {
            end = Math.max(0, reader.read(buffer));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        position = 0;
        return end > 0;
    }

    private String guess(String bytesAsCharacters) {
        byte[] bytes = bytesAsCharacters.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            intake.warn("The file is not UTF-8 and was read as Windows-1252. Its numbers are right either way; if its"
                    + " text is not, give encoding=.");
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Drops marks of no width, and makes every space and full-width digit a plain one. */
    static String tidy(String text) {
        return WIDE.matcher(INVISIBLE.matcher(text).replaceAll(""))
                .replaceAll(found -> Normalizer.normalize(found.group(), Normalizer.Form.NFKC));
    }
}
