package dev.posterra.interrogation;

import dev.posterra.Internal;
import dev.posterra.query.Distribution;
import dev.posterra.query.SampleSet;
import dev.posterra.region.Selection;
import java.util.Arrays;

/**
 * The least biased threshold between a body and its surroundings (Zhao and Curtis, Physically Structured Variational
 * Inference, section 4.1): nodes surely inside are on the body's side of it as often as nodes surely outside are on the
 * other.
 *
 * @param separation that common chance. It is a half if the nodes cannot be told apart, and less if they are swapped.
 */
@Internal
public record Threshold(double value, double separation) {
    /** Keeps the threshold off a value that never varies. */
    private static final double LEAST_SHARE = 0.01;

    public static Threshold between(Selection inside, Selection outside, Side side, SampleSet samples) {
        double[][] series = samples.series(inside, outside);
        Distribution inner = pooled(series, 0, inside.size());
        Distribution outer = pooled(series, inside.size(), series.length);
        double value = balance(inner, outer);
        return new Threshold(value, (share(inner, side, value) + 1 - share(outer, side, value)) / 2);
    }

    private static Distribution pooled(double[][] series, int from, int to) {
        return Distribution.of(
                Arrays.stream(series, from, to).flatMapToDouble(Arrays::stream).toArray());
    }

    private static double share(Distribution values, Side side, double threshold) {
        return (double) Arrays.stream(values.sorted())
                        .filter(value -> side.holds(value, threshold))
                        .count()
                / values.count();
    }

    /** On either side, the rule is that the two distribution functions add up to 1. */
    private static double balance(Distribution a, Distribution b) {
        if (a.most() < b.least() || b.most() < a.least()) {
            Distribution low = a.most() < b.least() ? a : b;
            Distribution high = a.most() < b.least() ? b : a;
            // Any value in the gap obeys the rule. Sharing it by the spreads gives the exact one for two normals.
            double share = low.std() + high.std() == 0 ? 0.5 : low.std() / (low.std() + high.std());
            return low.most() + (high.least() - low.most()) * Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, share));
        }
        int i = 0;
        int j = 0;
        double value = 0;
        while ((long) i * b.count() + (long) j * a.count() < (long) a.count() * b.count()) {
            value = a.sorted()[i] <= b.sorted()[j] ? a.sorted()[i++] : b.sorted()[j++];
        }
        return value;
    }
}
