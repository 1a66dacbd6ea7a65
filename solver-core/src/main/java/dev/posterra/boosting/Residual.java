package dev.posterra.boosting;

import dev.posterra.density.Batch;
import dev.posterra.density.LogSum;
import dev.posterra.density.Target;
import dev.posterra.gaussian.GaussianDensity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The target whose Gaussian fit g maximises the residual ELBO against a mixture q,
 *
 * <pre>  E_g[ln p − ln((1 − w) q + w g)] − λ E_g[ln g].</pre>
 *
 * Equation 13 of Zhao and Curtis (GeoPVI) has q alone in the logarithm, and no maximum wherever q's tails are lighter than
 * p's: g runs off to where p / q is largest. Here g's own share w is a floor under q. With λ = 0 the path derivative is
 * that of the ELBO of the mixture that g is about to join, and far from q the objective is g's own ELBO.
 *
 * <p>With r = w g / ((1 − w) q + w g) held at the current g, that derivative is, but for a factor, the one of an ordinary
 * fit to (p r)^(1 / (1 + λ)).
 */
final class Residual implements Target {
    private final Target target;
    private final double power;
    private final double[] ofNew;
    private final double[] ofOld;
    private final double[] pull;
    private List<GaussianDensity> terms = List.of();
    private double[] logWeights = {};

    Residual(Target target, double entropyWeight) {
        this.target = target;
        power = 1 / (1 + entropyWeight);
        ofNew = new double[target.dimension()];
        ofOld = new double[target.dimension()];
        pull = new double[target.dimension()];
    }

    /** Sets q, g and w for the evaluations that follow. With no q yet, this is the target itself. */
    void set(Components mixture, GaussianDensity newcomer, double share) {
        int[] used = mixture.inUse();
        terms = Stream.concat(Stream.of(newcomer), Arrays.stream(used).mapToObj(mixture::density))
                .toList();
        logWeights = new double[terms.size()];
        Arrays.setAll(logWeights, k -> Math.log(k == 0 ? share : (1 - share) * mixture.weights[used[k - 1]]));
    }

    @Override
    public int dimension() {
        return target.dimension();
    }

    /** The batch must want gradients. */
    @Override
    public void evaluate(Batch batch) {
        target.evaluate(batch);
        for (int s = 0; s < batch.size() && terms.size() > 1; s++) {
            if (Double.isFinite(batch.logDensity(s))) {
                double logShare = logShare(batch.point(s));
                double[] gradient = batch.gradient(s);
                Arrays.setAll(gradient, i -> power * (gradient[i] + pull[i]));
                batch.setResult(s, power * (batch.logDensity(s) + logShare), batch.chiSquaredPerDatum(s));
            }
        }
    }

    /** Returns ln r, and leaves in {@code pull} its gradient, Σₖ rₖ (∇ ln g − ∇ ln qₖ). */
    private double logShare(double[] theta) {
        double own = logWeights[0] + terms.get(0).logDensity(theta, ofNew);
        terms.get(0).toGradient(ofNew);
        Arrays.fill(pull, 0);
        double total = own;
        for (int k = 1; k < terms.size(); k++) {
            double term = logWeights[k] + terms.get(k).logDensity(theta, ofOld);
            total = LogSum.of(total, term);
            double share = Math.exp(term - total);
            if (share > 0) {
                terms.get(k).toGradient(ofOld);
                for (int i = 0; i < pull.length; i++) {
                    pull[i] += share * (ofNew[i] - ofOld[i] - pull[i]);
                }
            }
        }
        return own - total;
    }
}
