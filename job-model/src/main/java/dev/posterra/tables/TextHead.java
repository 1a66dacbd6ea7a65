package dev.posterra.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The first lines of a text file, whose separator is not yet known. */
record TextHead(List<String> text) implements Head {
    private static final int LONGEST_HEADER = 20_000;
    private static final int MOST_LINES_IN_A_HEADER = 10;
    private static final Pattern WORD = Pattern.compile("[^\\s(\\[]++(?: *+[(\\[][^)\\]]{0,30}+[)\\]])?+\\S*+|\\S++");

    @Override
    public int size() {
        return text.size();
    }

    @Override
    public Row row(int index, char separator) {
        return new Row(index + 1, joined(index, separator).cells());
    }

    @Override
    public boolean isComment(int index) {
        return Lines.isComment(text.get(index));
    }

    @Override
    public List<Names> names(int index, char separator) {
        String line = Lines.uncommented(text.get(index));
        Names plain = joined(index, separator);
        // One name shows no separator, and a comma below it is then more likely a decimal one.
        if (line.length() > LONGEST_HEADER || (plain.cells().size() == 1 && separator != ';')) {
            return List.of();
        }
        return separator == ' ' ? spacedNames(line, plain) : List.of(plain);
    }

    /** A quoted name may run over several lines. */
    private Names joined(int index, char separator) {
        StringBuilder line = new StringBuilder(Lines.uncommented(text.get(index)));
        for (int last = index; ; line.append('\n').append(text.get(++last))) {
            Optional<List<String>> cells = Delimited.split(line.toString(), separator);
            if (cells.isPresent()) {
                return new Names(cells.get(), last);
            }
            if (last + 1 == text.size() || last - index == MOST_LINES_IN_A_HEADER) {
                return new Names(List.of(), index);
            }
        }
    }

    /** Spaces may also stand before a unit, or within a name such as "App. Res.". */
    private static List<Names> spacedNames(String line, Names plain) {
        if (line.contains("\"") || plain.cells().stream().noneMatch(Heading::mayBeName)) {
            return List.of(plain);
        }
        List<String> words =
                WORD.matcher(line).results().map(MatchResult::group).toList();
        List<String> merged = new ArrayList<>();
        for (String word : words.subList(0, Math.min(words.size(), Header.MOST_COLUMNS))) {
            String last = merged.isEmpty() ? "" : merged.get(merged.size() - 1);
            // A unit ends a name.
            String both = last.isEmpty() || last.endsWith(")") || last.endsWith("]") ? "" : last + " " + word;
            if (Heading.mayBeName(word)
                    && !both.isEmpty()
                    && Stream.of(Subject.values())
                            .anyMatch(subject -> Heading.read(both, subject).term() != null)) {
                merged.set(merged.size() - 1, both);
            } else {
                merged.add(word);
            }
        }
        return Stream.of(List.of(line.strip().split("\\s{2,}+|\\t", -1)), words, merged)
                .distinct()
                .map(cells -> new Names(cells, plain.last()))
                .toList();
    }
}
