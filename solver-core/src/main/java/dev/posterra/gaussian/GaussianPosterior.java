package dev.posterra.gaussian;

import dev.posterra.Internal;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * m = T(μ + L ε) with ε standard normal and T the prior's transform.
 *
 * <p>Each θ is normal and each T increasing, so the marginal statistics need no samples.
 */
@Internal
public final class GaussianPosterior implements ParametricPosterior {
    private static final double QUADRATURE_REACH = 8;

    private final Prior prior;
    private final FactorPattern pattern;
    private final double[] mean;
    private final double[] factor;

    /** Takes μ, and the entries of L in the pattern's order. */
    public GaussianPosterior(Prior prior, FactorPattern pattern, double[] mean, double[] factor) {
        if (pattern.dimension() != prior.dimension()
                || mean.length != prior.dimension()
                || factor.length != pattern.entryCount()
                || !IntStream.range(0, mean.length).allMatch(row -> factor[pattern.diagonalOf(row)] > 0)) {
            throw new IllegalArgumentException("The mean and factor must fit the prior, with a positive diagonal");
        }
        this.prior = prior;
        this.pattern = pattern;
        this.mean = mean.clone();
        this.factor = factor.clone();
    }

    @Override
    public Prior prior() {
        return prior;
    }

    public FactorPattern pattern() {
        return pattern;
    }

    /** μ, in unconstrained space. */
    public double[] mean() {
        return mean.clone();
    }

    /** The entries of L. */
    public double[] factor() {
        return factor.clone();
    }

    /** The standard deviation of each θ. */
    public double[] spreads() {
        return IntStream.range(0, mean.length)
                .mapToDouble(row -> pattern.spread(factor, row))
                .toArray();
    }

    @Override
    public Draws draws(RandomStream random) {
        double[] noise = new double[mean.length];
        return (index, theta) -> {
            random.fillNormal(0, index, noise);
            pattern.transform(mean, factor, noise, theta);
            return pattern.logDensity(factor, noise);
        };
    }

    @Override
    public Sampler sampler(long seed) {
        RandomStream random = new RandomStream(seed, RandomStream.Purpose.SAMPLING);
        double[] noise = new double[mean.length];
        double[] theta = new double[mean.length];
        // The density, which a sample does not need, would cost a logarithm for each value.
        return (index, model) -> {
            random.fillNormal(0, index, noise);
            pattern.transform(mean, factor, noise, theta);
            prior.toModel(theta, model);
        };
    }

    @Override
    public Sampler sampler(long seed, int[] places) {
        return new StreamSampler(prior, pattern, mean, factor, seed, places);
    }

    @Override
    public double unconstrainedLogDensity(double[] theta) {
        return new GaussianDensity(pattern, mean, factor).logDensity(theta, new double[mean.length]);
    }

    @Override
    public Statistics statistics(double... probabilities) {
        int size = prior.modelSize();
        double[] scores =
                Arrays.stream(probabilities).map(StandardNormal::quantile).toArray();
        Statistics result = new Statistics(new double[size], new double[size], new double[scores.length][size]);
        for (int place = 0; place < size; place++) {
            int parameter = prior.parameterAt(place);
            double centre = parameter < 0 ? 0 : mean[parameter];
            double spread = parameter < 0 ? 0 : pattern.spread(factor, parameter);
            Marginal marginal = prior.marginalAt(place);
            integrateMoments(marginal, centre, spread, result, place);
            for (int q = 0; q < scores.length; q++) {
                result.quantiles()[q][place] = marginal.toModel(centre + spread * scores[q]);
            }
        }
        return result;
    }

    /** The trapezoid rule converges geometrically here, given a step that resolves both the bell and the transform. */
    private static void integrateMoments(Marginal marginal, double centre, double spread, Statistics into, int place) {
        int steps = (int) Math.min(4096, Math.ceil(QUADRATURE_REACH * Math.max(2, 2 * spread)));
        double step = QUADRATURE_REACH / steps;
        double median = marginal.toModel(centre);
        double first = 0;
        double second = 0;
        for (int k = -steps; k <= steps; k++) {
            double weight = step * Math.exp(StandardNormal.logDensity(k * step));
            double deviation = marginal.toModel(centre + spread * k * step) - median;
            first += weight * deviation;
            second += weight * deviation * deviation;
        }
        into.mean()[place] = median + first;
        into.std()[place] = Math.sqrt(Math.max(0, second - first * first));
    }
}
