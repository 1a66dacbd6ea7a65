package dev.posterra.posterior;

import dev.posterra.Internal;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The marginal statistics of every value of a model. {@code quantiles} has one row for each probability asked for. */
public record Statistics(double[] mean, double[] std, double[][] quantiles) {
    /** With the same thing done to each of its arrays. */
    @Internal
    public Statistics map(UnaryOperator<double[]> change) {
        return new Statistics(
                change.apply(mean),
                change.apply(std),
                Stream.of(quantiles).map(change).toArray(double[][]::new));
    }

    /** Those of some of the values. A negative place gives NaN. */
    @Internal
    public Statistics at(int[] places) {
        return map(values -> Arrays.stream(places)
                .mapToDouble(place -> place < 0 ? Double.NaN : values[place])
                .toArray());
    }
}
