package dev.posterra.transdimensional;

import dev.posterra.prior.Marginal;
import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;

/**
 * Moves along the ridges of a layered posterior, where data fix only h ρ or h / ρ of a layer, or an average over two.
 * Each is a shear whose direction is drawn without regard to the cells, so the opposite step undoes it, and
 *
 * <pre>  R = (h′ / h) Π p(depth′) / p(depth)   for a stretch,      R = Π φ(z′) / φ(z)   for a seesaw.</pre>
 *
 * Their weakness is that the direction is a guess, except for a quantity whose prior is log-uniform.
 */
final class LayerTrades {
    /** Of the change in a value's share of its prior, for each unit of ln h. */
    private static final double GUESSED_SLOPE_SPREAD = 0.15;
    /** In ln h, for a step as wide as the prior. */
    private static final double WIDEST_STRETCH = 2;

    private final LayerPartition partition;
    private final RandomStream random;

    LayerTrades(LayerPartition partition, RandomStream random) {
        this.partition = partition;
        this.random = random;
    }

    /** Scales a layer's thickness h and changes its value to make up for it. Deeper layers keep their thicknesses. */
    double stretch(Cells cells, double width) {
        if (cells.count() < 2) {
            return Double.NEGATIVE_INFINITY;
        }
        int layer = random.nextInt(cells.count() - 1);
        int quantity = random.nextInt(partition.quantities());
        double logFactor = WIDEST_STRETCH * width * random.nextNormal();
        double share = StandardNormal.cumulative(cells.score(layer, quantity)) + slope(quantity) * logFactor;
        double score = share > 0 && share < 1 ? StandardNormal.quantile(share) : Double.NaN;
        if (!Double.isFinite(score)) {
            return Double.NEGATIVE_INFINITY;
        }
        cells.setScore(layer, quantity, score);
        double thickness = partition.thickness(cells, layer);
        return logFactor + partition.lower(cells, layer + 1, thickness * Math.expm1(logFactor));
    }

    private double slope(int quantity) {
        double known = partition.marginal(quantity) instanceof Marginal.LogUniform range
                ? 1 / Math.log(range.upper() / range.lower())
                : GUESSED_SLOPE_SPREAD * random.nextNormal();
        return (random.nextInt(3) - 1) * known;
    }

    /** Raises one of two neighbouring layers' values and lowers the other. */
    double seesaw(Cells cells, double width) {
        if (cells.count() < 2) {
            return Double.NEGATIVE_INFINITY;
        }
        int upper = random.nextInt(cells.count() - 1);
        int quantity = random.nextInt(partition.quantities());
        double step = width * random.nextNormal();
        double pivot = random.nextUniform();
        return shift(cells, upper, quantity, pivot * step) + shift(cells, upper + 1, quantity, (pivot - 1) * step);
    }

    private static double shift(Cells cells, int layer, int quantity, double step) {
        double score = cells.score(layer, quantity);
        cells.setScore(layer, quantity, score + step);
        return StandardNormal.logDensity(score + step) - StandardNormal.logDensity(score);
    }
}
