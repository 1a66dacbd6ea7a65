package dev.posterra.chains;

import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Map;

/**
 * Microcanonical Langevin Monte Carlo. A chain moves at constant speed along a unit vector u, which the gradient g by z
 * turns and a little noise stirs:
 *
 * <pre>  dz = u ds,    du = (I − u uᵀ) g / (d − 1) ds + noise.</pre>
 *
 * The flow keeps p. A move is one leapfrog step of it, for one gradient, and is never rejected, so the step need not
 * shrink with the dimension or with every kink of the gradient. The price is a bias that grows with the step. That is
 * tuned to hold the variance of the energy error, for each parameter, at {@link #ENERGY_ERROR}.
 */
final class Microcanonical implements Transition {
    static final double ENERGY_ERROR = 5e-4;
    /** The path over which u is forgotten, in radii √d of the posterior. */
    private static final double MEMORY = 1.5;
    /** A step with this many times the usual error has blown up. */
    private static final double DIVERGENT = 1e4;

    private final Target target;
    private final int dimension;
    private final RandomStream random;
    private final Batch batch;
    private final double[][] directions;
    private final double[][] stirred;
    private final double[] errors;
    private final double[] force;
    private final double[] scratch;

    Microcanonical(Chains.Setup setup) {
        target = setup.target();
        dimension = target.dimension();
        if (dimension < 2) {
            throw new IllegalArgumentException("A direction can turn only in two or more dimensions");
        }
        random = setup.random();
        batch = setup.batch(true);
        directions = new double[batch.size()][dimension];
        stirred = new double[batch.size()][dimension];
        errors = new double[batch.size()];
        force = new double[dimension];
        scratch = new double[dimension];
    }

    @Override
    public boolean needsGradients() {
        return true;
    }

    @Override
    public int momentumSize() {
        return dimension;
    }

    @Override
    public int propose(ChainState state, long iteration, Point[] next) {
        double length = state.stepSize.get() * Math.sqrt(dimension);
        for (int chain = 0; chain < next.length; chain++) {
            double[] u = directions[chain];
            random.fillNormal(iteration, chain, u);
            double stir = Math.sqrt(Math.expm1(Math.min(50, 2 * state.stepSize.get() / MEMORY)) / dimension);
            for (int i = 0; i < dimension; i++) {
                u[i] = state.momenta[chain * dimension + i] + stir * u[i];
            }
            normalise(u);
            System.arraycopy(u, 0, stirred[chain], 0, dimension);
            errors[chain] = turn(state.metric, state.chains[chain].gradient, length / 2, u);
            state.metric.move(state.chains[chain].theta, length, u, batch.point(chain), scratch);
        }
        target.evaluate(batch);
        for (int chain = 0; chain < next.length; chain++) {
            double[] u = directions[chain];
            double error = batch.isUsable(chain)
                    ? errors[chain]
                            + turn(state.metric, batch.gradient(chain), length / 2, u)
                            + state.chains[chain].logDensity()
                            - batch.logDensity(chain)
                    : Double.NaN;
            errors[chain] = error * error / dimension;
            if (errors[chain] < DIVERGENT * ENERGY_ERROR) {
                next[chain].set(batch, chain);
            } else {
                // Back the way it came, as from a wall.
                next[chain].set(state.chains[chain]);
                double[] before = stirred[chain];
                Arrays.setAll(u, i -> -before[i]);
            }
        }
        return next.length;
    }

    /** Solves du = (I − u uᵀ) g / (d − 1) ds exactly for a constant g. Returns the change of kinetic energy. */
    private double turn(Metric metric, double[] gradient, double length, double[] u) {
        metric.pullBack(gradient, force);
        double strength = normalise(force);
        double cosine = Dense.dot(u, force);
        double delta = length * strength / (dimension - 1);
        double decay = Math.exp(-delta);
        double pull = (1 - decay) * (1 + decay + cosine * (1 - decay));
        for (int i = 0; i < dimension; i++) {
            u[i] = 2 * decay * u[i] + pull * force[i];
        }
        normalise(u);
        return (dimension - 1) * (delta + Math.log((1 + cosine + (1 - cosine) * decay * decay) / 2));
    }

    private static double normalise(double[] x) {
        double length = Math.sqrt(Dense.dot(x, x));
        double scale = length > 0 ? 1 / length : 0;
        for (int i = 0; i < x.length; i++) {
            x[i] *= scale;
        }
        return length;
    }

    @Override
    public void commit(ChainState state, boolean tuning) {
        double excess = 0;
        for (int chain = 0; chain < errors.length; chain++) {
            System.arraycopy(directions[chain], 0, state.momenta, chain * dimension, dimension);
            // One step in a stiff corner, or against the edge of what can be solved, must not set the size for all.
            excess += Double.isNaN(errors[chain]) ? 3 : Math.min(errors[chain] / ENERGY_ERROR, 30) - 1;
            if (!tuning && errors[chain] >= DIVERGENT * ENERGY_ERROR) {
                state.add(ChainState.Count.DIVERGENCES, 1);
            } else if (!tuning && !Double.isNaN(errors[chain])) {
                state.add(ChainState.Count.ENERGY_ERROR, errors[chain]);
            }
        }
        if (tuning) {
            state.stepSize.learn(0.03 * excess / errors.length);
        }
    }

    /** As a share of the posterior's radius √d. */
    @Override
    public double firstStepSize() {
        return 0.1;
    }

    @Override
    public int windowSpacing() {
        return 8;
    }

    @Override
    public Map<String, Double> figures(ChainState state) {
        return Map.of(
                "energyErrorVariance",
                state.perMove(ChainState.Count.ENERGY_ERROR),
                "divergences",
                state.total(ChainState.Count.DIVERGENCES));
    }
}
