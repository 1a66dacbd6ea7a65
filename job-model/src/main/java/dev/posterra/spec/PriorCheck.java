package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.dispersion.Layering;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.problems.Apparent;
import dev.posterra.problems.DataRows;
import dev.posterra.problems.Electrodes;
import dev.posterra.sounding.Segments;
import dev.posterra.sounding.SoundingPhysics;
import dev.posterra.traveltime.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Warns of a prior under which no model can fit the data, and names the likely slip. It solves nothing: an apparent
 * velocity or resistivity must lie within the range of the earth's. So it is sure when it speaks, but misses a prior
 * that has the right range in the wrong place.
 */
final class PriorCheck {
    /** Fewer rows than this share are outliers, and say nothing of the prior. */
    private static final double LEAST_SHARE = 0.1;

    private static final double DEVIATIONS = 3;
    /** No noise excuses a larger factor, not even a sigma that is a placeholder. */
    private static final double WIDEST_NOISE = 10;
    /** In wavelengths or spacings: the data are blind to an interface outside these depths. */
    private static final double SHALLOWEST = 0.01;

    private static final double DEEPEST = 3;
    private static final int LEAST_ROWS_FOR_SCATTER = 15;
    private static final double KM_PER_DEGREE = Math.toRadians(Surface.Sphere.EARTH_RADIUS_KM);

    private final FieldPriors priors;
    private final DataRows data;
    private final Apparent apparent;
    private final String unit;
    private final double least;
    private final double most;
    /** Those that have an apparent value. */
    private final int[] rows;
    /** By row: the factor by which noise may have moved it. */
    private final double[] leeway;

    private final double[] leastShifts;
    private final double[] mostShifts;

    private PriorCheck(FieldPriors priors, DataRows data, Apparent apparent, Noise noise) {
        this.priors = priors;
        this.data = data;
        this.apparent = apparent;
        unit = field(apparent.field()).orElseThrow().unit();
        least = least(apparent.field()).min().orElseThrow();
        most = most(apparent.field()).max().orElseThrow();
        rows = IntStream.range(0, apparent.values().length)
                .filter(row -> apparent.values()[row] > 0 && Double.isFinite(apparent.values()[row]))
                .toArray();
        // An inferred scale could excuse anything by calling it noise, so only the part that is certain counts.
        double scale = Math.max(1, least(Noise.SCALE.name()).min().orElse(1));
        double[] observed = data.table().numbers(data.layout().observed());
        leeway = IntStream.range(0, observed.length)
                .mapToDouble(row ->
                        1 / Math.max(1 / WIDEST_NOISE, 1 - DEVIATIONS * scale * noise.sigma(row) / observed[row]))
                .toArray();
        leastShifts = shiftsByRow(least(SoundingPhysics.SHIFT).toArray());
        mostShifts = shiftsByRow(most(SoundingPhysics.SHIFT).toArray());
    }

    private double[] shiftsByRow(double[] bySegment) {
        double[] shifts = new double[data.table().rowCount()];
        Arrays.fill(shifts, 1);
        if (bySegment.length > 0) {
            Segments segments = Segments.of(Electrodes.read(data.table()));
            Arrays.setAll(shifts, row -> bySegment[segments.segmentOf(row)]);
        }
        return shifts;
    }

    /** For a spec that had no errors. */
    static List<String> warnings(Setting setting, FieldPriors priors, Noise noise) {
        DataRows data = setting.data().orElseThrow();
        return Apparent.of(setting.problem().orElseThrow(), data)
                .map(apparent -> new PriorCheck(priors, data, apparent, noise))
                .filter(check -> check.rows.length > 0)
                .flatMap(check -> check.range().or(check::swap).or(check::depths))
                .stream()
                .toList();
    }

    private Optional<Field> field(String name) {
        return priors.fields().stream()
                .filter(field -> field.name().equals(name))
                .findFirst();
    }

    private DoubleStream least(String name) {
        return field(name).stream().flatMapToDouble(field -> over(field, priorOf(field)::least));
    }

    private DoubleStream most(String name) {
        return field(name).stream().flatMapToDouble(field -> over(field, priorOf(field)::most));
    }

    private PriorSpec priorOf(Field field) {
        return priors.priors().get(priors.fields().indexOf(field));
    }

    private static DoubleStream over(Field field, IntToDoubleFunction bound) {
        return IntStream.range(0, field.size()).mapToDouble(bound);
    }

    /** How many rows lie outside the prior once their values are multiplied by a factor. */
    private long outside(double factor) {
        double low = Math.min(least, apparent.water());
        return Arrays.stream(rows)
                .filter(row -> {
                    double value = factor * apparent.values()[row];
                    Apparent.Margin margin = apparent.margins().get(row);
                    return value * leeway[row] < low * margin.below() * leastShifts[row]
                            || value / leeway[row] > most * margin.above() * mostShifts[row];
                })
                .count();
    }

    private boolean fits(double factor) {
        return outside(factor) < LEAST_SHARE * rows.length;
    }

