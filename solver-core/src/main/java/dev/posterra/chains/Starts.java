package dev.posterra.chains;

import dev.posterra.density.Batch;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.random.RandomStream;
import java.util.Optional;

/** Finds solvable models for chains to start from: samples of the fit, or else from the middle part of the prior. */
final class Starts {
    private static final int TRIES_PER_POINT = 8;

    /** With a fit, enough of its samples for a metric. Otherwise empty. */
    final MetricWindow window;

    private final Chains.Setup setup;
    private final boolean needsGradients;
    private int found;

    Starts(Chains.Setup setup, boolean needsGradients) {
        this.setup = setup;
        this.needsGradients = needsGradients;
        window = MetricWindow.of(setup.prior().dimension(), setup.settings().chains(), needsGradients);
    }

    boolean foundAny() {
        return found > 0;
    }

    /** Returns the evaluations that it took. Chains that find no model of their own share another's. */
    int search(long iteration, Point[] chains) {
        RandomStream random = new RandomStream(setup.seed(), RandomStream.Purpose.STARTS);
        Optional<ParametricPosterior.Draws> draws = setup.fit().map(fit -> fit.draws(random));
        Batch batch = setup.batch(needsGradients);
        int wanted = draws.isPresent() ? Math.max(chains.length, window.pointsWanted()) : chains.length;
        int most = (TRIES_PER_POINT + 1) * wanted;
        int tried = 0;
        for (; found < wanted && tried < TRIES_PER_POINT * wanted; tried += chains.length) {
            for (int k = 0; k < chains.length; k++) {
                if (draws.isPresent()) {
                    draws.get().draw(iteration * most + tried + k, batch.point(k));
                } else {
                    random.fillNormal(iteration, tried + k, batch.point(k));
                }
            }
            setup.target().evaluate(batch);
            for (int k = 0; k < chains.length; k++) {
                if (batch.isUsable(k)) {
                    Point point = chains[found++ % chains.length];
                    point.set(batch, k);
                    draws.ifPresent(any -> window.add(0, point.theta, point.gradient));
                }
            }
        }
        for (int chain = found; foundAny() && chain < chains.length; chain++) {
            chains[chain].set(chains[chain % found]);
        }
        return tried;
    }
}
