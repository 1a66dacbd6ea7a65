package dev.posterra.gaussian;

import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;

/**
 * Draws some values of a Gaussian posterior's samples, with the bits that {@link FactorPattern#transform} gives. Reading L
 * is what a sample costs most, so each pass over it serves four samples in a row. It is meant for ascending indices.
 */
final class StreamSampler implements Posterior.Sampler {
    private static final int LANES = 4;

    private final FactorPattern pattern;
    private final double[] mean;
    private final double[] factor;
    private final RandomStream random;
    private final int[] places;
    private final Marginal[] marginals;
    /** Negative for a fixed value. */
    private final int[] rows;
    /** By parameter and then by lane. */
    private final double[] noise;
    /** By lane and then by place. */
    private final double[][] theta;

    private long first = -LANES;

    StreamSampler(Prior prior, FactorPattern pattern, double[] mean, double[] factor, long seed, int[] places) {
        this.pattern = pattern;
        this.mean = mean;
        this.factor = factor;
        this.places = places;
        random = new RandomStream(seed, RandomStream.Purpose.SAMPLING);
        marginals = Arrays.stream(places).mapToObj(prior::marginalAt).toArray(Marginal[]::new);
        rows = Arrays.stream(places).map(prior::parameterAt).toArray();
        // L is lower triangular, so no row needs the noise of a later one.
        noise = new double[LANES * Math.max(0, Arrays.stream(rows).max().orElse(-1) + 1)];
        theta = new double[LANES][places.length];
    }

    @Override
    public void draw(long index, double[] model) {
        if (index < first || index >= first + LANES) {
            first = index;
            for (int lane = 0; lane < LANES; lane++) {
                fillNoise(lane);
            }
            transform();
        }
        double[] drawn = theta[(int) (index - first)];
        for (int k = 0; k < places.length; k++) {
            model[places[k]] = marginals[k].toModel(drawn[k]);
        }
    }

    private void fillNoise(int lane) {
        random.at(0, first + lane);
        for (int at = lane; at < noise.length; at += LANES) {
            noise[at] = random.nextNormal();
        }
    }

    /** The lanes are written out, so that their sums stay in registers. */
    private void transform() {
        int[] columns = pattern.columns;
        for (int place = 0; place < rows.length; place++) {
            int row = rows[place];
            if (row < 0) {
                continue;
            }
            double even0 = 0;
            double even1 = 0;
            double even2 = 0;
            double even3 = 0;
            double odd0 = 0;
            double odd1 = 0;
            double odd2 = 0;
            double odd3 = 0;
            int k = pattern.rowStarts[row];
            int end = pattern.rowStarts[row + 1];
            for (; k + 1 < end; k += 2) {
                int i = LANES * columns[k];
                int j = LANES * columns[k + 1];
                even0 += factor[k] * noise[i];
                even1 += factor[k] * noise[i + 1];
                even2 += factor[k] * noise[i + 2];
                even3 += factor[k] * noise[i + 3];
                odd0 += factor[k + 1] * noise[j];
                odd1 += factor[k + 1] * noise[j + 1];
                odd2 += factor[k + 1] * noise[j + 2];
                odd3 += factor[k + 1] * noise[j + 3];
            }
            double last = k < end ? factor[k] : 0;
            theta[0][place] = mean[row] + (even0 + odd0 + last * noise[LANES * row]);
            theta[1][place] = mean[row] + (even1 + odd1 + last * noise[LANES * row + 1]);
            theta[2][place] = mean[row] + (even2 + odd2 + last * noise[LANES * row + 2]);
            theta[3][place] = mean[row] + (even3 + odd3 + last * noise[LANES * row + 3]);
        }
    }
}
