package dev.posterra.stein;

import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Optional;

/** Puts a swarm on models that the physics can solve, and keeps it on them. A move is tried, then committed. */
final class Mover {
    private final Prior prior;
    private final Target target;
    private final RandomStream random;
    private final Batch batch;
    private final boolean[] wentBack;
    private final Optional<ParametricPosterior.Draws> fromOrigin;

    Mover(Prior prior, Target target, int particles, long seed, Optional<ParametricPosterior> origin) {
        if (prior.dimension() < 1 || target.dimension() != prior.dimension()) {
            throw new IllegalArgumentException("The prior and the target must have the same, positive dimension");
        }
        this.prior = prior;
        this.target = target;
        random = new RandomStream(seed, RandomStream.Purpose.FITTING);
        batch = Batch.withGradients(particles, prior.dimension());
        wentBack = new boolean[particles];
        fromOrigin = origin.map(known -> known.draws(new RandomStream(seed, RandomStream.Purpose.STARTS)));
    }

    /** Draws from the origin or else the prior, which the target has not seen yet. */
    Swarm start() {
        Swarm swarm = new Swarm(batch.size(), prior.dimension());
        drawStarts(1);
        for (int p = 0; p < swarm.size; p++) {
            System.arraycopy(batch.point(p), 0, swarm.positions, p * swarm.dimension, swarm.dimension);
        }
        return swarm;
    }

    /** Gives the solvable ones of a batch of draws to particles that have no place. Returns whether there were any. */
    boolean place(Swarm swarm, long iteration) {
        drawStarts(iteration);
        target.evaluate(batch);
        boolean any = false;
        for (int s = 0; s < batch.size() && !swarm.isPlaced(); s++) {
            if (batch.isUsable(s)) {
                swarm.place(batch, s);
                any = true;
            }
        }
        return any;
    }

    private void drawStarts(long iteration) {
        for (int s = 0; s < batch.size(); s++) {
            long index = (iteration - 1) * batch.size() + s;
            if (fromOrigin.isPresent()) {
                fromOrigin.get().draw(index, batch.point(s));
            } else {
                prior.drawUnconstrained(random, index, batch.point(s));
            }
        }
    }

    /** Whether the direction of this iteration and of the one before come from the same data. */
    boolean directionsCompare(long iteration) {
        return !target.isRedrawnAt(iteration - 1);
    }

    /**
     * Evaluates the swarm at its positions plus {@code moves}, and leaves it as it is. A particle whose result is not
     * finite goes back. Returns false if all did, or if a move is not finite.
     */
    boolean attempt(Swarm swarm, double[] moves) {
        if (!Double.isFinite(Dense.dot(moves, moves))) {
            return false;
        }
        for (int p = 0; p < swarm.size; p++) {
            double[] point = batch.point(p);
            for (int i = 0, at = p * swarm.dimension; i < point.length; i++, at++) {
                point[i] = swarm.positions[at] + moves[at];
            }
        }
        target.evaluate(batch);
        boolean any = false;
        for (int p = 0; p < swarm.size; p++) {
            wentBack[p] = !batch.isUsable(p);
            any |= !wentBack[p];
            if (wentBack[p]) {
                swarm.copyTo(batch, p, p);
            }
        }
        return any;
    }

    boolean wentBack(int particle) {
        return wentBack[particle];
    }

    /** Where the last attempt leaves the particles. */
    KeptSamples.Round attempted() {
        return KeptSamples.Round.of(prior, batch);
    }

    void commit(Swarm swarm) {
        for (int p = 0; p < swarm.size; p++) {
            swarm.take(batch, p, p);
        }
    }
}
