package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where a table starts among the first lines of a file, below any titles, and how its cells are separated. */
final class HeaderSearch {
    private static final int LONGEST_HEADER = 20_000;
    private static final int MOST_WORDS_SEARCHED = 5000;
    private static final int LONGEST_LONE_NAME = 30;
    private static final int MOST_LINES_IN_A_HEADER = 10;
    private static final Pattern WORD = Pattern.compile("[^\\s(\\[]++(?: *+[(\\[][^)\\]]{0,30}+[)\\]])?+\\S*+|\\S++");

    private final Head head;
    private final String separators;

    /** The first rows of a text file or a sheet. */
    interface Head {
        int size();

        /** Without a comment's mark. */
        Row row(int index, char separator);

        boolean isComment(int index);

        /** The ways to read a row as names, each with the index of its last line. */
        default List<Names> names(int index, char separator) {
            return List.of(new Names(row(index, separator).cells(), index));
        }
    }

    record Names(List<String> cells, int last) {}

    /** The rows follow the first {@code skipped} of the head. */
    record Start(Header header, char separator, int skipped) {}

    HeaderSearch(Head head, String separators) {
        this.head = head;
        this.separators = separators;
    }

    static HeaderSearch of(Lines lines) {
        List<String> text = lines.head();
        Head head = new Head() {
            @Override
            public int size() {
                return text.size();
            }

            @Override
            public Row row(int index, char separator) {
                return new Row(index + 1, joined(text, index, separator).cells);
            }

            @Override
            public boolean isComment(int index) {
                return Lines.isComment(text.get(index));
            }

            @Override
            public List<Names> names(int index, char separator) {
                String line = Lines.uncommented(text.get(index));
                Names plain = joined(text, index, separator);
                // One name shows no separator, and a comma below it is then more likely a decimal one.
                if (line.length() > LONGEST_HEADER || (plain.cells.size() == 1 && separator != ';')) {
                    return List.of();
                }
                return separator == ' ' ? spacedNames(line, plain) : List.of(plain);
            }
        };
        return new HeaderSearch(head, Delimited.SEPARATORS);
    }

