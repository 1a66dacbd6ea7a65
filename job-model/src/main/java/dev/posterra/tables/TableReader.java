package dev.posterra.tables;

import java.util.List;
import java.util.Optional;
/** Reads a table of text or of a workbook, by its header or by the columns that an option names. */
final class TableReader {
    private TableReader() {}

    static Reading read(Lines lines, Intake intake) {
        HeaderSearch.Start start = start(HeaderSearch.of(lines), Header.ofOption(intake), intake);
        return sheet(lines, start, intake).finish(Reading.CSV);
    }

    static HeaderSearch.Start start(HeaderSearch search, Optional<Header> given, Intake intake) {
        if (given.isPresent()) {
            return search.findRows(given.get(), intake);
        }
        HeaderSearch.Start start = search.find().orElseThrow(search::noHeader);
        if (search.hasTextAbove(start.header().line())) {
            intake.warn("The header is on line " + start.header().line() + "; what stands above it was skipped.");
        }
        return start;
    }

    static Sheet sheet(Lines lines, HeaderSearch.Start start, Intake intake) {
        lines.skipTo(start.skipped());
        return new Gatherer(start.header(), intake)
                .addAll(new Delimited(lines, start.separator(), start.header().width(), intake))
                .sheet(start.separator() == ';');
    }

    /** A program's table of the first {@code least} or more of these columns, with a header or none. */
    static Sheet withColumns(Lines lines, List<String> names, int least, Intake intake) {
        HeaderSearch search = HeaderSearch.of(lines);
        HeaderSearch.Start start = search.findRows(Header.named(String.join(",", names.subList(0, least))), intake);
        int width = Delimited.split(lines.head().get(start.skipped()), start.separator())
                .map(cells -> new Row(0, cells).filled())
                .orElse(least);
        Header header = Header.ofOption(intake)
                .orElseGet(() -> Header.named(String.join(",", names.subList(0, Math.max(least, Math.min(width, names.size()))))));
        return sheet(lines, search.findRows(header, intake), intake);
    }
}
