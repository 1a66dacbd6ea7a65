package dev.posterra.exports;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.problems.TopographySpec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One statistic of every value of a model.
 *
 * @param column its name in a table, such as {@code q0.025}
 * @param suffix its name where only letters and digits may stand, such as {@code q02p5}
 */
record Statistic(String column, String suffix, String words, double[] values) {
    /** The mean, the standard deviation and the quantiles. They are NaN in the air, where a map must be blank. */
    static List<Statistic> of(PosteriorFile file, double[] probabilities) {
        Statistics statistics = file.posterior().statistics(probabilities);
        List<Statistic> all = new ArrayList<>(List.of(
                new Statistic("mean", "mean", "mean", statistics.mean()),
                new Statistic("std", "std", "standard deviation", statistics.std())));
        for (int q = 0; q < probabilities.length; q++) {
            BigDecimal probability = BigDecimal.valueOf(probabilities[q]).stripTrailingZeros();
            String percent = probability.movePointRight(2).toPlainString();
            all.add(new Statistic(
                    "q" + probability.toPlainString(),
                    (probabilities[q] < 0.1 ? "q0" : "q") + percent.replace('.', 'p'),
                    percent + " % quantile",
                    statistics.quantiles()[q]));
        }
        Field first = file.posterior().fields().get(0);
        IntStream.range(0, first.size())
                .filter(TopographySpec.air(file.problem(), first))
                .forEach(node -> all.forEach(statistic -> statistic.values[node] = Double.NaN));
        return all;
    }

    String nameFor(Field field) {
        return field.name() + "_" + suffix;
    }
}
