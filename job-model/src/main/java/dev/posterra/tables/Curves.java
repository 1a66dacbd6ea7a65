package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes periods and velocities of a dispersion curve, and names its wave. Station pairs share most of that. */
final class Curves {
    private static final Map<String, String> SPELLINGS = Map.of(
            "r", "rayleigh", "ray", "rayleigh", "l", "love", "c", "phase", "p", "phase", "u", "group", "g", "group");

    /** Surface waves are slower than this many km/s, and faster than as many m/s. */
    private static final double BETWEEN_UNITS = 15;

    private Curves() {}

    static void derive(Sheet sheet) {
        toVelocityAndPeriod(sheet);
        nameWaves(sheet);
        requireWaves(sheet);
        if (sheet.has("velocity")) {
            warnOfOddities(sheet);
        }
    }

    static void toVelocityAndPeriod(Sheet sheet) {
        readFactor(sheet);
        Conversions.apply(sheet);
        if (sheet.has("slowness")) {
            double[] slowness = sheet.positive("slowness");
            sheet.remove("slowness");
            sheet.put("velocity", row -> 1 / slowness[row]);
            if (sheet.has(Layout.SIGMA) && !sheet.relativeSigma) {
                // The σ for which 1/(v − σ) and 1/(v + σ) lie two of the slowness's errors apart.
                double[] errors = sheet.numbers(Layout.SIGMA);
                sheet.put(Layout.SIGMA, row -> {
                    double share = errors[row] / slowness[row];
                    return 2 * share / (1 + Math.sqrt(1 + 4 * share * share)) / slowness[row];
                });
            }
            sheet.intake.warn("Slowness was converted to velocity.");
        }
        if (sheet.has("frequency")) {
            double[] frequency = sheet.positive("frequency");
            sheet.remove("frequency");
            sheet.put("period", row -> 1 / frequency[row]);
            sheet.intake.warn("Frequency in Hz was converted to period.");
        }
        if (sheet.has("wavelength")) {
            if (!sheet.has("velocity")) {
                throw sheet.header.refusal(
                        "a wavelength gives a period only with a velocity. Name that with columns=.");
            }
            double[] wavelength = sheet.positive("wavelength");
            double[] velocity = sheet.positive("velocity");
            sheet.put("period", row -> wavelength[row] / velocity[row]);
            sheet.remove("wavelength");
            sheet.intake.warn("The period is the wavelength over the velocity.");
        }
    }

    /**
     * Geopsy 3 gives the error of a slowness as a factor f. It is the mean of 1 + c and 1/(1 − c) for a velocity's relative
     * error c, so c = f − √(f² − 2f + 2).
     */
    private static void readFactor(Sheet sheet) {
        if (sheet.has("slowness")
                && sheet.has(Layout.SIGMA)
                && requireNonNull(sheet.headings.get(Layout.SIGMA)).unit().isEmpty()
                && Arrays.stream(sheet.numbers("slowness")).noneMatch(slowness -> slowness >= 1)
                && Arrays.stream(sheet.numbers(Layout.SIGMA)).noneMatch(error -> error != 0 && error < 1)) {
            double[] factors = sheet.numbers(Layout.SIGMA);
            sheet.put(Layout.SIGMA, row -> factors[row] == 0 ? 0 : factors[row] - Math.hypot(factors[row] - 1, 1));
            sheet.relativeSigma = true;
            sheet.intake.warn(
                    "The deviation was read as a factor on the slowness, as Geopsy 3 writes it: 1.05 is about 5 %.");
        }
    }

