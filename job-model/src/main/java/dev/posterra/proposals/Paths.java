package dev.posterra.proposals;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import dev.posterra.problems.Stations;
import dev.posterra.tables.Table;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table of station pairs, along straight lines or great circles.
 *
 * @param rows those with a distance and a time
 */
record Paths(Surface surface, List<Station> stations, double[] distances, double[] velocities, int[] rows) {

    static Paths of(Draft draft) {
        Table table = draft.table();
        Surface surface = table.has("sourceX") && table.has("receiverY")
                ? new Surface.Plane()
                : new Surface.Sphere(Surface.Sphere.EARTH_RADIUS_KM);
        List<StationPair> pairs = Stations.pairs(table, surface);
        List<Station> stations = Stations.distinct(pairs);
        stations.forEach(station -> check(station, surface));
        double[] times = table.numbers("time");
        double[] distances = pairs.stream()
                .mapToDouble(pair -> surface.distance(pair.source(), pair.receiver()))
                .toArray();
        double[] velocities = IntStream.range(0, times.length)
                .mapToDouble(row -> distances[row] / times[row])
                .toArray();
        return new Paths(
                surface, stations, distances, velocities, draft.usableRows("a distance and a time", distances, times));
    }

    private static void check(Station station, Surface surface) {
        if (!(Math.abs(station.y()) + Math.abs(station.x()) < 1e11)) {
            throw InvalidInputException.unusable("A station lies at " + Text.number(station.y()) + ", "
                    + Text.number(station.x()) + ", which is no place. Correct or remove its rows.");
        }
        if (surface instanceof Surface.Sphere && Math.abs(station.y()) > 90) {
            throw InvalidInputException.unusable("A station has the latitude " + Text.number(station.y())
                    + ", so latitude and longitude seem to be swapped. Put them right with the option columns.");
        }
    }

    boolean isGeographic() {
        return surface instanceof Surface.Sphere;
    }

    Spread apparent() {
        return Spread.of(velocities, rows);
    }

    /** Degrees and seconds hold no length, so there the unit is a free choice. */
    String setUnit(Draft draft) {
        if (!isGeographic()) {
            return draft.setUnitOf(apparent().median());
        }
        draft.set("/problem/lengthUnit", "km", "Velocities will be in km/s.");
        return "km";
    }

    Spread ys() {
        return new Spread(stations.stream().mapToDouble(Station::y));
    }

    /** Longitudes are unwrapped so that the widest gap between stations lies round the back. */
    Spread xs() {
        if (!isGeographic()) {
            return new Spread(stations.stream().mapToDouble(Station::x));
        }
        double[] east = stations.stream()
                .mapToDouble(station -> station.x() - 360 * Math.floor(station.x() / 360))
                .sorted()
                .toArray();
        double west = east[0];
        double widest = east[0] + 360 - east[east.length - 1];
        for (int k = 1; k < east.length; k++) {
            if (east[k] - east[k - 1] > widest) {
                widest = east[k] - east[k - 1];
                west = east[k];
            }
        }
        // The grid starts in the convention of the data.
        boolean signed = stations.stream().anyMatch(station -> station.x() < 0);
        double start = west;
        double turn = signed && west >= 180 ? -360 : 0;
        return new Spread(Arrays.stream(east).map(x -> (x < start ? x + 360 : x) + turn));
    }
}
