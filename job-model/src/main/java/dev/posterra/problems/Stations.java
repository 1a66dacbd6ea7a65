package dev.posterra.problems;

import dev.posterra.tables.Table;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Surface;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the stations of a table of pairs, as they are written. */
public final class Stations {
    private Stations() {}

    /** The columns of y and x, or of latitude and longitude, for the {@code source} or the {@code receiver}. */
    static List<String> columns(String end, Surface surface) {
        return surface instanceof Surface.Sphere ? List.of(end + "Lat", end + "Lon") : List.of(end + "Y", end + "X");
    }

    public static List<StationPair> pairs(Table table, Surface surface) {
        List<Station> sources = read(table, columns("source", surface));
        List<Station> receivers = read(table, columns("receiver", surface));
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> new StationPair(sources.get(row), receivers.get(row)))
                .toList();
    }

    private static List<Station> read(Table table, List<String> columns) {
        double[] ys = table.numbers(columns.get(0));
        double[] xs = table.numbers(columns.get(1));
        return IntStream.range(0, ys.length)
                .mapToObj(row -> new Station(ys[row] + 0.0, xs[row] + 0.0))
                .toList();
    }

    public static List<Station> distinct(List<StationPair> pairs) {
        return pairs.stream()
                .flatMap(pair -> Stream.of(pair.source(), pair.receiver()))
                .distinct()
                .toList();
    }

    static Station swapped(Station station) {
        return new Station(station.x(), station.y());
    }
}
