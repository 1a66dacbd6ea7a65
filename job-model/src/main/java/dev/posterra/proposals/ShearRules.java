package dev.posterra.proposals;

import dev.posterra.tables.Table;
import java.util.List;
import java.util.stream.IntStream;

/** What surface-wave velocities say of Vs by depth: a wave is a little slower than the Vs at 0.4 of its wavelength. */
final class ShearRules {
    static final double DEPTH_PER_WAVELENGTH = 0.4;

    /** A group velocity is typically this much below the phase velocity. */
    private static final double PHASE_PER_GROUP = 1.15;
    /** In km/s. Where the fastest waves are slower, the ground is soil. */
    private static final double SOIL = 1.5;
    /** In km/s. Brocher's rule for Vp fails not far beyond, and the upper mantle is slower. */
    private static final double FASTEST_ROCK = 5.2;

    private final String unit;
    private final Spread wavelengths;
    private final Spread velocities;
    private final Trend trend;

    /** Higher modes are faster than the ground at their wavelength, and count only if there is nothing else. */
    ShearRules(Table table, double[] measured, int[] usable, String unit) {
        this.unit = unit;
        List<String> kinds = table.words("kind");
        double[] periods = table.numbers("period");
        double[] phase = IntStream.range(0, measured.length)
                .mapToDouble(row -> measured[row] * (kinds.get(row).equalsIgnoreCase("group") ? PHASE_PER_GROUP : 1))
                .toArray();
        double[] lengths = IntStream.range(0, measured.length)
                .mapToDouble(row -> phase[row] * periods[row])
                .toArray();
        int[] fundamental = IntStream.of(usable)
                .filter(row -> !table.has("mode") || table.numbers("mode")[row] == 0)
                .toArray();
        wavelengths = Spread.of(lengths, usable);
        velocities = Spread.of(phase, usable);
        trend = new Trend(lengths, phase, fundamental.length > 0 ? fundamental : usable);
    }

    Spread wavelengths() {
        return wavelengths;
    }

    /** With group velocities made into rough phase velocities. */
    Spread velocities() {
        return velocities;
    }

    /** The velocities of the waves that sense a depth most. */
    Spread sensing(double depth) {
        return trend.near(depth / DEPTH_PER_WAVELENGTH);
    }

    /** An upper bound, held to what rock can be unless the data say otherwise. */
    double capped(double vs) {
        return Rounding.up(Math.min(vs, Math.max(FASTEST_ROCK * perKilometre(), 1.15 * velocities.quantile(0.99))));
    }

    private double perKilometre() {
        return unit.equals("m") ? 1000 : 1;
    }

    void setElasticRules(Draft draft) {
        double fastest = velocities.quantile(0.99) / perKilometre();
        boolean rock = fastest > SOIL && 1.15 * fastest < 6;
        draft.set(
                "/problem/vp",
                rock ? Draft.object("type", "brocher") : Draft.object("type", "ratio", "ratio", 2),
                "Surface waves say little of Vp, so it follows Vs: "
                        + (rock
                                ? "by Brocher's fit to crustal rock."
                                : "at a usual ratio for soil. Wet soil has a larger one."));
        draft.set(
                "/problem/density",
                rock ? Draft.object("type", "brocher") : Draft.object("type", "constant", "value", 1.9),
                "They say still less of the density.");
    }
}
