package dev.posterra.problems;

import dev.posterra.documents.Text;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the electrode array of each row of a sounding. */
public final class Electrodes {
    /** Takes the place of an impossible array, so that checking can go on. */
    private static final ElectrodeArray STAND_IN = ElectrodeArray.symmetric(3, 1);

    private Electrodes() {}

    interface Faults {
        void record(int row, String column, String detail);
    }

    /** Of data that have been accepted. */
    public static List<ElectrodeArray> read(Table data) {
        return IntStream.range(0, data.rowCount())
                .mapToObj(row -> array(data, row))
                .toList();
    }

    static List<ElectrodeArray> read(Table data, Faults faults) {
        List<ElectrodeArray> arrays = new ArrayList<>();
        for (int row = 0; row < data.rowCount(); row++) {
            try {
                arrays.add(array(data, row));
            } catch (IllegalArgumentException impossible) {
                if (data.has("ab2")) {
                    double ab2 = data.numbers("ab2")[row];
                    faults.record(
                            row,
                            ab2 > 0 ? "mn2" : "ab2",
                            impossible.getMessage() + ", but mn2 is " + Text.number(data.numbers("mn2")[row])
                                    + " and ab2 is " + Text.number(ab2) + ".");
                } else {
                    faults.record(row, "electrodeM", impossible.getMessage() + ".");
                }
                arrays.add(STAND_IN);
            }
        }
        return arrays;
    }

    private static ElectrodeArray array(Table data, int row) {
        if (data.has("ab2")) {
            return ElectrodeArray.symmetric(data.numbers("ab2")[row], data.numbers("mn2")[row]);
        }
        double[] positions = Stream.of("electrodeA", "electrodeB", "electrodeM", "electrodeN")
                .mapToDouble(column -> data.has(column) ? data.numbers(column)[row] : Double.NaN)
                .map(position -> Double.isNaN(position) ? ElectrodeArray.REMOTE : position)
                .toArray();
        return ElectrodeArray.collinear(positions[0], positions[1], positions[2], positions[3]);
    }
}
