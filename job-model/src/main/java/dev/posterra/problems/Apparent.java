package dev.posterra.problems;

import dev.posterra.dispersion.Layering;
import dev.posterra.dispersion.Measurement;
import dev.posterra.dispersion.Water;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.sounding.SoundingPhysics;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each datum says of the earth without any solve: the value that a uniform one would need.
 *
 * @param name of the values, in the plural
 * @param field the field that they are values of
 * @param values by row; not finite or not positive where a row says nothing
 * @param margins by row, how far a value can lie outside the range of the field
 * @param water the velocity of any water, which a wave may follow however fast the solid is
 * @param lengths by row, the wavelength or spacing that sets how deep it senses; empty where there are no layers
 * @param swapped the values if latitude and longitude change places; empty where they cannot
 */
public record Apparent(
        String name,
        String field,
        double[] values,
        List<Margin> margins,
        double water,
        double[] lengths,
        double[] swapped) {
    private static final double[] NONE = {};
    private static final double NO_WATER = Double.POSITIVE_INFINITY;

    /** Factors on the least and on the most of a field, between which all its apparent values lie. */
    public record Margin(double below, double above) {
        private static final Margin EXACT = new Margin(1, 1);
        /** A Rayleigh wave goes at 0.69 Vs in the most compressible solid, and slower still under a heavy lid. */
        private static final Margin PHASE = new Margin(0.6, 1);
        /** An Airy phase is far slower than any layer. */
        private static final Margin GROUP = new Margin(0.1, 1.5);
        /** A dipole array overshoots next to a strong contrast. */
        private static final Margin ANY_ARRAY = new Margin(0.5, 2);

        private static List<Margin> ofWaves(List<Measurement> rows) {
            return rows.stream()
                    .map(row -> row.kind() == Measurement.Kind.PHASE ? PHASE : GROUP)
                    .toList();
        }
    }

    /** Of data that have been accepted. Nothing, for a problem that has no such values. */
    public static Optional<Apparent> of(ProblemSpec problem, DataRows data) {
        if (problem instanceof TraveltimeSpec times) {
            return Optional.of(ofPairs(times.map(), data, TraveltimePhysics.VELOCITY, all(data, Margin.EXACT)));
        }
        if (problem instanceof SurfaceWaveSpec waves) {
            return Optional.of(ofPairs(waves.map(), data, Layering.VS, Margin.ofWaves(Measurements.read(data))));
        }
        if (problem instanceof DispersionSpec curves) {
            return Optional.of(ofCurves(curves.layering(), data));
        }
        return problem instanceof SoundingSpec ? Optional.of(ofSounding(data)) : Optional.empty();
    }

    private static Apparent ofPairs(MapSpec map, DataRows data, String field, List<Margin> margins) {
        Medium medium = map.medium();
        List<StationPair> pairs = Stations.pairs(data.table(), medium.surface());
        double[] times = observed(data);
        double[] distances = medium.distances(pairs);
        boolean swappable = map.isGeographic()
                && Stations.distinct(pairs).stream()
                        .mapToDouble(Station::x)
                        .allMatch(longitude -> Math.abs(longitude) <= 90);
        IntToDoubleFunction swapped = row -> medium.surface()
                        .distance(
                                Stations.swapped(pairs.get(row).source()),
                                Stations.swapped(pairs.get(row).receiver()))
                / times[row];
        return new Apparent(
                "apparent velocities",
                field,
                byRow(data, row -> distances[row] / times[row]),
                margins,
                NO_WATER,
                NONE,
                swappable ? byRow(data, swapped) : NONE);
    }

    private static Apparent ofCurves(Layering layering, DataRows data) {
        List<Measurement> rows = Measurements.read(data);
        double[] velocities = observed(data);
        Water water = layering.water();
        return new Apparent(
                "velocities",
                Layering.VS,
                velocities,
                Margin.ofWaves(rows),
                water == null ? NO_WATER : water.velocity(),
                water == null
                        ? byRow(data, row -> velocities[row] * rows.get(row).period())
                        : NONE,
                NONE);
    }

    private static Apparent ofSounding(DataRows data) {
        return new Apparent(
                "apparent resistivities",
                SoundingPhysics.RESISTIVITY,
                observed(data),
                all(data, data.table().has("ab2") ? Margin.EXACT : Margin.ANY_ARRAY),
                NO_WATER,
                Electrodes.read(data.table()).stream()
                        .mapToDouble(ElectrodeArray::spacing)
                        .toArray(),
                NONE);
    }

    private static List<Margin> all(DataRows data, Margin margin) {
        return Collections.nCopies(data.table().rowCount(), margin);
    }

    private static double[] observed(DataRows data) {
        return data.table().numbers(data.layout().observed());
    }

    private static double[] byRow(DataRows data, IntToDoubleFunction value) {
        return IntStream.range(0, data.table().rowCount()).mapToDouble(value).toArray();
    }
}