    /** An option stands for a column that is missing, and chooses among the rows of one that is there. */
    static void nameWaves(Sheet sheet) {
        String measured = sheet.headings.values().stream()
                .filter(heading -> List.of("velocity", "slowness", "time").contains(heading.name()))
                .map(heading -> heading.text().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse("");
        nameWords(sheet, UploadOption.WAVE, hint(measured, Map.of("rayleigh", ".*rayleigh.*", "love", ".*love.*")));
        nameWords(
                sheet,
                UploadOption.KIND,
                hint(
                        measured,
                        Map.of("phase", ".*phase.*|v_?ph.*|phvel.*", "group", ".*(group|grp).*|v_?gr?\\b.*|u\\b.*")));
        for (UploadOption option : List.of(UploadOption.MODE, UploadOption.PERIOD)) {
            sheet.intake.number(option).ifPresent(given -> {
                if (!sheet.has(option.key())) {
                    sheet.put(option.key(), row -> given);
                }
                double[] values = sheet.numbers(option.key());
                sheet.keep(
                        option,
                        row -> Math.abs(values[row] - given) <= 1e-6 * given,
                        () -> Sheet.quoted(Arrays.stream(values).mapToObj(Text::number)));
            });
        }
    }

    private static Optional<String> hint(String heading, Map<String, String> patterns) {
        List<String> named = patterns.keySet().stream()
                .filter(word -> heading.matches(requireNonNull(patterns.get(word))))
                .toList();
        return named.stream().findFirst().filter(any -> named.size() == 1);
    }

    private static void nameWords(Sheet sheet, UploadOption option, Optional<String> hint) {
        String name = option.key();
        Optional<String> given = sheet.intake.text(option);
        if (sheet.has(name)) {
            Map<String, String> spelt = new HashMap<>();
            sheet.put(
                    name,
                    sheet.words(name).stream()
                            .map(word -> spelt.computeIfAbsent(word, Curves::spell))
                            .toList());
        } else {
            hint.or(() -> given).ifPresent(word -> sheet.put(name, Collections.nCopies(sheet.rowCount(), word)));
        }
        given.ifPresent(word -> {
            List<String> words = sheet.words(name);
            sheet.keep(option, row -> words.get(row).equals(word), () -> Sheet.quoted(words.stream()));
        });
    }

    private static String spell(String word) {
        String lower = word.toLowerCase(Locale.ROOT).replaceFirst(" (wave|velocity)$", "");
        return SPELLINGS.containsValue(lower) ? lower : SPELLINGS.getOrDefault(lower, word);
    }

    static void requireWaves(Sheet sheet) {
        List<FieldError> missing = Stream.of("wave=rayleigh or wave=love", "kind=phase or kind=group")
                .filter(cure -> !sheet.has(cure.substring(0, 4)))
                .map(cure -> new FieldError(
                        "/" + cure.substring(0, 4),
                        "The file does not say which " + cure.substring(0, 4) + " was measured. Give " + cure + "."))
                .toList();
        if (!missing.isEmpty()) {
            throw new InvalidInputException(InvalidInputException.Kind.UNUSABLE, missing);
        }
    }

    private static void warnOfOddities(Sheet sheet) {
        double[] velocity = sheet.numbers("velocity");
        double[] period = sheet.numbers("period");
        if (sheet.has(Layout.SIGMA) && !sheet.relativeSigma) {
            double[] sigma = sheet.numbers(Layout.SIGMA);
            sheet.warnOfRows(
                    row -> sigma[row] >= velocity[row],
                    "sigma is as large as the velocity",
                    row -> "",
                    "If it is a placeholder, give the job a noise of its own.");
        }
        Comparator<Integer> byPeriod = Comparator.comparingDouble(row -> period[row]);
        int shortest = IntStream.range(0, period.length).boxed().min(byPeriod).orElseThrow();
        int longest = IntStream.range(0, period.length).boxed().max(byPeriod).orElseThrow();
        boolean oneCurve = Stream.of("wave", "kind")
                        .allMatch(name -> sheet.words(name)
                                .get(shortest)
                                .equals(sheet.words(name).get(longest)))
                && (!sheet.has("mode") || sheet.numbers("mode")[shortest] == sheet.numbers("mode")[longest]);
        if (oneCurve && velocity[shortest] > 1.5 * velocity[longest]) {
            sheet.intake.warn("The velocity falls from " + Text.number(velocity[shortest], 4) + " to "
                    + Text.number(velocity[longest], 4) + " as the period grows, which is rare. Check that the periods"
                    + " are not frequencies; if they are, name the columns with format=csv and columns=.");
        }
        warnOfUnit(sheet);
    }

    static void warnOfUnit(Sheet sheet) {
        boolean kilometres = "km".equals(sheet.lengthUnit);
        if (sheet.lengthUnit != null
                && Arrays.stream(sheet.numbers("velocity"))
                        .noneMatch(velocity -> kilometres == (velocity < BETWEEN_UNITS))) {
            sheet.intake.warn("The velocities were read as " + sheet.lengthUnit + "/s, but look like "
                    + (kilometres ? "m/s" : "km/s") + ". Check their unit.");
        }
    }
}
