package dev.posterra.tables;

import dev.posterra.documents.Text;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one line of text or row of a workbook, without the spaces round them.
 *
 * @param typed the cells that a workbook holds as numbers, so that no decimal mark applies to them
 */
record Row(int line, List<String> cells, BitSet typed) {
    private static final BitSet NONE = new BitSet();

    /** Rows in order. */
    interface Source {
        /** Null at the end. */
        @Nullable
        Row next();
    }

    Row(int line, List<String> cells) {
        this(line, cells, NONE);
    }

    /** Up to the last cell that is not empty. */
    int filled() {
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        return filled;
    }

    /** Empty beyond the end. */
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    long numbers() {
        return cells.stream().filter(Numerals::looksNumeric).count();
    }

    boolean isAllNumbers() {
        return filled() > 0 && cells.stream().allMatch(cell -> cell.isEmpty() || Numerals.looksNumeric(cell));
    }

    /** A blank row, a row of dashes for no units, or a rule such as the one below the header of a Markdown table. */
    boolean isEmpty() {
        for (String cell : cells) {
            if (!cell.chars().allMatch(letter -> "-=_:+` ".indexOf(letter) >= 0)
                    || (cells.size() == 1 && cell.equals("-"))) {
                return false;
            }
        }
        return true;
    }

    String shown() {
        return Text.quote(String.join(" | ", cells.subList(0, Math.min(20, filled()))), 160);
    }
}
