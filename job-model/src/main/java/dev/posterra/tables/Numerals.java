package dev.posterra.tables;

import java.util.regex.Pattern;

/** Reads numbers strictly: Java's own parser would take "1f", "0x10" and "Infinity". */
final class Numerals {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private static final Pattern COMMENT =
            Pattern.compile("\\s*#(?!N/A|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|NULL!|#{3,}[,;\\t])");

    private Numerals() {}

    /** A spreadsheet's error in the first cell starts as a comment does, but its row must not vanish. */
    static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt();
    }

    /** NaN if the text is not a finite number. Takes Fortran's D exponent and a typeset minus. */
    static double parse(String text) {
        String plain = text.replace('−', '-').replace('D', 'e').replace('d', 'e');
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
