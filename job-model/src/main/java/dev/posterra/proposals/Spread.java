package dev.posterra.proposals;

import dev.posterra.documents.Text;
import dev.posterra.posterior.SampleSummary;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Some numbers, at least one, in order. */
final class Spread {
    private final double[] sorted;

    Spread(DoubleStream values) {
        sorted = values.sorted().toArray();
    }

    static Spread of(double[] values, int[] rows) {
        return new Spread(Arrays.stream(rows).mapToDouble(row -> values[row]));
    }

    double quantile(double probability) {
        return SampleSummary.quantile(sorted, probability);
    }

    double least() {
        return sorted[0];
    }

    double median() {
        return quantile(0.5);
    }

    double most() {
        return sorted[sorted.length - 1];
    }

    double width() {
        return most() - least();
    }

    /** As in "2 to 3.5". */
    String range() {
        return Text.number(least(), 3) + " to " + Text.number(most(), 3);
    }
}
