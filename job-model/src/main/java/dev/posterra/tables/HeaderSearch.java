package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds where a table starts among the first lines of a file, below any titles, and how its cells are separated. */
final class HeaderSearch {

    private static final int MOST_WORDS_SEARCHED = 5000;
    private static final int LONGEST_LONE_NAME = 30;

    private final Head head;
    private final String separators;

    /** The rows follow the first {@code skipped} of the head. */
    record Start(Header header, char separator, int skipped) {}

    HeaderSearch(Head head, String separators) {
        this.head = head;
        this.separators = separators;
    }

    static HeaderSearch of(Lines lines) {
        return new HeaderSearch(new TextHead(lines.head()), Delimited.SEPARATORS);
    }

    /** The first header that rows fit. Failing that, the fullest, so that the error names the row. */
    Optional<Start> find() {
        Candidate best = null;
        long words = 0;
        for (int index = 0; index < head.size() && words < MOST_WORDS_SEARCHED; index++) {
            for (Start start : candidates(index)) {
                int data = head.nextData(start.skipped, start.separator);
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
            for (Head.Names names : head.names(index, separator)) {
                // A lone name can only be that of values, which is short.
                if (names.cells().size() == 1 && names.cells().get(0).length() > LONGEST_LONE_NAME) {
                    continue;
                }
                Header.of(head.row(index, separator).line(), names.cells()).ifPresent(header -> {
                    starts.add(withUnitRow(new Start(header, separator, names.last() + 1)));
                    if (head.isComment(index)) {
                        // NumPy writes any header as a comment, above rows with a separator of their own.
                        separators
                                .chars()
                                .forEach(other ->
                                        starts.add(withUnitRow(new Start(header, (char) other, names.last() + 1))));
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

    /** Where the rows of given columns start. */
    Start findRows(Header given, Intake intake) {
        return new RowSearch(head, separators, intake).find(given);
    }

    boolean hasTextAbove(int line) {
        int first = head.nextData(0, separators.charAt(0));
        return first < head.size() && head.row(first, separators.charAt(0)).line() < line;
    }

    /** The answer to a file whose columns cannot be told. */
    InvalidInputException noHeader() {
        return Intake.refusal(
                UploadOption.COLUMNS,
                "No row of known column names was found. The file starts with " + head.shown(separators.charAt(0))
                        + ". Name its columns in order with columns=, such as columns=period,velocity (km/s); a - skips"
                        + " one. " + Header.choices() + " For a grid of values, use format=matrix.");
    }
}
