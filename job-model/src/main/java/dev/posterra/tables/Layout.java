package dev.posterra.tables;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns of one kind of data.
 *
 * @param geometry what every row needs, even for a simulation
 * @param optional more geometry, which has a default
 * @param observed the measured value, whose error is the column {@link #SIGMA}
 */
public record Layout(String kind, List<String> geometry, List<String> optional, String observed) {
    public static final String SIGMA = "sigma";
    public static final String VALUE = "value";
    /** The kind of a dataset that is a flat list of values. */
    public static final String VALUES = "values";

    /** The kinds of dataset that only serve the reading of another file. */
    public static final String STATIONS = "stations";

    public static final String PERIODS = "periods";

    public static final Layout CARTESIAN_TRAVELTIME =
            new Layout("traveltime", List.of("sourceX", "sourceY", "receiverX", "receiverY"), List.of(), "time");
    public static final Layout GEOGRAPHIC_TRAVELTIME = new Layout(
            "traveltime", List.of("sourceLat", "sourceLon", "receiverLat", "receiverLon"), List.of(), "time");

    public static final Layout CARTESIAN_SURFACE_WAVE = CARTESIAN_TRAVELTIME.byPeriod();
    public static final Layout GEOGRAPHIC_SURFACE_WAVE = GEOGRAPHIC_TRAVELTIME.byPeriod();
    public static final Layout DISPERSION =
            new Layout("dispersion", List.of("wave", "kind", "period"), List.of("mode"), "velocity");
    public static final Layout SYMMETRIC_SOUNDING =
            new Layout("sounding", List.of("ab2", "mn2"), List.of(), "apparentResistivity");
    /** An electrode with no position is remote. */
    public static final Layout COLLINEAR_SOUNDING = new Layout(
            "sounding",
            List.of("electrodeA", "electrodeM"),
            List.of("electrodeB", "electrodeN"),
            "apparentResistivity");
    /** A row is a trace. Depth is z. A section has no y, or ignores it. No text file is of this layout. */
    public static final Layout TRACES = new Layout(
            "traces",
            List.of("sourceX", "sourceZ", "receiverX", "receiverZ"),
            List.of("sourceY", "receiverY"),
            "trace");

    /** The order of the rows is all their geometry. As a file, it is one of {@link #VALUES}. */
    public static final Layout EXTERNAL = new Layout(VALUES, List.of(), List.of(), VALUE);

    /** A table is of the first layout whose geometry it has. */
    static final List<Layout> ALL = List.of(
            CARTESIAN_SURFACE_WAVE,
            GEOGRAPHIC_SURFACE_WAVE,
            CARTESIAN_TRAVELTIME,
            GEOGRAPHIC_TRAVELTIME,
            DISPERSION,
            SYMMETRIC_SOUNDING,
            COLLINEAR_SOUNDING,
            new Layout(VALUES, List.of(VALUE), List.of(), VALUE));

    private static final Set<String> WORD_COLUMNS = Set.of("wave", "kind");

    private Layout byPeriod() {
        return new Layout(
                "surface-wave",
                Stream.concat(geometry.stream(), Stream.of("wave", "kind", "period"))
                        .toList(),
                List.of("mode"),
                observed);
    }

    public static Optional<Layout> of(Collection<String> columns) {
        return ALL.stream()
                .filter(layout -> columns.containsAll(layout.geometry))
                .findFirst();
    }

    public static boolean holdsWords(String column) {
        return WORD_COLUMNS.contains(column);
    }

    public List<String> columns() {
        return Stream.of(geometry, optional, List.of(observed, SIGMA))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }
}
