package dev.posterra.gaussian;

import dev.posterra.density.Batch;

/**
 * Stochastic ascent of the ELBO for a sparse L, row by row.
 *
 * <p>With g = ∇ ln p at θ = μ + L ε, the gradients are g for μ and g εᵀ + diag(1/Lᵢᵢ) for L. Here gᵢ + εᵢ/Lᵢᵢ stands
 * for gᵢ: it has the same expectations, entropy term included, and is nearly zero wherever the fit is already right.
 * (The whole path derivative, g + L⁻ᵀε, measures far worse: the inverse of a noisy sparse factor grows without bound.)
 *
 * <p>Each row is scaled as a whole and steps in units of its own Lᵢᵢ, divided by its gradient's running size, so one
 * rate suits a posterior of any width.
 */
final class LocalAscent {
    /** The rate of a row's log scale, as a share of the mean's. */
    private static final double SCALE_RATE = 0.3;
    /** A row's off-diagonal entries share a rate, because the noise of all of them adds to its variance. */
    private static final double OFF_DIAGONAL_RATE = 1.5;

    private static final double MOST_OFF_DIAGONAL_RATE = 0.3;

    private final FactorPattern pattern;
    private final boolean diagonalOnly;
    private final double[] residuals;

    LocalAscent(FactorPattern pattern, int samples, boolean diagonalOnly) {
        this.pattern = pattern;
        this.diagonalOnly = diagonalOnly;
        residuals = new double[samples];
    }

    /**
     * Moves L, and writes the step that the mean should take.
     *
     * @param forgetting the weight of this step in the running mean square
     */
    void step(GaussianState state, Batch batch, double[][] noise, double rate, double forgetting, double[] meanStep) {
        double[] factor = state.factor;
        int samples = residuals.length;
        int solvable = Edge.countSolvable(batch);
        for (int row = 0; row < state.mean.length; row++) {
            int diagonal = pattern.diagonalOf(row);
            double spread = factor[diagonal];
            double power = 0;
            for (int s = 0; s < samples; s++) {
                residuals[s] = Edge.isBeyond(batch, s) ? 0 : spread * batch.gradient(s)[row] + noise[s][row];
                power += residuals[s] * residuals[s];
            }
            if (solvable > 0) {
                state.localPower[row] += forgetting * (power / solvable - state.localPower[row]);
            }
            // The 1 keeps a step from outgrowing a Newton step as the residual vanishes.
            double runningSize = Math.sqrt(state.localPower[row] + 1);
            double byMean = 0;
            double byLogScale = 0;
            for (int s = 0; s < samples; s++) {
                if (Edge.isBeyond(batch, s)) {
                    residuals[s] = -Edge.PUSH * runningSize * noise[s][row];
                }
                byMean += residuals[s];
                byLogScale += residuals[s] * (batch.point(s)[row] - state.mean[row]);
            }
            double size = rate / samples / runningSize;
            meanStep[row] = size * spread * byMean;
            if (diagonalOnly) {
                factor[diagonal] *= Math.exp(size * SCALE_RATE * byLogScale / spread);
            } else {
                double growth = Math.exp(size * SCALE_RATE * byLogScale / pattern.spread(factor, row));
                stepOffDiagonal(factor, row, noise, size * spread);
                for (int k = pattern.rowStarts[row]; k <= diagonal; k++) {
                    factor[k] *= growth;
                }
            }
        }
    }

    private void stepOffDiagonal(double[] factor, int row, double[][] noise, double size) {
        int first = pattern.rowStarts[row];
        int diagonal = pattern.diagonalOf(row);
        double share = Math.min(MOST_OFF_DIAGONAL_RATE, OFF_DIAGONAL_RATE / (diagonal - first));
        for (int s = 0; s < residuals.length; s++) {
            double amount = size * share * residuals[s];
            for (int k = first; k < diagonal; k++) {
                factor[k] += amount * noise[s][pattern.columns[k]];
            }
        }
    }
}
