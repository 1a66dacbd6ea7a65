package dev.posterra.transdimensional;

import dev.posterra.prior.Marginal;
import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;

/**
 * Splits a layer of a sounding into two with the same conductance Σ h/ρ and transverse resistance Σ h ρ, or merges two
 * into one. With α and γ uniform on (0, π/2),
 *
 * <pre>  h₁ = h sin α sin γ,   ρ₁ = ρ sin γ / sin α,   h₂ = h cos α cos γ,   ρ₂ = ρ cos γ / cos α,
 *  R = k (π² h / 2) p(new depth) Π (p(depth′) / p(depth)) p(ln ρ₁) p(ln ρ₂) / p(ln ρ),</pre>
 *
 * where k cells become k + 1, and deeper layers keep their thicknesses. Data hardly tell thin layers of great contrast
 * from their equivalent, yet births and deaths lead from one to the other only through models that fit badly. Its
 * weakness is a layer that is thick for its depth, whose parts the data do tell apart.
 */
final class EquivalentSplit {
    private static final String RESISTIVITY = "resistivity";

    private final LayerPartition partition;
    private final Marginal marginal;
    private final RandomStream random;
    private final double[] site = new double[1];
    private final double[] scores = new double[1];

    EquivalentSplit(LayerPartition partition, RandomStream random) {
        this.partition = partition;
        this.random = random;
        marginal = partition.marginal(0);
    }

    /** Whether the only quantity is a resistivity between positive bounds. */
    static boolean suits(LayerPartition partition) {
        Marginal marginal = partition.marginal(0);
        return partition.quantities() == 1
                && partition.name(0).equals(RESISTIVITY)
                && (marginal instanceof Marginal.LogUniform
                        || (marginal instanceof Marginal.Uniform range && range.lower() > 0));
    }

    double split(Cells cells) {
        int count = cells.count();
        if (count < 2) {
            return Double.NEGATIVE_INFINITY;
        }
        int layer = random.nextInt(count - 1);
        double alpha = Math.PI / 2 * random.nextUniform();
        double gamma = Math.PI / 2 * random.nextUniform();
        double thickness = partition.thickness(cells, layer);
        double whole = resistivity(cells, layer);
        double upper = whole * Math.sin(gamma) / Math.sin(alpha);
        double lower = whole * Math.cos(gamma) / Math.cos(alpha);
        double depth = partition.top(cells, layer) + thickness * Math.sin(alpha) * Math.sin(gamma);
        double logShift = partition.lower(cells, layer + 1, thickness * (Math.cos(alpha - gamma) - 1));
        site[0] = partition.depthPrior().site(depth);
        scores[0] = score(lower);
        cells.setScore(layer, 0, score(upper));
        if (!Double.isFinite(logShift + scores[0] + cells.score(layer, 0))
                || !(site[0] > cells.site(layer, 0) && site[0] < cells.site(layer + 1, 0))) {
            return Double.NEGATIVE_INFINITY;
        }
        cells.insert(site, scores);
        return logShift + logSplitRatio(count, thickness, depth, whole, upper, lower);
    }

    double merge(Cells cells) {
        if (cells.count() < 3) {
            return Double.NEGATIVE_INFINITY;
        }
        int layer = random.nextInt(cells.count() - 2);
        double above = partition.thickness(cells, layer);
        double below = partition.thickness(cells, layer + 1);
        double upper = resistivity(cells, layer);
        double lower = resistivity(cells, layer + 1);
        double conductance = above / upper + below / lower;
        double resistance = above * upper + below * lower;
        double thickness = Math.sqrt(conductance * resistance);
        double whole = Math.sqrt(resistance / conductance);
        double depth = partition.top(cells, layer + 1);
        cells.remove(layer + 1, site, scores);
        cells.setScore(layer, 0, score(whole));
        double logShift = partition.lower(cells, layer + 1, thickness - above - below);
        return Double.isFinite(logShift + cells.score(layer, 0))
                ? logShift - logSplitRatio(cells.count(), thickness, depth, whole, upper, lower)
                : Double.NEGATIVE_INFINITY;
    }

    /** ln R without the product over deeper layers. */
    private double logSplitRatio(int count, double thickness, double depth, double whole, double upper, double lower) {
        double geometry = count
                * Math.PI
                * Math.PI
                * thickness
                / 2
                * partition.depthPrior().density(depth);
        return Math.log(geometry) + logPrior(upper) + logPrior(lower) - logPrior(whole);
    }

    /** ln p(ln ρ). */
    private double logPrior(double resistivity) {
        return marginal.logDensity(marginal.toUnconstrained(resistivity))
                + Math.log(resistivity / marginal.slope(resistivity));
    }

    private double resistivity(Cells cells, int layer) {
        return marginal.atNormalScore(cells.score(layer, 0));
    }

    /** Not finite outside the bounds. */
    private double score(double resistivity) {
        double logit = marginal.toUnconstrained(resistivity);
        return Double.isFinite(logit) ? StandardNormal.quantile(1 / (1 + Math.exp(-logit))) : Double.NaN;
    }
}