    /** A quoted name may run over several lines. */
    private static Names joined(List<String> text, int index, char separator) {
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
        if (line.contains("\"") || plain.cells.stream().noneMatch(Heading::mayBeName)) {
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
                .map(cells -> new Names(cells, plain.last))
                .toList();
    }

    /** The first header that rows fit. Failing that, the fullest, so that the error names the row. */
    Optional<Start> find() {
        Candidate best = null;
        long words = 0;
        for (int index = 0; index < head.size() && words < MOST_WORDS_SEARCHED; index++) {
            for (Start start : candidates(index)) {
                int data = nextData(start.skipped, start.separator);
                Candidate candidate = new Candidate(
                        start, data, data < head.size() && start.header.fits(head.row(data, start.separator)));
                best = best == null || candidate.beats(best) ? candidate : best;
            }
            if (best != null && best.rank() == Candidate.TOP_RANK && index >= best.data) {
                break;
            }
            for (int k = 0; k < separators.length(); k++) {
                char separator = separators.charAt(k);
                words += head.row(index, separator).cells().stream()
                        .filter(Heading::mayBeName)
                        .count();
            }
        }
        return Optional.ofNullable(best).map(Candidate::start);
    }

    /** {@code data} is the index of the first row below it. */
    private record Candidate(Start start, int data, boolean fits) {
        static final int TOP_RANK = 3;

        int rank() {
            return (start.header.subject().isWeak() ? 0 : 2) + (fits ? 1 : 0);
        }

        /** Of two tables the first counts, and of two comments above the same rows the fuller or else the nearer. */
        boolean beats(Candidate earlier) {
            if (rank() != earlier.rank()) {
                return rank() > earlier.rank();
            }
            int more =
                    start.header.names().size() - earlier.start.header.names().size();
            return data == earlier.data
                    ? more > 0 || (more == 0 && start.header.line() > earlier.start.header.line())
                    : more > 0 && !fits;
        }
    }

    private List<Start> candidates(int index) {
        List<Start> starts = new ArrayList<>();
        for (int k = 0; k < separators.length(); k++) {
            char separator = separators.charAt(k);
            for (Names names : head.names(index, separator)) {
                // A lone name can only be that of values, which is short.
                if (names.cells.size() == 1 && names.cells.get(0).length() > LONGEST_LONE_NAME) {
                    continue;
                }
                Header.of(head.row(index, separator).line(), names.cells).ifPresent(header -> {
                    starts.add(withUnitRow(new Start(header, separator, names.last + 1)));
                    if (head.isComment(index)) {
                        // NumPy writes any header as a comment, above rows with a separator of their own.
                        separators
                                .chars()
                                .forEach(other ->
                                        starts.add(withUnitRow(new Start(header, (char) other, names.last + 1))));
                    }
                });
            }
        }
        return starts;
    }

    private Start withUnitRow(Start start) {
        if (start.skipped == head.size()) {
            return start;
        }
        Row row = head.row(start.skipped, start.separator);
        long units =
                row.cells().stream().filter(cell -> Unit.find(cell).isPresent()).count();
        if (units == 0
                || row.numbers() > 0
                || row.filled() > start.header.width()
                || (start.separator == ' ' && row.filled() != start.header.width())) {
            return start;
        }
        Header header = start.header.withUnits(
                row,
                cell -> Optional.of(cell)
                        .filter(text -> !text.matches("\\W*") || text.contains("%") || text.contains("Ω")));
        return new Start(header, start.separator, start.skipped + 1);
    }

    private int nextData(int from, char separator) {
        int index = from;
        while (index < head.size()
                && (head.isComment(index) || head.row(index, separator).isEmpty())) {
            index++;
        }
        return index;
    }

    /** Where the rows of given columns start. A header above them is replaced, but lends its units. */
    Start findRows(Header given, Intake intake) {
        for (int index = 0; index < head.size(); index++) {
            List<Start> starts = new ArrayList<>();
            for (int k = 0; k < separators.length(); k++) {
                char separator = separators.charAt(k);
                Row row = head.row(index, separator);
                if (!head.isComment(index) && isData(given, row)) {
                    starts.add(given.fits(row) ? 0 : starts.size(), new Start(given, separator, index));
                    if (given.fits(row)) {
                        break;
                    }
                }
            }
            if (!starts.isEmpty()) {
                return withReplacedHeader(starts.get(0), intake);
            }
        }
        throw Intake.refusal(
                UploadOption.COLUMNS,
                "No row has numbers in these " + given.width() + " columns. The file starts with " + firstRows()
                        + ". Name each column, with - for one to skip.");
    }

    private static boolean isData(Header header, Row row) {
        List<String> cells = IntStream.range(
                        0, Math.min(header.width(), row.cells().size()))
                .filter(k -> !header.headings().get(k).holdsWords())
                .mapToObj(row::cell)
                .toList();
        long numbers = cells.stream().filter(Numerals::looksNumeric).count();
        long gaps = cells.stream().filter(Numerals::isMissing).count();
        // A lone number above wider rows is their count.
        return numbers > 0
                && 2 * (numbers + gaps) + (header.hasWidthOf(row) ? 1 : 0) > cells.size()
                && (row.filled() > 1 || header.width() == 1);
    }

    private Start withReplacedHeader(Start start, Intake intake) {
        Header header = start.header;
        for (int index = start.skipped - 1; index >= 0; index--) {
            Row row = head.row(index, start.separator);
            if (!head.isComment(index) && !row.isEmpty() && nextData(index + 1, start.separator) == start.skipped) {
                intake.warn("The rows start on line "
                        + head.row(start.skipped, start.separator).line() + "; " + row.shown()
                        + " and any lines above it were skipped.");
            }
            for (Names names : index < start.skipped - 3 ? List.<Names>of() : head.names(index, start.separator)) {
                Row above = new Row(row.line(), names.cells);
                if (header.hasWidthOf(above)) {
                    boolean onlyUnits = above.cells().stream()
                                    .allMatch(cell ->
                                            cell.length() < 2 || Unit.find(cell).isPresent())
                            && index > 0;
                    header = header.withUnits(above, cell -> unitIn(cell, onlyUnits, start.header.subject()));
                }
            }
        }
        return new Start(header, start.separator, start.skipped);
    }

    private static Optional<String> unitIn(String cell, boolean onlyUnits, Subject subject) {
        return Heading.bracketedUnit(cell)
                .or(() ->
                        Unit.find(onlyUnits ? cell : Heading.read(cell, subject).unit()))
                .map(Unit::symbol);
    }

    boolean hasTextAbove(int line) {
        int first = nextData(0, separators.charAt(0));
        return first < head.size() && head.row(first, separators.charAt(0)).line() < line;
    }

    /** The answer to a file whose columns cannot be told. */
    InvalidInputException noHeader() {
        return Intake.refusal(
                UploadOption.COLUMNS,
                "No row of known column names was found. The file starts with " + firstRows()
                        + ". Name its columns in order with columns=, such as columns=period,velocity (km/s); a - skips"
                        + " one. " + Header.choices() + " For a grid of values, use format=matrix.");
    }

    private String firstRows() {
        char separator = separators.charAt(0);
        return IntStream.range(0, head.size())
                .mapToObj(index -> head.row(index, separator))
                .filter(row -> !row.isEmpty())
                .limit(4)
                .map(row -> "line " + row.line() + ": " + row.shown().replace('?', ' '))
                .collect(Collectors.joining(", "));
    }
}
