package dev.posterra.runner.grid;

import dev.posterra.density.Noise;
import dev.posterra.density.PartResult;
import java.util.UUID;

/** A helper's result, and the cores that it offers from now on. It is no record, since Ignite cannot send those. */
final class Answer {
    final UUID node;
    final int cores;
    private final double[] misfit;
    private final double[] gradient;

    Answer(UUID node, PartResult result, int cores) {
        this.node = node;
        this.cores = cores;
        misfit = result.misfit().toArray();
        gradient = result.gradient();
    }

    PartResult result() {
        return new PartResult(Noise.Misfit.of(misfit), gradient);
    }
}
