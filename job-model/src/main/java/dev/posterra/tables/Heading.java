package dev.posterra.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of one column, and what it means.
 *
 * @param term null if it is not one of ours
 * @param unit as it was written; empty if there is none
 */
record Heading(String text, Subject.@Nullable Term term, String unit) {
    private static final int LONGEST = 100;
    private static final Pattern BRACKETS = Pattern.compile("(.*?)[(\\[{](.*)[)\\]}]\\W*");
    private static final Pattern BEFORE_UNIT = Pattern.compile("[ _]in[ _]|[ _/,.:-]|(?<=[a-z2])(?=[A-Z%])");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}\\p{Cs}]+");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}%]");

    static Heading read(String cell, Subject subject) {
        String text = SPACES.matcher(cell.substring(0, Math.min(LONGEST, cell.length())))
                .replaceAll(" ");
        if (!mayBeName(text)) {
            return new Heading(text, null, "");
        }
        Matcher brackets = BRACKETS.matcher(text);
        boolean bracketed = brackets.matches();
        String unit = bracketed ? brackets.group(2).strip().replaceFirst("^in |^-$", "") : "";
        return match(text, text, "", subject)
                .filter(any -> Unit.find(unit).isEmpty())
                .or(() -> bracketed ? match(text, brackets.group(1), unit, subject) : withSuffix(text, subject))
                .orElse(new Heading(text, null, unit));
    }

    /** None of ours starts as a number does. */
    static boolean mayBeName(String cell) {
        return !cell.isEmpty() && "0123456789+-−.".indexOf(cell.charAt(0)) < 0;
    }

    /** Such as time_ms, t/ms or vel_km_s. */
    private static Optional<Heading> withSuffix(String text, Subject subject) {
        for (Matcher split = BEFORE_UNIT.matcher(text); split.find(); ) {
            String suffix = text.substring(split.end());
            for (String unit : List.of(suffix.replace("_per_", "/").replace('_', '/'), suffix)) {
                Optional<Heading> heading = Unit.find(unit)
                        .flatMap(known -> match(text, text.substring(0, split.start()), unit, subject)
                                .filter(found -> found.takes(known)));
                if (heading.isPresent()) {
                    return heading;
                }
            }
        }
        return Optional.empty();
    }

    /** A name with two meanings has neither, unless its unit tells which. */
    private static Optional<Heading> match(String text, String name, String unit, Subject subject) {
        String bare = bare(name);
        List<Heading> meanings = subject.terms().stream()
                .filter(term -> term.spellings().matcher(bare).matches())
                .map(term -> new Heading(text, term, unit))
                .toList();
        return meanings.size() == 1
                ? Optional.of(meanings.get(0))
                : meanings.stream()
                        .filter(meaning ->
                                Unit.find(unit).filter(meaning::takes).isPresent())
                        .findFirst();
    }

    static String bare(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        return NO_LETTER
                .matcher(lower)
                .replaceAll("")
                .replace("ρ", "rho")
                .replace("σ", "sigma")
                .replace('δ', 'd');
    }

    /** The unit in any name that ends with a known one in brackets. */
    static Optional<Unit> bracketedUnit(String text) {
        Matcher brackets = BRACKETS.matcher(text.length() <= LONGEST ? text : "");
        return brackets.matches() ? Unit.find(brackets.group(2)) : Optional.empty();
    }

    boolean takes(Unit given) {
        return term != null && (term.isSigma() || term.dimension() == given.dimension());
    }

    /** Our name for the column; empty if it is not one of ours. */
    String name() {
        return term == null ? "" : term.name();
    }

    boolean isSkipped() {
        return text.isEmpty() || text.equals("-");
    }

    boolean holdsWords() {
        return term == null || Layout.holdsWords(name()) || name().equals("sounding");
    }

    Heading as(Subject.@Nullable Term other) {
        return new Heading(text, other, unit);
    }

    Heading in(String otherUnit) {
        return new Heading(text, term, otherUnit);
    }
}
