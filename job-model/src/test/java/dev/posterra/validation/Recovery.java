package dev.posterra.validation;

import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** How a posterior compares with a known truth, over some nodes of its first field. */
record Recovery(double error, double medianStd, double withinTwoStds, double withinThreeStds) {
    static Recovery of(Posterior posterior, double[] truth, IntStream chosen) {
        int[] nodes = chosen.toArray();
        Statistics found = posterior.statistics();
        double[] inStds = Arrays.stream(nodes)
                .mapToDouble(node -> Math.abs(found.mean()[node] - truth[node]) / found.std()[node])
                .toArray();
        return new Recovery(
                error(found.mean(), truth, nodes),
                SampleSummary.quantile(
                        Arrays.stream(found.at(nodes).std()).sorted().toArray(), 0.5),
                shareBelow(inStds, 2),
                shareBelow(inStds, 3));
    }

    /** The error of a guess that knows no data. */
    static double errorOfPrior(Posterior posterior, double[] truth, IntStream chosen) {
        double[] middle = new double[posterior.prior().modelSize()];
        posterior.prior().toModel(new double[posterior.prior().dimension()], middle);
        return error(middle, truth, chosen.toArray());
    }

    private static double error(double[] model, double[] truth, int[] nodes) {
        return Math.sqrt(Arrays.stream(nodes)
                .mapToDouble(node -> Math.pow(model[node] - truth[node], 2))
                .average()
                .orElseThrow());
    }

    private static double shareBelow(double[] values, double limit) {
        return (double) Arrays.stream(values).filter(value -> value < limit).count() / values.length;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "error %.4g rms, median spread %.4g, truth within 2 sd at %.1f %% of nodes and within 3 at %.1f %%",
                error,
                medianStd,
                100 * withinTwoStds,
                100 * withinThreeStds);
    }
}
