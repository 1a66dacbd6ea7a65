package dev.posterra.tables;

import dev.posterra.tables.HeaderSearch.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds where the rows of given columns start. A header above them is replaced, but lends its units. */
record RowSearch(Head head, String separators, Intake intake) {
    Start find(Header given) {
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
                return withReplacedHeader(starts.get(0));
            }
        }
        throw Intake.refusal(
                UploadOption.COLUMNS,
                "No row has numbers in these " + given.width() + " columns. The file starts with "
                        + head.shown(separators.charAt(0)) + ". Name each column, with - for one to skip.");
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

    private Start withReplacedHeader(Start start) {
        Header header = start.header();
        for (int index = start.skipped() - 1; index >= 0; index--) {
            Row row = head.row(index, start.separator());
            if (!head.isComment(index)
                    && !row.isEmpty()
                    && head.nextData(index + 1, start.separator()) == start.skipped()) {
                intake.warn("The rows start on line "
                        + head.row(start.skipped(), start.separator()).line() + "; " + row.shown()
                        + " and any lines above it were skipped.");
            }
            for (Head.Names names :
                    index < start.skipped() - 3 ? List.<Head.Names>of() : head.names(index, start.separator())) {
                Row above = new Row(row.line(), names.cells());
                if (header.hasWidthOf(above)) {
                    boolean onlyUnits = above.cells().stream()
                                    .allMatch(cell ->
                                            cell.length() < 2 || Unit.find(cell).isPresent())
                            && index > 0;
                    header = header.withUnits(
                            above,
                            cell -> unitIn(cell, onlyUnits, start.header().subject()));
                }
            }
        }
        return new Start(header, start.separator(), start.skipped());
    }

    private static Optional<String> unitIn(String cell, boolean onlyUnits, Subject subject) {
        return Heading.bracketedUnit(cell)
                .or(() ->
                        Unit.find(onlyUnits ? cell : Heading.read(cell, subject).unit()))
                .map(Unit::symbol);
    }
}
