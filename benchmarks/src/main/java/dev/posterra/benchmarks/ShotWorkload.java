package dev.posterra.benchmarks;

import dev.posterra.acoustic.AcousticPhysics;
import dev.posterra.acoustic.AcousticPlan;
import dev.posterra.density.Batch;
import dev.posterra.density.Noise;
import dev.posterra.density.ThreadedLikelihood;

/** The value and gradient of one acoustic shot on each thread, as a job evaluates them. */
final class ShotWorkload implements AutoCloseable {
    private final AcousticPlan plan;
    private final ThreadedLikelihood likelihood;
    private final Batch batch;

    ShotWorkload(ShotProblem problem, int threads, double shift) {
        AcousticPhysics physics = problem.physics(threads, shift);
        Noise noise =
                Noise.ofTraces(new double[physics.dataCount()], new double[] {1}, new double[] {physics.dataCount()});
        plan = physics.plan();
        likelihood = new ThreadedLikelihood(physics, noise, threads);
        double[] model = problem.model();
        batch = Batch.withGradients(1, model.length);
        System.arraycopy(model, 0, batch.point(0), 0, model.length);
    }

    AcousticPlan plan() {
        return plan;
    }

    double gradient() {
        likelihood.evaluate(batch);
        return batch.logDensity(0);
    }

    @Override
    public void close() {
        likelihood.close();
    }
}
