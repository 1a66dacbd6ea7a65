package dev.posterra.flow;

import dev.posterra.Internal;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * m = T(f(z)) with z standard normal, f a stack of layers and T the prior's transform. Samples and densities are exact,
 * but the marginal statistics come from samples: 20,000 of a small flow, down to 400 of a very large one.
 *
 * <p>The prior, the stack and the parameters define it wholly, and are stored. Their meaning must never change.
 */
@Internal
public final class FlowPosterior implements ParametricPosterior {
    private static final long STATISTICS_SEED = 0;
    private static final int LEAST_SAMPLES = 400;
    private static final int MOST_SAMPLES = 20_000;
    /** About a second's work. */
    private static final double STATISTICS_FLOPS = 3e9;

    private final Prior prior;
    private final List<LayerSpec> layers;
    private final double[] parameters;
    private final Flow flow;
    private @Nullable SampleSummary summary;

    public FlowPosterior(Prior prior, List<LayerSpec> layers, double[] parameters) {
        this.prior = prior;
        this.layers = List.copyOf(layers);
        this.parameters = parameters.clone();
        int count = Flow.checkedParameterCount(layers, prior.dimension());
        if (parameters.length != count || !Arrays.stream(parameters).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("These layers need " + count + " finite parameters");
        }
        flow = new Flow(this.layers, prior.dimension(), this.parameters);
    }

    @Override
    public Prior prior() {
        return prior;
    }

    public List<LayerSpec> layers() {
        return layers;
    }

    public double[] parameters() {
        return parameters.clone();
    }

    /** How many samples {@link #statistics} rests on. */
    int statisticsSamples() {
        return affordableSamples(layers, prior.dimension());
    }

    static int affordableSamples(List<LayerSpec> layers, int dimension) {
        double affordable = STATISTICS_FLOPS / LayerSpec.flopsPerSample(layers, dimension);
        return (int) Math.max(LEAST_SAMPLES, Math.min(MOST_SAMPLES, affordable));
    }

    @Override
    public Draws draws(RandomStream random) {
        double[] noise = new double[prior.dimension()];
        return (index, theta) -> {
            random.fillNormal(0, index, noise);
            return flow.draw(noise, theta);
        };
    }

    @Override
    public double unconstrainedLogDensity(double[] theta) {
        double logDensity = flow.draw(flow.inverse(theta), new double[theta.length]);
        // Only overflow, far out in a tail, gives NaN.
        return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
    }

    /** Writes ∇ ln q(θ), and returns ln q(θ). */
    public double score(double[] theta, double[] gradient) {
        double[] z = flow.inverse(theta);
        double[] logDeterminant = {0};
        double[] score = flow.forward(z, logDeterminant)
                .pushScore(Arrays.stream(z).map(value -> -value).toArray());
        System.arraycopy(score, 0, gradient, 0, score.length);
        return flow.baseLogDensity(z, 0) - logDeterminant[0];
    }

    @Override
    public Statistics statistics(double... probabilities) {
        return summary().statistics(sampler(STATISTICS_SEED), probabilities);
    }

    private synchronized SampleSummary summary() {
        if (summary == null) {
            summary = SampleSummary.of(sampler(STATISTICS_SEED), statisticsSamples(), prior.modelSize());
        }
        return summary;
    }
}
