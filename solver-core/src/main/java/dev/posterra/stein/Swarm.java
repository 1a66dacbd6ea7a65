package dev.posterra.stein;

import dev.posterra.density.Batch;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.Map;

/** The particles in unconstrained space, one to a row, and what the target said of each where it stands. */
final class Swarm {
    final int size;
    final int dimension;
    final double[] positions;
    final double[] gradients;
    /** NaN for a particle that is not placed yet. */
    final double[] logDensities;

    final double[] misfits;
    private final double[] placed = {0};

    Swarm(int size, int dimension) {
        this.size = size;
        this.dimension = dimension;
        positions = new double[Math.multiplyExact(size, dimension)];
        gradients = new double[positions.length];
        logDensities = new double[size];
        misfits = new double[size];
        Arrays.fill(logDensities, Double.NaN);
        Arrays.fill(misfits, Double.NaN);
    }

    Map<String, double[]> arrays() {
        return Map.of(
                "positions", positions,
                "gradients", gradients,
                "logDensities", logDensities,
                "misfits", misfits,
                "placed", placed);
    }

    /** Whether every particle stands on a model that the physics can solve. */
    boolean isPlaced() {
        return placed[0] == size;
    }

    /** Puts the next particle that has no place on an evaluated point. */
    void place(Batch batch, int sample) {
        take(batch, sample, (int) placed[0]++);
    }

    void take(Batch batch, int sample, int particle) {
        System.arraycopy(batch.point(sample), 0, positions, particle * dimension, dimension);
        System.arraycopy(batch.gradient(sample), 0, gradients, particle * dimension, dimension);
        logDensities[particle] = batch.logDensity(sample);
        misfits[particle] = batch.chiSquaredPerDatum(sample);
    }

    void copyTo(Batch batch, int particle, int sample) {
        System.arraycopy(positions, particle * dimension, batch.point(sample), 0, dimension);
        System.arraycopy(gradients, particle * dimension, batch.gradient(sample), 0, dimension);
        batch.setResult(sample, logDensities[particle], misfits[particle]);
    }

    double meanLogDensity() {
        return Arrays.stream(logDensities, 0, (int) placed[0]).average().orElse(Double.NaN);
    }

    double meanMisfit() {
        return Arrays.stream(misfits, 0, (int) placed[0]).average().orElse(Double.NaN);
    }

    /** Writes the mean and the standard deviation of each column of an array with a row for each particle. */
    void moments(double[] rows, double[] mean, double[] spread) {
        Arrays.fill(mean, 0);
        Arrays.fill(spread, 0);
        for (int at = 0; at < rows.length; at += dimension) {
            for (int i = 0; i < dimension; i++) {
                mean[i] += rows[at + i];
            }
        }
        Arrays.setAll(mean, i -> mean[i] / size);
        for (int at = 0; at < rows.length; at += dimension) {
            for (int i = 0; i < dimension; i++) {
                double deviation = rows[at + i] - mean[i];
                spread[i] += deviation * deviation;
            }
        }
        Arrays.setAll(spread, i -> Math.sqrt(spread[i] / size));
    }

    /**
     * −Cov(θᵢ, ∂ ln p / ∂θᵢ), averaged over the parameters. By Stein's identity it is 1 for samples of p; for a normal p it
     * is the swarm's variance over the true one.
     */
    double varianceRatio() {
        double[] mean = new double[dimension];
        moments(positions, mean, new double[dimension]);
        double sum = 0;
        for (int at = 0; at < positions.length; at += dimension) {
            for (int i = 0; i < dimension; i++) {
                sum -= (positions[at + i] - mean[i]) * gradients[at + i];
            }
        }
        return sum / (size - 1) / dimension;
    }

    KeptSamples.Round asRound(Prior prior) {
        return new KeptSamples.Round() {
            @Override
            public void model(int particle, double[] out) {
                prior.toModel(Arrays.copyOfRange(positions, particle * dimension, (particle + 1) * dimension), out);
            }

            @Override
            public double logDensity(int particle) {
                return logDensities[particle];
            }

            @Override
            public double chiSquaredPerDatum(int particle) {
                return misfits[particle];
            }
        };
    }
}
