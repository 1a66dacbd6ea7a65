package dev.posterra.mixture;

import dev.posterra.density.LogSum;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** q(θ) = Σ wₖ N(θ; μₖ, Lₖ Lₖᵀ). Like those of its components, its marginal statistics need no samples. */
public final class MixturePosterior implements ParametricPosterior {
    private static final int BISECTIONS = 44;

    private final List<GaussianPosterior> components;
    private final double[] weights;

    /** The components share one prior and one pattern, and the weights add up to 1. */
    public MixturePosterior(List<GaussianPosterior> components, double[] weights) {
        if (components.size() != weights.length
                || !Arrays.stream(weights).allMatch(weight -> weight >= 0)
                || Math.abs(Arrays.stream(weights).sum() - 1) > 1e-9) {
            throw new IllegalArgumentException("Each component needs a weight of 0 or more, and they must add up to 1");
        }
        this.components = List.copyOf(components);
        this.weights = weights.clone();
    }

    public List<GaussianPosterior> components() {
        return components;
    }

    public double[] weights() {
        return weights.clone();
    }

    @Override
    public Prior prior() {
        return components.get(0).prior();
    }

    @Override
    public double unconstrainedLogDensity(double[] theta) {
        double total = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < weights.length; k++) {
            total = LogSum.of(total, Math.log(weights[k]) + components.get(k).unconstrainedLogDensity(theta));
        }
        return total;
    }

    @Override
    public Draws draws(RandomStream random) {
        List<Draws> ofComponents =
                components.stream().map(component -> component.draws(random)).toList();
        return (index, theta) -> {
            ofComponents.get(pick(random.at(1, index).nextUniform())).draw(index, theta);
            return unconstrainedLogDensity(theta);
        };
    }

    /** The component that a uniform number stands for. */
    int pick(double uniform) {
        int k = 0;
        for (double rest = uniform; k < weights.length - 1 && rest >= weights[k]; k++) {
            rest -= weights[k];
        }
        return k;
    }

    @Override
    public Statistics statistics(double... probabilities) {
        int size = prior().modelSize();
        List<Statistics> parts =
                components.stream().map(GaussianPosterior::statistics).toList();
        double[][] centres = components.stream().map(GaussianPosterior::mean).toArray(double[][]::new);
        double[][] spreads = components.stream().map(GaussianPosterior::spreads).toArray(double[][]::new);
        Statistics result = new Statistics(new double[size], new double[size], new double[probabilities.length][size]);
        for (int place = 0; place < size; place++) {
            // Sums of deviations from one component keep a fixed value exact.
            double origin = parts.get(0).mean()[place];
            double shift = 0;
            double square = 0;
            for (int k = 0; k < weights.length; k++) {
                double deviation = parts.get(k).mean()[place] - origin;
                shift += weights[k] * deviation;
                square += weights[k]
                        * (deviation * deviation + Math.pow(parts.get(k).std()[place], 2));
            }
            result.mean()[place] = origin + shift;
            result.std()[place] = Math.sqrt(Math.max(0, square - shift * shift));
            int parameter = prior().parameterAt(place);
            for (int q = 0; q < probabilities.length; q++) {
                double theta = parameter < 0 ? 0 : quantile(centres, spreads, parameter, probabilities[q]);
                result.quantiles()[q][place] = prior().marginalAt(place).toModel(theta);
            }
        }
        return result;
    }

    /** It lies between the components' own. */
    private double quantile(double[][] centres, double[][] spreads, int parameter, double probability) {
        double score = StandardNormal.quantile(probability);
        DoubleSummaryStatistics own = IntStream.range(0, weights.length)
                .mapToDouble(k -> centres[k][parameter] + score * spreads[k][parameter])
                .summaryStatistics();
        double low = own.getMin();
        double high = own.getMax();
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double below = 0;
            for (int k = 0; k < weights.length; k++) {
                below += weights[k]
                        * StandardNormal.cumulative((middle - centres[k][parameter]) / spreads[k][parameter]);
            }
            if (below < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
