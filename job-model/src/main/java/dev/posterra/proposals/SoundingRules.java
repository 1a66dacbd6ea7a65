package dev.posterra.proposals;

import dev.posterra.problems.Electrodes;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.sounding.Segments;
import dev.posterra.spec.JobSpec;
import java.util.Arrays;
import java.util.List;

/** A profile of resistivity from a sounding. */
final class SoundingRules {
    private static final String OBSERVED = "apparentResistivity";
    /** The curve only leans towards the resistivity of a thin or a deep layer. */
    private static final double WIDER = 10;

    private static final double THICKER = 2;
    private static final double USUAL_NOISE = 0.05;
    /** A smaller turn of the curve, as a factor, may be noise. */
    private static final double LEAST_TURN = 1.3;

    private SoundingRules() {}

    static void apply(Draft draft) {
        double[] observed = draft.table().numbers(OBSERVED);
        int[] rows = draft.usableRows("an apparent resistivity", observed);
        draft.set("/problem/type", "sounding", "Apparent resistivities by spacing give a profile of resistivity.");
        String unit = draft.setUnit("m", "A guess, since the file does not say: electrodes are laid out in metres.");
        Spread apparent = Spread.of(observed, rows);
        draft.set(
                "/prior/resistivity",
                Draft.bounds(
                        "log-uniform", Rounding.down(apparent.least() / WIDER), Rounding.up(apparent.most() * WIDER)),
                "The apparent resistivities are " + apparent.range() + " Ω·m. A thin or deep layer shows only part of"
                        + " its contrast, so the bounds are ten times wider each way.");
        NoiseRules.relative(draft, OBSERVED, USUAL_NOISE, "usual for field soundings");

        // A half-space is enough to have the electrodes checked, and the curve searched for jumps.
        draft.set("/problem/layers", 1, "");
        JobSpec halfSpace = draft.check();
        List<ElectrodeArray> arrays = Electrodes.read(halfSpace.data());
        int jumps = halfSpace.survey().warnings(halfSpace.noise()).size();
        double[] spacings = arrays.stream().mapToDouble(ElectrodeArray::spacing).toArray();
        Spread spacing = Spread.of(spacings, draft.usableRows("a spacing", spacings, observed));
        int turns = turns(spacings, observed, rows);
        Ladder ladder = Ladder.between(spacing.least() / 2, spacing.most() / 2, rows.length, turns + 2);
        draft.set(
                "/problem/layers",
                ladder.layers(),
                "About two for each decade of the spacings, " + spacing.range() + " " + unit
                        + ", and the half-space; or more if the curve turns often. The method rjmcmc infers the"
                        + " number instead.");
        ladder.setThicknesses(
                draft, THICKER, "The current senses depths of about half the spacings. Deeper layers are thicker.");
        if (jumps > 0) {
            draft.set(
                    "/problem/segmentShifts",
                    true,
                    "At " + jumps + " of the " + (Segments.of(arrays).count() - 1) + " changes of MN the curve jumps by"
                            + " more than layers can explain, so a factor is inferred for each segment.");
        }
    }

    /** How many highs and lows the curve has. Each needs a layer between the top one and the half-space. */
    private static int turns(double[] spacings, double[] observed, int[] rows) {
        Trend trend = new Trend(spacings, observed, rows);
        double[] curve = Arrays.stream(rows)
                .mapToDouble(row -> spacings[row])
                .distinct()
                .sorted()
                .map(spacing -> Math.log(trend.near(spacing).median()))
                .toArray();
        int turns = 0;
        double heading = 0;
        double extreme = curve[0];
        for (double value : curve) {
            if ((value - extreme) * heading > 0) {
                extreme = value;
            } else if (Math.abs(value - extreme) > Math.log(LEAST_TURN)) {
                turns += heading == 0 ? 0 : 1;
                heading = Math.signum(value - extreme);
                extreme = value;
            }
        }
        return turns;
    }
}
