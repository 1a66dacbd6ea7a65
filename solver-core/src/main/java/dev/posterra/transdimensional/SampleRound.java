package dev.posterra.transdimensional;

import dev.posterra.ensemble.KeptSamples;
import java.util.function.IntFunction;

/** One sample of each chain, as rows of {@link Partition#fields()}. */
final class SampleRound implements KeptSamples.Round {
    private final Partition partition;
    private final IntFunction<Sample> chains;

    SampleRound(Partition partition, IntFunction<Sample> chains) {
        this.partition = partition;
        this.chains = chains;
    }

    @Override
    public void model(int chain, double[] out) {
        double[] model = chains.apply(chain).model;
        System.arraycopy(model, 0, out, 0, model.length);
        out[model.length] = chains.apply(chain).cells.count();
        partition.writeProfiles(out, model.length + 1);
    }

    @Override
    public double logDensity(int chain) {
        return chains.apply(chain).logLikelihood();
    }

    @Override
    public double chiSquaredPerDatum(int chain) {
        return chains.apply(chain).chiSquaredPerDatum();
    }
}
