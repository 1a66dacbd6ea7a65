package dev.posterra.density;

import dev.posterra.Internal;
import dev.posterra.prior.Prior;

/** Transform, prior and likelihood together. Not safe for concurrent use. */
@Internal
public final class BayesianTarget implements Target {
    private final Prior prior;
    private final BatchLikelihood likelihood;
    private Batch models = Batch.ofValues(0, 0);

    public BayesianTarget(Prior prior, BatchLikelihood likelihood) {
        this.prior = prior;
        this.likelihood = likelihood;
    }

    @Override
    public int dimension() {
        return prior.dimension();
    }

    @Override
    public void evaluate(Batch batch) {
        if (models.capacity() < batch.size() || models.wantsGradients() != batch.wantsGradients()) {
            models = batch.wantsGradients()
                    ? Batch.withGradients(batch.capacity(), prior.modelSize())
                    : Batch.ofValues(batch.capacity(), prior.modelSize());
        }
        models.resize(batch.size());
        models.setParts(batch.parts());
        for (int sample = 0; sample < batch.size(); sample++) {
            prior.toModel(batch.point(sample), models.point(sample));
        }
        likelihood.evaluate(models);
        for (int sample = 0; sample < batch.size(); sample++) {
            double[] theta = batch.point(sample);
            batch.setResult(
                    sample,
                    models.logDensity(sample) + prior.logDensity(theta, models.point(sample)),
                    models.chiSquaredPerDatum(sample));
            if (batch.wantsGradients()) {
                prior.gradient(theta, models.point(sample), models.gradient(sample), batch.gradient(sample));
            }
        }
    }
}
