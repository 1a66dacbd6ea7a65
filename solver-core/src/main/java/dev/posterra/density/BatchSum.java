package dev.posterra.density;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.Internal;
import java.util.Arrays;

/**
 * Numbers the (model, part) pairs of a batch as tasks, and adds their results up in that order. So the bits do not depend
 * on who solved a task, or when. Only {@link #part} and {@link #model} are safe for concurrent use.
 */
@Internal
public final class BatchSum {
    private final LikelihoodParts likelihood;
    private final Noise.Misfit total = new Noise.Misfit();
    private Batch models = Batch.ofValues(0, 0);
    private int[] parts;
    private int taskCount;
    private int added;

    public BatchSum(LikelihoodParts likelihood) {
        this.likelihood = likelihood;
        parts = likelihood.all();
    }

    /** Forgets the batch before. */
    public void begin(Batch models) {
        this.models = models;
        parts = requireNonNullElse(models.parts(), likelihood.all());
        taskCount = Math.multiplyExact(models.size(), parts.length);
        added = 0;
    }

    public int taskCount() {
        return taskCount;
    }

    public boolean wantsGradients() {
        return models.wantsGradients();
    }

    public int part(int task) {
        return parts[task % parts.length];
    }

    public double[] model(int task) {
        return models.point(task / parts.length);
    }

    /** The task whose result must be added next, or the {@link #taskCount} once the batch is filled in. */
    public int nextTask() {
        return added;
    }

    /** Adds the result of the {@link #nextTask}. */
    public void add(PartResult result) {
        int sample = added / parts.length;
        boolean first = added % parts.length == 0;
        if (first) {
            total.clear();
        }
        total.add(result.misfit());
        if (models.wantsGradients()) {
            accumulate(result.gradient(), models.gradient(sample), first);
        }
        if (++added % parts.length == 0) {
            finish(sample);
        }
    }

    private void finish(int sample) {
        if (parts.length < likelihood.all().length) {
            scaleToAllParts(sample, (double) likelihood.all().length / parts.length);
        }
        Noise noise = likelihood.noise();
        double scale = likelihood.scale(models.point(sample));
        models.setResult(sample, noise.logLikelihood(total, scale), total.chiSquared() / noise.effectiveCount());
        if (noise.infersScale() && models.wantsGradients()) {
            models.gradient(sample)[likelihood.gradientSize()] = noise.scaleDerivative(total, scale);
        }
    }

    private void scaleToAllParts(int sample, double factor) {
        total.multiply(factor);
        for (int i = 0; models.wantsGradients() && i < likelihood.gradientSize(); i++) {
            models.gradient(sample)[i] *= factor;
        }
    }

    private static void accumulate(double[] ofPart, double[] sum, boolean first) {
        if (first) {
            Arrays.fill(sum, 0);
        }
        for (int i = 0; i < ofPart.length; i++) {
            sum[i] += ofPart[i];
        }
    }
}
