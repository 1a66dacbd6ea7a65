package dev.posterra.proposals;

import dev.posterra.density.Noise;
import dev.posterra.documents.Text;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The noise is the file's sigma if that can be believed. Otherwise it is inferred, round a first guess. */
final class NoiseRules {
    /** The guess may be out by this factor either way. */
    private static final double DOUBT = 10;
    /** What tomography leaves of the scatter about a simple trend, roughly. */
    private static final double UNEXPLAINED = 0.5;

    private static final double LEAST_RELATIVE = 0.005;

    private NoiseRules() {}

    /** For curves, whose errors grow with their values. */
    static void relative(Draft draft, String observed, double share, String basis) {
        if (!takesSigma(draft, observed)) {
            infer(draft, "relative", share, basis);
        }
    }

    /** Errors are relative or absolute, whichever makes the residuals of a simple trend more likely. */
    static void ofTimes(Draft draft, Paths paths, IntToDoubleFunction trendVelocity, String trend) {
        if (takesSigma(draft, "time")) {
            return;
        }
        double[] times = draft.table().numbers("time");
        double[] residuals = IntStream.of(paths.rows())
                .mapToDouble(row -> times[row] - paths.distances()[row] / trendVelocity.applyAsDouble(row))
                .toArray();
        double[] usable =
                IntStream.of(paths.rows()).mapToDouble(row -> times[row]).toArray();
        double absolute = scatter(residuals, k -> 1);
        double relative = scatter(residuals, k -> usable[k]);
        double typical = Math.exp(Arrays.stream(usable).map(Math::log).average().orElseThrow());
        String basis = "half the scatter of the times about " + trend;
        if (relative * typical < absolute && Arrays.stream(times).allMatch(time -> time > 0)) {
            infer(
                    draft,
                    "relative",
                    Math.max(LEAST_RELATIVE, UNEXPLAINED * relative),
                    basis + ", which grows with them");
        } else {
            infer(draft, "sigma", Math.max(LEAST_RELATIVE * typical, UNEXPLAINED * absolute), basis);
        }
    }

    /** A standard deviation from the mean absolute value, which a bad pick sways less. */
    private static double scatter(double[] residuals, IntToDoubleFunction unit) {
        return Math.sqrt(Math.PI / 2)
                * IntStream.range(0, residuals.length)
                        .mapToDouble(k -> Math.abs(residuals[k]) / unit.applyAsDouble(k))
                        .average()
                        .orElseThrow();
    }

    private static boolean takesSigma(Draft draft, String observed) {
        if (!doubt(draft.table(), observed).isEmpty()) {
            draft.explain("/noise", doubt(draft.table(), observed));
            return false;
        }
        draft.set(
                "/noise",
                Draft.object("scale", 1),
                "The file's sigma, as it is. To infer a factor on it, add the field noiseScale to the prior.");
        return true;
    }

    /** Empty if there is none. */
    private static String doubt(Table table, String observed) {
        if (!(table.columns().get(Layout.SIGMA) instanceof Table.Numbers column)) {
            return "The file has no sigma";
        }
        double[] sigma = column.values();
        double[] values = table.numbers(observed);
        if (!Arrays.stream(sigma).allMatch(value -> value > 0)) {
            return "Some rows have no sigma above 0";
        }
        return new Spread(IntStream.range(0, sigma.length).mapToDouble(row -> sigma[row] / values[row])).median() >= 0.5
                ? "The file's sigma is half of the values or more, and seems to be a placeholder"
                : "";
    }

    private static void infer(Draft draft, String rule, double guess, String basis) {
        draft.set(
                "/noise",
                Draft.object(rule, Rounding.near(guess)),
                draft.reason("/noise") + ", so the noise is inferred. This first guess is " + basis + ".");
        draft.set(
                "/prior/" + Noise.SCALE.name(),
                Draft.bounds("log-uniform", 1 / DOUBT, DOUBT),
                "The noise is this factor times the guess, which may be " + Text.number(DOUBT)
                        + " times too large or too small. It also takes up whatever the model cannot fit.");
    }
}
