package dev.posterra.problems;

import dev.posterra.dispersion.Measurement;
import dev.posterra.documents.Text;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the columns that say which wave a row is of. */
final class Measurements {
    private static final int HIGHEST_MODE = 1000;

    private Measurements() {}

    /** A bad cell is recorded, and something harmless stands in for it. */
    static List<Measurement> read(DataRows data) {
        DoublePredicate isMode = mode -> mode >= 0 && mode <= HIGHEST_MODE && mode == Math.rint(mode);
        DoublePredicate isPeriod = period -> period >= 1e-9 && period <= 1e9;
        double[] periods = data.checked("period", isPeriod, "a period in seconds, above 0");
        double[] modes = data.table().has("mode")
                ? data.checked("mode", isMode, "a whole number from 0, the fundamental, to " + HIGHEST_MODE)
                : new double[periods.length];
        return IntStream.range(0, periods.length)
                .mapToObj(row -> new Measurement(
                        word(data, row, "wave", Measurement.Wave.values()),
                        word(data, row, "kind", Measurement.Kind.values()),
                        isMode.test(modes[row]) ? (int) modes[row] : 0,
                        isPeriod.test(periods[row]) ? periods[row] : 1))
                .toList();
    }

    private static <E extends Enum<E>> E word(DataRows data, int row, String column, E[] options) {
        String word = data.table().words(column).get(row);
        return Stream.of(options)
                .filter(option -> option.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseGet(() -> {
                    List<String> names = Stream.of(options)
                            .map(option -> option.name().toLowerCase(Locale.ROOT))
                            .toList();
                    data.error(row, column, Text.quote(word) + " is not known. " + Text.suggest(word, names));
                    return options[0];
                });
    }
}
