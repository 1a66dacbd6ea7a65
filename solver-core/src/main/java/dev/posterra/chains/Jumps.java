package dev.posterra.chains;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.random.RandomStream;
import java.util.Map;
import java.util.TreeMap;

/**
 * After a local move, offers each chain a sample θ' of a fit q, and takes it with the chance p(θ') q(θ) / p(θ) q(θ').
 * That keeps p, and carries chains between the modes that q covers, so that they weigh those rightly. In high dimension
 * no offer is ever taken.
 */
final class Jumps implements Transition {
    private final Transition local;
    private final Target target;
    private final ParametricPosterior fit;
    private final RandomStream random;
    private final ParametricPosterior.Draws offers;
    private final Batch batch;
    private final double[] logQ;
    private int taken;

    Jumps(Chains.Setup setup, Transition local) {
        this.local = local;
        target = setup.target();
        fit = setup.fit().orElseThrow(() -> new IllegalArgumentException("Jumps need a fit to draw from"));
        random = new RandomStream(setup.seed(), RandomStream.Purpose.JUMPS);
        offers = fit.draws(random);
        batch = setup.batch(local.needsGradients());
        logQ = new double[batch.size()];
    }

    @Override
    public boolean needsGradients() {
        return local.needsGradients();
    }

    @Override
    public int propose(ChainState state, long iteration, Point[] next) {
        int cost = local.propose(state, iteration, next);
        for (int chain = 0; chain < next.length; chain++) {
            logQ[chain] = offers.draw(iteration * next.length + chain, batch.point(chain));
        }
        target.evaluate(batch);
        random.at(2, iteration);
        taken = 0;
        for (int chain = 0; chain < next.length; chain++) {
            double here = next[chain].logDensity() - fit.unconstrainedLogDensity(next[chain].theta);
            if (Math.log(random.nextUniform()) < batch.logDensity(chain) - logQ[chain] - here
                    && batch.isUsable(chain)) {
                next[chain].set(batch, chain);
                taken++;
            }
        }
        return cost + next.length;
    }

    @Override
    public void commit(ChainState state, boolean tuning) {
        local.commit(state, tuning);
        state.add(ChainState.Count.JUMPS, tuning ? 0 : taken);
    }

    @Override
    public int mostCost() {
        return local.mostCost() + 1;
    }

    @Override
    public double firstStepSize() {
        return local.firstStepSize();
    }

    @Override
    public Map<String, Double> figures(ChainState state) {
        Map<String, Double> figures = new TreeMap<>(local.figures(state));
        figures.put("jumpRate", state.perMove(ChainState.Count.JUMPS));
        return figures;
    }
}
