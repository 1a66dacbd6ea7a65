package dev.posterra.gaussian;

import dev.posterra.density.Batch;
import java.util.Arrays;

/**
 * Natural-gradient ascent of the ELBO for a full L, at a cost of n² a sample.
 *
 * <p>In the coordinates ε that whiten the current fit, the path derivative (Roeder, Wu and Duvenaud 2017) is
 * u = Lᵀ ∇ ln p + ε, which vanishes for every ε once a Gaussian target is matched. With w, which is u divided by its
 * running size, a step is
 *
 * <pre>  μ ← μ + a L w,    LLᵀ ← L (I + b (w εᵀ + ε wᵀ)) Lᵀ.</pre>
 *
 * The bracket is factored exactly, as an update and a downdate of rank one. A first-order step of L would add its own
 * square to the covariance, and that noise feeds on itself in the directions that the data constrain most.
 *
 * <p>Ascent on the entries of L gives later rows more noise than earlier ones, and so a lopsided spread; this does not,
 * and correlations do not slow it. Its weakness is that b must stay below 1/n, so each e-fold change of L takes a few n
 * gradients.
 */
final class NaturalAscent {
    /** n·b over the learning rate. */
    private static final double FACTOR_RATE = 6;

    private static final double MEAN_RATE = 0.5;
    /** The largest share of the variance in any direction that one sample may remove. */
    private static final double MOST_SHRINKAGE = 0.7;

    private final FactorPattern pattern;
    private final double[][] whitened;
    private final RankOneFactor update;
    private final RankOneFactor downdate;

    NaturalAscent(FactorPattern pattern, int samples) {
        this.pattern = pattern;
        whitened = new double[samples][pattern.dimension()];
        update = new RankOneFactor(pattern.dimension());
        downdate = new RankOneFactor(pattern.dimension());
    }

    /**
     * Moves L, and writes the step that the mean should take.
     *
     * @param forgetting the weight of this step in the running mean square
     */
    void step(GaussianState state, Batch batch, double[][] noise, double rate, double forgetting, double[] meanStep) {
        int dimension = state.mean.length;
        int samples = whitened.length;
        for (int s = 0; s < samples; s++) {
            if (Edge.isBeyond(batch, s)) {
                Arrays.fill(whitened[s], 0);
            } else {
                whiten(state.factor, batch.gradient(s), noise[s], whitened[s]);
            }
        }
        int solvable = Edge.countSolvable(batch);
        for (int i = 0; i < dimension; i++) {
            double power = 0;
            for (double[] u : whitened) {
                power += u[i] * u[i];
            }
            if (solvable > 0) {
                state.whitenedPower[i] += forgetting * (power / solvable - state.whitenedPower[i]);
            }
            double scale = 1 / Math.sqrt(state.whitenedPower[i] + 1);
            for (int s = 0; s < samples; s++) {
                whitened[s][i] = Edge.isBeyond(batch, s) ? -Edge.PUSH * noise[s][i] : whitened[s][i] * scale;
            }
        }
        double factorRate = rate * Math.min(FACTOR_RATE / dimension, 0.5 / samples);
        Arrays.fill(meanStep, 0);
        for (int s = 0; s < samples; s++) {
            move(state.factor, whitened[s], noise[s], factorRate, rate * MEAN_RATE / samples, meanStep);
        }
    }

    private void whiten(double[] factor, double[] gradient, double[] noise, double[] u) {
        System.arraycopy(noise, 0, u, 0, u.length);
        for (int row = 0; row < u.length; row++) {
            int first = pattern.rowStarts[row];
            double weight = gradient[row];
            for (int column = 0; column <= row; column++) {
                u[column] += factor[first + column] * weight;
            }
        }
    }

    /** w εᵀ + ε wᵀ = (p pᵀ − q qᵀ) / 2, with p = w + ε and q = w − ε. */
    private void move(
            double[] factor, double[] w, double[] noise, double factorRate, double meanRate, double[] meanStep) {
        double shrinkage = Math.sqrt(dot(w, w) * dot(noise, noise)) - dot(w, noise);
        double half = Math.min(factorRate, MOST_SHRINKAGE / Math.abs(shrinkage)) / 2;
        for (int i = 0; i < w.length; i++) {
            update.vector[i] = w[i] + noise[i];
            downdate.vector[i] = w[i] - noise[i];
        }
        update.factorise(half);
        update.solve(downdate.vector);
        downdate.factorise(-half);
        for (int row = 0; row < w.length; row++) {
            // The two sums are this row of L p and of L q, whose mean is L w.
            meanStep[row] += meanRate * multiplyRow(factor, pattern.rowStarts[row], row) / 2;
        }
    }

    /** Multiplies a row of L by both factors, with running sums from the diagonal leftwards. Returns their total. */
    private double multiplyRow(double[] factor, int first, int row) {
        double withUpdate = 0;
        double withDowndate = 0;
        for (int column = row; column >= 0; column--) {
            double entry = factor[first + column];
            double updated = entry * update.diagonal[column] + withUpdate * update.columnScale[column];
            factor[first + column] = updated * downdate.diagonal[column] + withDowndate * downdate.columnScale[column];
            withUpdate += entry * update.vector[column];
            withDowndate += updated * downdate.vector[column];
        }
        return withUpdate + withDowndate;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * The Cholesky factor M of I + α v vᵀ (Gill, Golub, Murray and Saunders 1974). Below the diagonal,
     * Mᵢⱼ = vᵢ · columnScaleⱼ.
     */
    private static final class RankOneFactor {
        final double[] vector;
        final double[] diagonal;
        final double[] columnScale;

        RankOneFactor(int dimension) {
            vector = new double[dimension];
            diagonal = new double[dimension];
            columnScale = new double[dimension];
        }

        void factorise(double alpha) {
            double total = 1 / alpha;
            for (int j = 0; j < vector.length; j++) {
                double next = total + vector[j] * vector[j];
                diagonal[j] = Math.sqrt(next / total);
                columnScale[j] = vector[j] / (total * diagonal[j]);
                total = next;
            }
        }

        /** x ← M⁻¹ x. */
        void solve(double[] x) {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
                x[i] = (x[i] - vector[i] * sum) / diagonal[i];
                sum += columnScale[i] * x[i];
            }
        }
    }
}
