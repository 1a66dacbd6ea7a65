package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a table's columns.
 *
 * @param line counted from 1; 0 where a format or an option gives the names
 */
record Header(int line, Subject subject, List<Heading> headings) {
    static final int MOST_COLUMNS = 1000;

    /** Nothing, if the cells name too few columns of any subject. */
    static Optional<Header> of(int line, List<String> cells) {
        if (cells.size() > MOST_COLUMNS || cells.stream().noneMatch(Heading::mayBeName)) {
            return Optional.empty();
        }
        return Stream.of(Subject.values())
                .map(subject -> new Header(
                        line,
                        subject,
                        cells.stream().map(cell -> Heading.read(cell, subject)).toList()))
                .filter(header -> header.subject.accepts(header.names()))
                .findFirst();
    }

    /** Of names that a format fixes, with commas between. */
    static Header named(String names) {
        return of(0, List.of(names.split(",", -1))).orElseThrow();
    }

    static Optional<Header> ofOption(Intake intake) {
        return intake.text(UploadOption.COLUMNS)
                .map(names -> of(
                                0,
                                Stream.of(names.split(",", -1))
                                        .map(String::strip)
                                        .toList())
                        .orElseThrow(() -> Intake.refusal(
                                UploadOption.COLUMNS,
                                Text.quote(names, 200) + " are not the columns of any kind of data. " + choices())));
    }

    static String choices() {
        return "The usual sets are: "
                + Layout.ALL.stream()
                        .filter(layout -> !layout.kind().equals("surface-wave"))
                        .map(layout -> String.join(",", layout.columns()))
                        .collect(Collectors.joining("; or "))
                + ".";
    }

    Set<String> names() {
        return headings.stream()
                .map(Heading::name)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    boolean has(String name) {
        return find(name).isPresent();
    }

    Optional<Heading> find(String name) {
        return headings.stream().filter(heading -> heading.name().equals(name)).findFirst();
    }

    int width() {
        return headings.size();
    }

    /** Whether a row has numbers, and a cell for each named column and no more. */
    boolean fits(Row row) {
        return row.numbers() > 0 && hasWidthOf(row);
    }

    boolean hasWidthOf(Row row) {
        return row.filled() <= width()
                && headings.stream()
                        .skip(row.cells().size())
                        .allMatch(heading -> heading.text().isEmpty());
    }

    Header map(UnaryOperator<Heading> change) {
        return new Header(line, subject, headings.stream().map(change).toList());
    }

    Header rename(String from, String to) {
        return map(heading -> heading.name().equals(from) ? heading.as(subject.term(to)) : heading);
    }

    /** With these columns no longer ours. */
    Header without(String... names) {
        return map(heading -> List.of(names).contains(heading.name()) ? heading.as(null) : heading);
    }

    /** With a unit for each column that has none, from the cell that {@code unitOf} finds it in. */
    Header withUnits(Row row, Function<String, Optional<String>> unitOf) {
        return new Header(
                line,
                subject,
                IntStream.range(0, width())
                        .mapToObj(k -> headings.get(k).unit().isEmpty()
                                ? headings.get(k).in(unitOf.apply(row.cell(k)).orElse(""))
                                : headings.get(k))
                        .toList());
    }

    /** A fault of the names, which {@code columns=} cures. */
    InvalidInputException refusal(String detail) {
        return Intake.refusal(
                UploadOption.COLUMNS, (line > 0 ? "Line " + line + ": " : "Among the columns, ") + detail);
    }
}
