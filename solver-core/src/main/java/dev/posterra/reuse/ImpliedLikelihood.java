package dev.posterra.reuse;

import dev.posterra.density.Batch;
import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.LogSum;
import dev.posterra.flow.FlowPosterior;
import dev.posterra.gaussian.GaussianDensity;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The likelihood that a fit implies, up to the evidence: q(m) / p(m), with p the prior that it was made under. Times a
 * new prior, it is the target of variational prior replacement (Zhao and Curtis, GeoPVI, equation 16). It needs no
 * simulation, and is only as good as the fit is where the new prior has its mass. Not safe for concurrent use.
 */
public final class ImpliedLikelihood implements BatchLikelihood {
    /** Writes ∇ ln q(θ), and returns ln q(θ). */
    private interface Score {
        double at(double[] theta, double[] gradient);
    }

    private final Prior prior;
    private final Score score;
    private final double[] theta;
    private final double[] ofFit;
    private final double[] ofPrior;

    public ImpliedLikelihood(ParametricPosterior fit) {
        prior = fit.prior();
        score = scoreOf(fit);
        theta = new double[prior.dimension()];
        ofFit = new double[theta.length];
        ofPrior = new double[theta.length];
    }

    private static Score scoreOf(ParametricPosterior fit) {
        if (fit instanceof GaussianPosterior gaussian) {
            GaussianDensity density = new GaussianDensity(gaussian.pattern(), gaussian.mean(), gaussian.factor());
            return (theta, gradient) -> {
                double logDensity = density.logDensity(theta, gradient);
                density.toGradient(gradient);
                return logDensity;
            };
        }
        if (fit instanceof MixturePosterior mixture) {
            return scoreOfMixture(mixture);
        }
        if (fit instanceof FlowPosterior flow) {
            return flow::score;
        }
        throw new IllegalArgumentException("The gradient of a " + fit.getClass().getSimpleName() + " is not known");
    }

    private static Score scoreOfMixture(MixturePosterior mixture) {
        List<Score> components =
                mixture.components().stream().map(ImpliedLikelihood::scoreOf).toList();
        double[] weights = mixture.weights();
        double[] ofComponent = new double[mixture.prior().dimension()];
        return (theta, gradient) -> {
            double total = Double.NEGATIVE_INFINITY;
            Arrays.fill(gradient, 0);
            for (int k = 0; k < weights.length; k++) {
                double own = Math.log(weights[k]) + components.get(k).at(theta, ofComponent);
                total = LogSum.of(total, own);
                double share = own == Double.NEGATIVE_INFINITY ? 0 : Math.exp(own - total);
                Arrays.setAll(gradient, i -> gradient[i] + share * (ofComponent[i] - gradient[i]));
            }
            return total;
        };
    }

    /** The first place in a model where another prior has mass and this fit's has none, if there is one. */
    public static OptionalInt firstUncovered(Prior earlier, Prior prior) {
        return IntStream.range(0, prior.modelSize())
                .filter(place -> !covers(earlier.marginalAt(place), prior.marginalAt(place)))
                .findFirst();
    }

    private static boolean covers(Marginal earlier, Marginal marginal) {
        if (marginal instanceof Marginal.Fixed fixed) {
            return Double.isFinite(earlier.toUnconstrained(fixed.value()));
        }
        // The top of a log-uniform prior comes back through a logarithm, and so is rounded.
        double top = marginal.toModel(Double.POSITIVE_INFINITY);
        return marginal.toModel(Double.NEGATIVE_INFINITY) >= earlier.toModel(Double.NEGATIVE_INFINITY)
                && (marginal.isBounded() ? top - 64 * Math.ulp(top) : top) <= earlier.toModel(Double.POSITIVE_INFINITY);
    }

    /** The Jacobians of the transform cancel, so the ratio is taken in the fit's own θ. No misfit is known. */
    @Override
    public void evaluate(Batch models) {
        for (int sample = 0; sample < models.size(); sample++) {
            double[] model = models.point(sample);
            double logRatio = Double.isFinite(prior.toUnconstrained(model, theta))
                    ? score.at(theta, ofFit) - prior.logDensity(theta, model)
                    : Double.NaN;
            models.setResult(sample, Double.isNaN(logRatio) ? Double.NEGATIVE_INFINITY : logRatio, Double.NaN);
            if (models.wantsGradients()) {
                writeGradient(model, models.gradient(sample));
            }
        }
    }

    private void writeGradient(double[] model, double[] byModel) {
        Arrays.fill(byModel, 0);
        prior.gradient(theta, model, byModel, ofPrior);
        Arrays.fill(byModel, 0);
        for (int parameter = 0; parameter < theta.length; parameter++) {
            int place = prior.placeOf(parameter);
            byModel[place] = (ofFit[parameter] - ofPrior[parameter])
                    / prior.marginalAt(place).slope(model[place]);
        }
    }
}
