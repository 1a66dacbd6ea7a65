package dev.posterra.transdimensional;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.sounding.SoundingPhysics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small priors and likelihoods, and ways to read a run. */
final class Jumps {
    static final Marginal STANDARD = new Marginal.Normal(0, 1);

    private Jumps() {}

    static Field map(int rows, int columns) {
        return new Field(
                "velocity", "km/s", Grid.of(new Axis("y", "km", 0, 1, rows), new Axis("x", "km", 0, 1, columns)));
    }

    /** Thicknesses, and one quantity in each layer. */
    static Prior column(int layers, Marginal marginal) {
        return Prior.of(SoundingPhysics.fields(layers, "m", 0), marginal);
    }

    static BatchLikelihood likelihood(ToDoubleFunction<double[]> logLikelihood) {
        return batch -> {
            for (int sample = 0; sample < batch.size(); sample++) {
                batch.setResult(sample, logLikelihood.applyAsDouble(batch.point(sample)), 1);
            }
        };
    }

    static ReversibleJump method(Prior prior, BatchLikelihood likelihood, Partition partition, JumpSettings settings) {
        return new ReversibleJump(prior, likelihood, partition, settings, BlockStore.inMemory(), 1);
    }

    /** Every kept value at one node of a field. */
    static double[] values(Posterior posterior, String name, int node) {
        Field field = posterior.fields().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow();
        int place = field.offsetIn(posterior.fields()) + node;
        SampleTable table = ((Ensemble) posterior).table();
        SampleTable.Reader reader = table.reader();
        return IntStream.range(0, table.count())
                .mapToDouble(row -> reader.value(row, place))
                .toArray();
    }

    /** The share of the samples with each number of cells. */
    static double[] countShares(Posterior posterior, JumpSettings settings) {
        double[] counts = values(posterior, "cellCount", 0);
        double[] shares = new double[settings.maxCells() - settings.minCells() + 1];
        for (double count : counts) {
            shares[(int) count - settings.minCells()] += 1.0 / counts.length;
        }
        return shares;
    }

    /** The site that is nearest to a point of the unit square, found the slow way. */
    static int nearest(double[][] sites, double x, double y, double width, double height) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < sites.length; i++) {
            double across = (sites[i][0] - x) * width;
            double up = (sites[i][1] - y) * height;
            if (across * across + up * up < least) {
                least = across * across + up * up;
                best = i;
            }
        }
        return best;
    }
}
