package dev.posterra.tables;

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

    /**
     * A program's table. Unless a header says otherwise, it has the given columns, perhaps then an error, and velocities
     * in m/s.
     */
    static Sheet withColumns(Lines lines, String names, Intake intake) {
        HeaderSearch search = HeaderSearch.of(lines);
        Header usual = Header.named(names);
        HeaderSearch.Start start = Header.ofOption(intake)
                .map(given -> search.findRows(given, intake))
                .or(() -> search.find().filter(found -> found.header().subject() == usual.subject()))
                .orElseGet(() -> {
                    HeaderSearch.Start rows = search.findRows(usual, intake);
                    boolean wider = Delimited.split(lines.head().get(rows.skipped()), rows.separator())
                            .filter(cells -> new Row(0, cells).filled() > usual.width())
                            .isPresent();
                    return wider ? search.findRows(Header.named(names + ",sigma"), intake) : rows;
                });
        Header header = start.header().map(heading -> {
            if (!heading.name().equals("velocity")
                    || !heading.unit().isEmpty()
                    || intake.has(UploadOption.VELOCITY_UNIT)) {
                return heading;
            }
            intake.warn(
                    "The velocities were taken as m/s, as this format has them. Give velocityUnit= if they are not.");
            return heading.in("m/s");
        });
        return sheet(lines, new HeaderSearch.Start(header, start.separator(), start.skipped()), intake);
    }
}
