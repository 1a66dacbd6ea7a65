package dev.posterra.reuse;

import dev.posterra.flow.FlowPosterior;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import dev.posterra.region.Lattice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An earlier posterior, carried over to the unconstrained space of another prior, for a method to begin at. It moves the
 * beginning only, and not the answer.
 *
 * @param density the earlier fit itself if the two priors have the same marginals, and otherwise {@code gaussian}
 * @param gaussian the nearest thing to it that is Gaussian
 */
public record Start(ParametricPosterior density, GaussianPosterior gaussian) {
    /** A value beyond a bound of the new prior starts this far out in θ: at 98 % of the range. */
    private static final double FARTHEST = 4;

    private static final double LEAST_SPREAD = 0.01;
    /** Without their correlations, wide spreads give wild models. */
    private static final double MOST_SPREAD = 0.3;

    /** The grids may differ, and so may the priors. A field that the earlier posterior lacks starts in its middle. */
    public static Start from(Posterior earlier, Prior prior) {
        Optional<ParametricPosterior> fit = earlier.fit().filter(known -> sharesSpace(known.prior(), prior));
        GaussianPosterior gaussian = fit.flatMap(Start::gaussianOf).orElseGet(() -> fromQuantiles(earlier, prior));
        return new Start(fit.orElse(gaussian), gaussian);
    }

    /** The earlier fit itself if it is a flow of these layers, and otherwise the Gaussian. */
    public ParametricPosterior forFlow(List<LayerSpec> layers) {
        return density instanceof FlowPosterior flow && flow.layers().equals(layers) ? flow : gaussian;
    }

    private static boolean sharesSpace(Prior earlier, Prior prior) {
        return earlier.fields().equals(prior.fields())
                && IntStream.range(0, prior.modelSize())
                        .allMatch(place -> earlier.marginalAt(place).equals(prior.marginalAt(place)));
    }

    private static Optional<GaussianPosterior> gaussianOf(ParametricPosterior fit) {
        if (fit instanceof MixturePosterior mixture) {
            double[] weights = mixture.weights();
            return IntStream.range(0, weights.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> weights[k]))
                    .map(mixture.components()::get);
        }
        return fit instanceof GaussianPosterior gaussian ? Optional.of(gaussian) : Optional.empty();
    }

    private static GaussianPosterior fromQuantiles(Posterior earlier, Prior prior) {
        double[][] quantiles = earlier.statistics(StandardNormal.cumulative(-1), 0.5, StandardNormal.cumulative(1))
                .quantiles();
        double[] mean = new double[prior.dimension()];
        double[] spread = new double[prior.dimension()];
        Arrays.fill(spread, MOST_SPREAD);
        for (Field field : prior.fields()) {
            counterpart(earlier.fields(), field).ifPresent(old -> {
                double[][] values = Stream.of(quantiles)
                        .map(row -> Resampling.onto(field.grid(), old.grid(), old.slice(earlier.fields(), row)))
                        .toArray(double[][]::new);
                int offset = field.offsetIn(prior.fields());
                for (int node = 0; node < field.size(); node++) {
                    int parameter = prior.parameterAt(offset + node);
                    if (parameter >= 0) {
                        Marginal marginal = prior.marginalAt(offset + node);
                        double width = theta(marginal, values[2][node]) - theta(marginal, values[0][node]);
                        mean[parameter] = theta(marginal, values[1][node]);
                        // A node that was fixed, or lay beyond the new bounds, has no width to go by.
                        spread[parameter] =
                                width > 0 ? Math.max(LEAST_SPREAD, Math.min(MOST_SPREAD, width / 2)) : MOST_SPREAD;
                    }
                }
            });
        }
        return new GaussianPosterior(prior, FactorPattern.diagonal(prior.dimension()), mean, spread);
    }

    /** The earlier field of the same name, unit and axes, on whatever nodes. */
    public static Optional<Field> counterpart(List<Field> earlier, Field field) {
        return earlier.stream()
                .filter(old -> old.name().equals(field.name()) && old.unit().equals(field.unit()))
                .filter(old -> Lattice.names(old.grid()).equals(Lattice.names(field.grid())))
                .findFirst();
    }

    private static double theta(Marginal marginal, double value) {
        return marginal.toUnconstrained(
                Math.max(marginal.toModel(-FARTHEST), Math.min(marginal.toModel(FARTHEST), value)));
    }
}