    private Optional<String> range() {
        if (fits(1)) {
            return Optional.empty();
        }
        double[] sorted = sorted(apparent.values());
        return Optional.of("The prior cannot fit the data. It allows a " + apparent.field() + " of "
                + span(Math.max(0, least), most) + " " + unit + ", but the data's " + apparent.name() + " are "
                + span(sorted[0], sorted[sorted.length - 1]) + " " + unit + ", which puts " + outside(1) + " of "
                + rows.length + " rows out of its reach. " + swap().orElseGet(this::cause));
    }

    private String cause() {
        String widen = "/prior/" + apparent.field();
        boolean nearlyAll = outside(1) > (1 - LEAST_SHARE) * rows.length;
        boolean metres = unit.startsWith("m");
        boolean timed = data.table().has("time");
        boolean planar = data.table().has("sourceX");
        if (nearlyAll && apparent.field().equals(SoundingPhysics.RESISTIVITY)) {
            return "Both must be in Ω·m, not in kΩ·m or as conductivities. Correct them, or widen " + widen + ".";
        }
        if (nearlyAll && fits(1e-3)) {
            return "A factor of 1,000 would explain it: "
                    + (metres
                            ? "the prior seems to be in km/s, but /problem/lengthUnit is m."
                            : (planar ? "the stations seem to be in m" : "the data seem to be in m/s")
                                    + ", but /problem/lengthUnit is km.");
        }
        if (nearlyAll && fits(1e3)) {
            // No rock is faster than 20 km/s.
            return "A factor of 1,000 would explain it: "
                    + (!metres && most > 20
                            ? "the prior seems to be in m/s, but /problem/lengthUnit is km."
                            : !timed
                                    ? "the data seem to be in km/s, but /problem/lengthUnit is m."
                                    : "the times seem to be in ms, not s"
                                            + (metres && planar ? ", or the stations in km, not m." : "."));
        }
        if (nearlyAll && planar && fits(KM_PER_DEGREE * (metres ? 1000 : 1))) {
            return "The stations' x and y seem to be degrees. Name those columns sourceLat, sourceLon, receiverLat and"
                    + " receiverLon, and give a grid of lat and lon.";
        }
        return "Widen " + widen + ", or check the data's units.";
    }

    /** With the grid swapped as well, every station is on it, and only the distances are wrong. */
    private Optional<String> swap() {
        if (apparent.swapped().length == 0 || rows.length < LEAST_ROWS_FOR_SCATTER) {
            return Optional.empty();
        }
        double asGiven = scatter(apparent.values());
        double swapped = scatter(apparent.swapped());
        return asGiven > 0.02 && swapped < 0.5 * asGiven
                ? Optional.of("Latitude and longitude seem to be swapped, in both the data and the grid: the apparent"
                        + " velocities scatter by " + Text.number(100 * asGiven, 2) + " %, and the other way round by "
                        + Text.number(100 * swapped, 2) + " %.")
                : Optional.empty();
    }

    /** The relative standard deviation, from the quartiles. */
    private double scatter(double[] values) {
        double[] sorted = sorted(values);
        return Math.log(SampleSummary.quantile(sorted, 0.75) / SampleSummary.quantile(sorted, 0.25)) / 1.349;
    }

    /** Layers that the data cannot see give a flat curve. */
    private Optional<String> depths() {
        Optional<Field> thickness = field(Layering.THICKNESS);
        if (thickness.isEmpty() || apparent.lengths().length == 0 || isFlat()) {
            return Optional.empty();
        }
        double[] lengths = sorted(apparent.lengths());
        double top = least(Layering.THICKNESS).findFirst().orElseThrow();
        double bottom = most(Layering.THICKNESS).sum();
        String lengthUnit = thickness.get().unit();
        return top > DEEPEST * lengths[lengths.length - 1] || bottom < SHALLOWEST * lengths[0]
                ? Optional.of("The prior cannot fit the data. Its interfaces lie at depths of "
                        + span(Math.max(0, top), bottom) + " " + lengthUnit + ", unseen by "
                        + (data.table().has("period") ? "wavelengths" : "spacings") + " of "
                        + span(lengths[0], lengths[lengths.length - 1]) + " " + lengthUnit
                        + ". Give /prior/thickness and the data in /problem/lengthUnit, which is " + lengthUnit + ".")
                : Optional.empty();
    }

    /** Within what a half-space explains, whose Rayleigh waves are slower than its shear waves. */
    private boolean isFlat() {
        double[] values = apparent.values();
        return Arrays.stream(rows)
                        .mapToDouble(row -> values[row] / leeway[row])
                        .max()
                        .orElseThrow()
                < 1.15
                        * Arrays.stream(rows)
                                .mapToDouble(row -> values[row] * leeway[row])
                                .min()
                                .orElseThrow();
    }

    private double[] sorted(double[] byRow) {
        return Arrays.stream(rows).mapToDouble(row -> byRow[row]).sorted().toArray();
    }

    private static String span(double from, double to) {
        return Text.number(from, 3) + " to " + Text.number(to, 3);
    }
}
