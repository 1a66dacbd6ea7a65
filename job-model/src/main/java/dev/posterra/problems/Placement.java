package dev.posterra.problems;

import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Topography;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Checks that stations lie on the grid and in the ground. Where many do not, it looks for one slip that explains all. */
final class Placement {
    /** In cells of the model. A station may stand this far above a line that was rounded or drawn more coarsely. */
    private static final double HIGHEST = 0.1;

    private final MapSpec map;
    private final Medium medium;
    private final DataRows data;
    private final Set<Station> checked = new HashSet<>();
    private final List<Station> stations;
    private final String slip;

    Placement(MapSpec map, DataRows data, List<StationPair> given) {
        this.map = map;
        this.data = data;
        medium = map.medium();
        stations = Stations.distinct(given);
        slip = findSlip();
    }

    /** The station in the grid's convention of longitude. A bad one is named once. */
    Station place(int row, String end, Station given) {
        Station station = medium.unwrap(given);
        if (!checked.add(station) || fits(station)) {
            return station;
        }
        List<String> columns = Stations.columns(end, medium.surface());
        for (int k = 0; k < 2; k++) {
            Axis axis = medium.grid().axis(k);
            if (!axis.contains(k == 0 ? station.y() : station.x())) {
                data.error(
                        row,
                        columns.get(k),
                        "The " + end + " at " + axis.name() + " = " + Text.number(k == 0 ? given.y() : given.x())
                                + " lies outside the grid, which runs from " + Axes.range(axis) + ". "
                                + orSlip("Widen /problem/grid/" + axis.name() + " or correct the station."));
            }
        }
        if (isOnGrid(station)) {
            data.error(
                    row,
                    columns.get(0),
                    "The " + end + " at x = " + Text.number(station.x()) + " is in the air, "
                            + Text.number(height(station), 3) + " " + map.unit().symbol + " above the ground. "
                            + orSlip(
                                    "Correct the station or /problem/topography; in both, y is depth, positive down."));
        }
        return station;
    }

    private String orSlip(String cure) {
        return slip.isEmpty() ? cure : slip;
    }

    private boolean isOnGrid(Station station) {
        return medium.grid().axis(0).contains(station.y())
                && medium.grid().axis(1).contains(station.x());
    }

    private double height(Station station) {
        Topography ground = medium.topography();
        return ground == null ? 0 : ground.depthAt(station.x()) - station.y();
    }

    private boolean fits(Station station) {
        return isOnGrid(station)
                && height(station) <= HIGHEST * medium.grid().axis(0).step();
    }

    private long misfits(UnaryOperator<Station> change) {
        return stations.stream()
                .filter(station -> !fits(medium.unwrap(change.apply(station))))
                .count();
    }

    /** Empty if there is none. A few strays say nothing of the rest. */
    private String findSlip() {
        if (4 * misfits(station -> station) < stations.size()) {
            return "";
        }
        if (misfits(Stations::swapped) == 0) {
            return (map.isGeographic() ? "Latitude and longitude" : "The axes x and y")
                    + " seem to be swapped, in the data or in the grid: the other way round, every station fits.";
        }
        if (map.isGeographic()) {
            return stations.stream().anyMatch(station -> Math.abs(station.y()) > 90)
                    ? "No latitude is beyond 90°, so latitude and longitude seem to be swapped in the data."
                    : "";
        }
        if (fitsWhenScaled(1e-3) || fitsWhenScaled(1e3)) {
            return "The stations seem to be in "
                    + (fitsWhenScaled(1e-3) ? "m and the grid in km" : "km and the grid in m")
                    + ". Give both in /problem/lengthUnit, which is " + map.unit().symbol + ".";
        }
        return misfits(station -> new Station(-station.y(), station.x())) == 0
                ? "Every station fits with the sign of y changed. In a section, y is depth: negate the elevations."
                : "";
    }

    /** Shrunk enough, anything fits a grid round the origin, so the stations must also fill a fair part of it. */
    private boolean fitsWhenScaled(double factor) {
        return misfits(station -> new Station(factor * station.y(), factor * station.x())) == 0
                && factor * Math.max(share(Station::y, 0), share(Station::x, 1)) > 0.1;
    }

    private double share(ToDoubleFunction<Station> coordinate, int index) {
        DoubleSummaryStatistics range =
                stations.stream().mapToDouble(coordinate).summaryStatistics();
        Axis axis = medium.grid().axis(index);
        return (range.getMax() - range.getMin()) / (axis.end() - axis.start());
    }
}
