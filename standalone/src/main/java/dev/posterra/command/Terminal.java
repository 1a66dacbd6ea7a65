package dev.posterra.command;

import java.io.Console;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

final class Terminal {
    private Terminal() {}

    /** Without the control characters by which a file's or a server's text could drive the terminal. */
    static String plain(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }

    static String labelled(String label, String text) {
        return plain(String.format(Locale.ROOT, "%-11s %s", label, text));
    }

    /** Fit to be pasted into a shell. */
    static String quoted(Path path) {
        String text = path.toString().replaceFirst("^[-@]", "./$0");
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** Columns as wide as their cells, but for the last. */
    static String table(List<List<String>> rows) {
        int last = rows.get(0).size() - 1;
        String layout = IntStream.range(0, last)
                .mapToObj(column -> "%-"
                        + rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .reduce(1, Math::max) + "s  ")
                .collect(Collectors.joining("", "", "%s"));
        return plain(rows.stream()
                .map(row -> String.format(Locale.ROOT, layout, row.toArray()).stripTrailing())
                .collect(Collectors.joining("\n")));
    }

    /** Newer JDKs have a console even when output is redirected, and a method to tell. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isInteractive() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException olderJdk) {
            return true;
        }
    }

    /** An instant, to the second. */
    static String time(String iso) {
        return iso.replaceFirst("\\.\\d+", "");
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole % 3600 / 60 + " min";
    }
}
