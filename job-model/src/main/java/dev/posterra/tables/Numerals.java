package dev.posterra.tables;

import java.util.regex.Pattern;

/** Reads numbers strictly: Java's own parser would take "1f", "0x10" and "Infinity". */
final class Numerals {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private Numerals() {}

    /** NaN if the text is not a finite number. Takes Fortran's D exponent and a typeset minus. */
    static double parse(String text) {
        String plain = text.replace('−', '-').replace('D', 'e').replace('d', 'e');
        double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
