package dev.posterra.chains;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The no-U-turn sampler (Hoffman and Gelman 2014): each chain follows a {@link Trajectory}, and the next points of those
 * that have not ended form a batch.
 *
 * <p>It is exact. Its weakness is a gradient that jumps, as a first arrival's does where two paths tie: the energy error
 * then falls only slowly with the step, so trajectories take hundreds of them.
 */
final class Nuts implements Transition {
    private final Target target;
    private final NutsSettings settings;
    private final Batch batch;
    private final Trajectory[] trajectories;
    private final int[] running;

    Nuts(Chains.Setup setup, NutsSettings settings) {
        this.settings = settings;
        target = setup.target();
        batch = setup.batch(true);
        trajectories = Stream.generate(
                        () -> new Trajectory(target.dimension(), settings.maxTreeDepth(), setup.random()))
                .limit(batch.size())
                .toArray(Trajectory[]::new);
        running = new int[batch.size()];
    }

    @Override
    public boolean needsGradients() {
        return true;
    }

    @Override
    public int propose(ChainState state, long iteration, Point[] next) {
        for (int chain = 0; chain < next.length; chain++) {
            trajectories[chain].begin(state.chains[chain], state.metric, state.stepSize.get(), iteration, chain);
            running[chain] = chain;
        }
        int cost = 0;
        for (int count = next.length; count > 0; ) {
            batch.resize(count);
            for (int k = 0; k < count; k++) {
                trajectories[running[k]].leap(state.metric, batch.point(k));
            }
            target.evaluate(batch);
            cost += count;
            count = 0;
            for (int k = 0; k < batch.size(); k++) {
                if (trajectories[running[k]].land(state.metric, batch, k)) {
                    running[count++] = running[k];
                }
            }
        }
        for (int chain = 0; chain < next.length; chain++) {
            next[chain].set(trajectories[chain].sample);
        }
        return cost;
    }

    @Override
    public void commit(ChainState state, boolean tuning) {
        if (tuning) {
            double sum = 0;
            for (Trajectory trajectory : trajectories) {
                sum += trajectory.acceptance();
            }
            state.stepSize.learn(settings.targetAcceptance() - sum / trajectories.length);
            return;
        }
        for (Trajectory trajectory : trajectories) {
            state.add(ChainState.Count.ACCEPTANCE, trajectory.acceptance());
            state.add(ChainState.Count.DIVERGENCES, trajectory.ending() == Trajectory.Ending.DIVERGED ? 1 : 0);
            state.add(ChainState.Count.DEEPEST_TREES, trajectory.ending() == Trajectory.Ending.DEEPEST ? 1 : 0);
        }
    }

    @Override
    public int mostCost() {
        return (1 << settings.maxTreeDepth()) - 1;
    }

    @Override
    public double firstStepSize() {
        return 0.1;
    }

    @Override
    public Map<String, Double> figures(ChainState state) {
        return Map.of(
                "acceptanceRate", state.perMove(ChainState.Count.ACCEPTANCE),
                "divergences", state.total(ChainState.Count.DIVERGENCES),
                "maxTreeDepthShare", state.perMove(ChainState.Count.DEEPEST_TREES));
    }
}
