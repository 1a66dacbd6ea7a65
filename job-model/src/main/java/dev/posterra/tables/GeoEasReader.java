package dev.posterra.tables;

import java.util.List;

/** Reads GeoEAS, also called GSLIB: a title, the number of columns, a name on each line, then the rows. */
final class GeoEasReader {
    private GeoEasReader() {}

    static boolean recognises(List<String> head) {
        int width = width(head);
        if (width < 1 || head.size() <= width + 2) {
            return false;
        }
        Row first = new Row(0, Delimited.fields(head.get(width + 2)));
        return first.filled() == width
                && first.isAllNumbers()
                && head.subList(2, width + 2).stream()
                        .allMatch(name -> !name.isBlank()
                                && !Lines.isComment(name)
                                && !Numerals.looksNumeric(
                                        Delimited.words(name + " x").get(0)));
    }

    /** A grid's size may follow the number. */
    private static int width(List<String> head) {
        return head.size() < 2
                ? -1
                : Math.min(Header.MOST_COLUMNS, Numerals.count(new Row(0, Delimited.fields(head.get(1))).cell(0)));
    }

    static Reading read(Lines lines, Intake intake) {
        List<String> head = lines.head();
        int width = width(head);
        if (width < 1 || head.size() < width + 2) {
            throw Intake.refusal(2, "the number of columns should stand here, with a name on each line below it.");
        }
        List<String> names =
                head.subList(2, width + 2).stream().map(String::strip).toList();
        Header header = Header.ofOption(intake)
                .map(given -> given.withUnits(
                        new Row(0, names), name -> Heading.bracketedUnit(name).map(Unit::symbol)))
                .or(() -> Header.of(3, names))
                .orElseThrow(() -> Intake.refusal(
                        UploadOption.COLUMNS,
                        "The GeoEAS file's columns are " + Sheet.quoted(names.stream())
                                + ". Name them in order with columns=. " + Header.choices()));
        lines.skipTo(width + 2);
        return new Gatherer(header, intake)
                .addAll(() -> Delimited.nextFields(lines))
                .finish(Formats.GEOEAS);
    }
}
