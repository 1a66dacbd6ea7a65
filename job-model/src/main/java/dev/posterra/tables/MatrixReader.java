package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads rows of numbers with no header as one flat list, row after row. */
final class MatrixReader {
    private static final Pattern COMMA = Pattern.compile("\\s*,\\s*");
    private static final Pattern SPACE = Pattern.compile("\\s*;\\s*|\\s+");

    private MatrixReader() {}

    static Reading read(String text) {
        DoubleStream.Builder values = DoubleStream.builder();
        int width = 0;
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().strip().replaceFirst("[,;]$", "");
            number++;
            if (line.isEmpty() || Numerals.isComment(line)) {
                continue;
            }
            String[] cells = (line.contains(",") ? COMMA : SPACE).split(line, -1);
            for (String cell : cells) {
                double value = Numerals.parse(cell);
                if (Double.isNaN(value)) {
                    throw InvalidInputException.unusable("Line " + number + ": " + Text.quote(cell)
                            + " is not a number. A matrix holds only numbers, with a point for decimals.");
                }
                values.add(value);
            }
            if (width != 0 && cells.length != width) {
                throw InvalidInputException.unusable("Line " + number + " has " + cells.length
                        + " numbers, but the lines before it have " + width + ".");
            }
            width = cells.length;
        }
        if (width == 0) {
            throw InvalidInputException.unusable("The file holds no numbers.");
        }
        return new Reading(
                Reading.MATRIX, Layout.VALUES, Table.ofValues(values.build().toArray()), List.of());
    }
}
