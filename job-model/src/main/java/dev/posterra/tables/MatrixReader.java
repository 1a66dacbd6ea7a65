package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.List;

/** Reads rows of numbers with no header as an array. */
final class MatrixReader {
    private MatrixReader() {}

    static Reading read(Lines lines, Intake intake) {
        String first = lines.head().stream()
                .filter(line -> !Lines.isComment(line) && !new Row(0, Delimited.fields(line)).isEmpty())
                .findFirst()
                .orElse("");
        char separator = (char) (intake.is(UploadOption.DECIMAL, "comma") ? "; " : ";, ")
                .chars()
                .filter(candidate -> Delimited.split(first, (char) candidate)
                        .map(cells -> new Row(0, cells))
                        .filter(row -> row.cells().size() > 1
                                && row.isAllNumbers()
                                && row.cells().stream().noneMatch(cell -> cell.contains(" ")))
                        .isPresent())
                .findFirst()
                .orElse(' ');
        return read(new Delimited(lines, separator, Integer.MAX_VALUE, intake), separator == ';', intake);
    }

    static Reading read(Row.Source rows, boolean semicolons, Intake intake) {
        NumberList values = new NumberList(intake);
        Numerals numerals = new Numerals(intake);
        int start = 0;
        int end = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.filled() == 0) {
                continue;
            }
            // A workbook's first columns may be empty.
            while (end == 0 && row.cell(start).isEmpty() && !row.typed().isEmpty()) {
                start++;
            }
            for (int k = 0; k < row.filled(); k++) {
                double value = numerals.read(row, k);
                if (k < start ? !row.cell(k).isEmpty() : Double.isNaN(value)) {
                    throw Intake.refusal(
                            row.line(),
                            Text.quote(row.cell(k))
                                    + " is not a number of the matrix, which holds only numbers and has no"
                                    + " gaps. Start any title with #.");
                }
                if (k >= start) {
                    values.add(value);
                }
            }
            if (end != 0 && row.filled() != end) {
                throw Intake.refusal(
                        row.line(),
                        "it has " + (row.filled() - start) + " numbers, but the lines before it have " + (end - start)
                                + ".");
            }
            end = row.filled();
        }
        if (end == 0) {
            throw InvalidInputException.unusable("The file holds no numbers.");
        }
        numerals.settle(semicolons, intake);
        // Gathering the blocks into one array needs as much again.
        intake.reserve((double) Double.BYTES * values.size() / 2);
        List<Integer> shape =
                end - start == 1 ? List.of(values.size()) : List.of(values.size() / (end - start), end - start);
        return ValueArrays.finish(Reading.MATRIX, values.drain(), shape, false, intake);
    }
}
