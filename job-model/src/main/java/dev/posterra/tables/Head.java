package dev.posterra.tables;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first rows of a text file or a sheet. */
interface Head {
    /** A way to read a row as names, with the index of its last line. */
    record Names(List<String> cells, int last) {}

    int size();

    /** Without a comment's mark. */
    Row row(int index, char separator);

    boolean isComment(int index);

    default List<Names> names(int index, char separator) {
        return List.of(new Names(row(index, separator).cells(), index));
    }

    /** The first row from here on that is neither a comment nor empty, or the head's size. */
    default int nextData(int from, char separator) {
        int index = from;
        while (index < size() && (isComment(index) || row(index, separator).isEmpty())) {
            index++;
        }
        return index;
    }

    /** A few rows, for a message. */
    default String shown(char separator) {
        return IntStream.range(0, size())
                .mapToObj(index -> row(index, separator))
                .filter(row -> !row.isEmpty())
                .limit(4)
                .map(row -> "line " + row.line() + ": " + row.shown().replace('?', ' '))
                .collect(Collectors.joining(", "));
    }
}
