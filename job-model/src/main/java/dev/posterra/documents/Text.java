package dev.posterra.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Between bytes, numbers and the words of messages. */
public final class Text {
    public static final int LONGEST_NAME = 255;

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");
    private static final Charset GUESS = Charset.forName("windows-1252");
    private static final int LONGEST_QUOTE = 60;

    private Text() {}

    /** Follows a byte-order mark. Without one it takes UTF-8, or else Windows-1252: numbers read the same in both. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] ^ bytes[1]) == 1 && (bytes[0] | 1) == -1) {
            return StandardCharsets.UTF_16;
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return GUESS;
        }
    }

    /** Whether text is fit to be a name: short, and free of control characters and broken surrogates. */
    public static boolean isLine(String text, int longest) {
        return text.length() <= longest && !UNPRINTABLE.matcher(text).find();
    }

    /** Whether text has the form of our ids. {@code UUID.fromString} also takes shorter ones. */
    public static boolean isId(String text) {
        return text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }

    /** A user's text, short and on one line. */
    public static String quote(String text) {
        return quote(text, LONGEST_QUOTE);
    }

    public static String quote(String text, int longest) {
        String shown = text.length() > longest ? text.substring(0, longest) + "…" : text;
        return "'" + UNPRINTABLE.matcher(shown).replaceAll("?") + "'";
    }

    public static String number(double value) {
        return number(value, 7);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e15 && rounded.scale() < 12 ? rounded.toPlainString() : rounded.toString();
    }

    public static String bytes(double count) {
        return count < 1e9 ? number(count / 1e6, 3) + " MB" : number(count / 1e9, 3) + " GB";
    }

    /** "Did you mean …?" where one of the known words is close, then the list of them. */
    public static String suggest(String word, Collection<String> known) {
        LevenshteinDistance edits = new LevenshteinDistance(Math.min(3, 1 + word.length() / 4));
        ToDoubleFunction<String> distance =
                other -> edits.apply(word.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
        return known.stream()
                        .filter(other -> distance.applyAsDouble(other) >= 0)
                        .min(Comparator.comparingDouble(distance))
                        .map(nearest -> "Did you mean '" + nearest + "'? ")
                        .orElse("")
                + "Use one of: " + String.join(", ", known) + ".";
    }
}
