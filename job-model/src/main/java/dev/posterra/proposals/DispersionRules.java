package dev.posterra.proposals;

import dev.posterra.documents.Text;
import dev.posterra.tables.Table;

/** A profile of Vs from dispersion curves. */
final class DispersionRules {
    /** A wave averages over depth, so a layer may be much slower or faster than the wave that senses it most. */
    private static final double SLOWER = 1.4;

    private static final double FASTER = 2;
    /** Curves are often picked far into the level part that a thick top layer gives. */
    private static final double THICKER = 4;

    private static final double USUAL_NOISE = 0.02;

    private DispersionRules() {}

    static void apply(Draft draft) {
        Table table = draft.table();
        double[] measured = table.numbers("velocity");
        int[] rows = draft.usableRows("a period and a velocity", measured, table.numbers("period"));
        draft.set("/problem/type", "dispersion", "Velocities by period give a profile of Vs.");
        String unit = draft.setUnitOf(Spread.of(measured, rows).median());
        ShearRules shear = new ShearRules(table, measured, rows, unit);
        Spread wavelengths = shear.wavelengths();
        Ladder ladder = Ladder.between(wavelengths.least() / 3, wavelengths.most() / 2, rows.length, 0);
        int layers = ladder.layers();
        draft.set(
                "/problem/layers",
                layers,
                "About two for each decade of the wavelengths, " + wavelengths.range() + " " + unit
                        + ", and the half-space. The method rjmcmc infers the number instead.");
        shear.setElasticRules(draft);
        ladder.setThicknesses(
                draft,
                THICKER,
                "The waves sense depths from a third of the shortest wavelength to half of the longest, "
                        + Text.number(ladder.bottom(), 2) + " " + unit + ". Deeper layers are thicker.");
        double[] lower = new double[layers];
        double[] upper = new double[layers];
        for (int k = 0; k < layers; k++) {
            Spread above = shear.sensing(ladder.rung(Math.max(0, k - 1)));
            Spread within = shear.sensing(ladder.rung(k));
            Spread below = shear.sensing(ladder.rung(k + 1));
            lower[k] = Rounding.down(Math.min(above.least(), Math.min(within.least(), below.least())) / SLOWER);
            upper[k] = shear.capped(Math.max(above.most(), Math.max(within.most(), below.most())) * FASTER);
        }
        // A mode is trapped only if the half-space is faster than it.
        double fastest = shear.velocities().most();
        lower[layers - 1] = Rounding.down(
                Math.max(lower[layers - 1], 0.85 * shear.velocities().quantile(0.9)));
        upper[layers - 1] = Math.max(shear.capped(FASTER * fastest), Rounding.up(1.1 * fastest));
        draft.set(
                "/prior/vs",
                Draft.bounds("uniform", lower, upper),
                "The velocities are " + Spread.of(measured, rows).range() + " " + unit + "/s. Each layer takes those"
                        + " of the waves that sense its depths, widened. The half-space must outrun every wave.");
        NoiseRules.relative(draft, "velocity", USUAL_NOISE, "usual for picked curves");
    }
}
