package dev.posterra.chains;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.random.RandomStream;
import java.util.Map;

/**
 * Adaptive Metropolis: θ' = θ + ε s B z with z standard normal, taken with the chance p(θ')/p(θ). The factor s is drawn
 * anew for each move, over a decade, since a curved valley has no one best step.
 *
 * <p>It needs no gradient, and about d moves for what one trajectory of NUTS does.
 */
final class RandomWalk implements Transition {
    private static final double AIM = 0.25;
    private static final double LOG_RANGE = Math.log(10);

    private final Target target;
    private final RandomStream random;
    private final Batch batch;
    private final double[] noise;
    private final double[] scratch;
    private final double[] thresholds;
    private double acceptance;

    RandomWalk(Chains.Setup setup) {
        target = setup.target();
        random = setup.random();
        batch = setup.batch(false);
        noise = new double[target.dimension()];
        scratch = new double[target.dimension()];
        thresholds = new double[batch.size()];
    }

    @Override
    public boolean needsGradients() {
        return false;
    }

    @Override
    public int propose(ChainState state, long iteration, Point[] next) {
        for (int chain = 0; chain < next.length; chain++) {
            random.fillNormal(iteration, chain, noise);
            double size = state.stepSize.get() * Math.exp(LOG_RANGE * (random.nextUniform() - 0.5));
            state.metric.move(state.chains[chain].theta, size, noise, batch.point(chain), scratch);
            thresholds[chain] = random.nextUniform();
        }
        target.evaluate(batch);
        acceptance = 0;
        for (int chain = 0; chain < next.length; chain++) {
            double chance = batch.isUsable(chain)
                    ? Math.exp(Math.min(0, batch.logDensity(chain) - state.chains[chain].logDensity()))
                    : 0;
            acceptance += chance;
            if (thresholds[chain] < chance) {
                next[chain].set(batch, chain);
            } else {
                next[chain].set(state.chains[chain]);
            }
        }
        return next.length;
    }

    @Override
    public void commit(ChainState state, boolean tuning) {
        if (tuning) {
            state.stepSize.learn(AIM - acceptance / batch.size());
        } else {
            state.add(ChainState.Count.ACCEPTANCE, acceptance);
        }
    }

    @Override
    public double firstStepSize() {
        return 1 / Math.sqrt(noise.length);
    }

    @Override
    public int windowSpacing() {
        return Math.min(4 * noise.length, 200);
    }

    @Override
    public Map<String, Double> figures(ChainState state) {
        return Map.of("acceptanceRate", state.perMove(ChainState.Count.ACCEPTANCE));
    }
}
