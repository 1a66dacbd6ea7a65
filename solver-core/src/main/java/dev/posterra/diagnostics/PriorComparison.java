package dev.posterra.diagnostics;

import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the data have changed in one field. Only its parameters count, and the prior is that of the marginals, without
 * any smoothing.
 *
 * @param spreadOverPrior the median ratio of the standard deviations
 * @param leastSpreadOverPrior that ratio where the data say most
 * @param boundMass the largest share of a node's mass in the outer {@link #EDGE} of its prior, at either bound; NaN
 *     where there are no bounds
 * @param boundNode the node that has it
 * @param atUpperBound whether that is at the upper bound
 * @param pressedNodes how many nodes have more than {@link #PRESSED} there
 */
public record PriorComparison(
        Field field,
        double spreadOverPrior,
        double leastSpreadOverPrior,
        double boundMass,
        int boundNode,
        boolean atUpperBound,
        int pressedNodes) {
    public static final double EDGE = 0.05;
    /** Ten times the prior's own share. */
    static final double PRESSED = 0.5;

    private static final int MOST_SAMPLES = 1000;
    private static final int LEAST_SAMPLES = 50;
    private static final int MOST_VALUES = 1 << 21;

    /** One for each field that has parameters. */
    public static List<PriorComparison> measure(Posterior posterior, long seed) {
        Prior prior = posterior.prior();
        int size = prior.modelSize();
        int count = Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, MOST_VALUES / size));
        double[][] edges = {quantiles(prior, EDGE), quantiles(prior, 1 - EDGE)};
        double[][] shares = new double[2][size];
        double[] model = new double[Field.totalSize(posterior.fields())];
        Posterior.Sampler sampler = posterior.sampler(seed);
        for (int k = 0; k < count; k++) {
            sampler.draw(k, model);
            for (int place = 0; place < size; place++) {
                shares[0][place] += model[place] < edges[0][place] ? 1.0 / count : 0;
                shares[1][place] += model[place] > edges[1][place] ? 1.0 / count : 0;
            }
        }
        double[] std = posterior.statistics().std();
        return prior.fields().stream()
                .flatMap(field -> compare(prior, field, std, shares).stream())
                .toList();
    }

    private static double[] quantiles(Prior prior, double probability) {
        double theta = Math.log(probability / (1 - probability));
        return IntStream.range(0, prior.modelSize())
                .mapToObj(prior::marginalAt)
                .mapToDouble(marginal -> marginal.isBounded() ? marginal.toModel(theta) : Double.NaN)
                .toArray();
    }

    private static Optional<PriorComparison> compare(Prior prior, Field field, double[] std, double[][] shares) {
        int offset = field.offsetIn(prior.fields());
        int[] places = IntStream.range(offset, offset + field.size())
                .filter(place -> prior.parameterAt(place) >= 0)
                .toArray();
        double[] ratios = Arrays.stream(places)
                .mapToDouble(place -> std[place] / prior.marginalAt(place).std())
                .sorted()
                .toArray();
        IntToDoubleFunction mass = place -> prior.marginalAt(place).isBounded()
                ? Math.min(1, Math.max(shares[0][place], shares[1][place]))
                : Double.NaN;
        return Arrays.stream(places)
                .boxed()
                .max(Comparator.comparingDouble(mass::applyAsDouble))
                .map(worst -> new PriorComparison(
                        field,
                        SampleSummary.quantile(ratios, 0.5),
                        ratios[0],
                        mass.applyAsDouble(worst),
                        worst - offset,
                        shares[1][worst] > shares[0][worst],
                        (int) Arrays.stream(places)
                                .mapToDouble(mass)
                                .filter(share -> share > PRESSED)
                                .count()));
    }
}
