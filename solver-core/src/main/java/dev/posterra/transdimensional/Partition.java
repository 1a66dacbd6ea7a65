package dev.posterra.transdimensional;

import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import java.util.ArrayList;
import java.util.List;

/**
 * How cells divide the first fields of a model among them. A node of a cell whose normal score is z has the value
 * F⁻¹(Φ(z)), where F is the node's own prior, so every node keeps that prior whatever the cells are. The free values of
 * all later fields are <em>globals</em>, which belong to no cell. Immutable.
 */
public abstract sealed class Partition permits LayerPartition, VoronoiPartition {
    public static final Field CELL_COUNT = Field.of("cellCount", "", 1);

    private final List<Field> modelFields;

    Partition(Prior prior) {
        modelFields = prior.fields();
    }

    /** Voronoi cells whose sites are uniform over the 2-D grid of the prior's first field. */
    public static Partition voronoi(Prior prior) {
        return new VoronoiPartition(prior);
    }

    /**
     * Layers whose interfaces are uniform in depth. The prior has thicknesses, whose marginals are ignored, and then
     * fields on the same axis with one more value, each with one marginal for all layers.
     */
    public static Partition layers(Prior prior, double maxDepth) {
        return new LayerPartition(prior, new DepthPrior.Uniform(maxDepth), false);
    }

    /** As {@link #layers}, with interfaces that are uniform in the logarithm of depth. */
    public static Partition logLayers(Prior prior, double minDepth, double maxDepth) {
        return new LayerPartition(prior, new DepthPrior.LogUniform(minDepth, maxDepth), false);
    }

    /**
     * These layers, given that none has a lower value of the first quantity than the top one. The count stays uniform,
     * but the top layer's prior becomes that of the least of k values.
     *
     * <p>It is meant for dispersion. The slowest mode of a fast lid over a buried slow channel can fit a curve as well
     * as the true ground does, although that mode would hardly move the surface.
     *
     * @throws IllegalArgumentException if the cells are not layers
     */
    public Partition withLowestOnTop() {
        throw new IllegalArgumentException("Only layers have a top");
    }

    /** The fields of a kept sample: the prior's, {@link #CELL_COUNT}, and for layers a profile of each quantity. */
    final List<Field> fields() {
        List<Field> fields = new ArrayList<>(modelFields);
        fields.add(CELL_COUNT);
        fields.addAll(profiles());
        return List.copyOf(fields);
    }

    /** The most cells that a model has room for. */
    abstract int capacity();

    final boolean isOf(Prior prior) {
        return modelFields.equals(prior.fields());
    }

    /** The log of the prior's ratio to one of independent cells. */
    double logWeight(Cells cells) {
        return 0;
    }

    /** Turns a draw of independent cells into one of the prior. */
    void arrange(Cells cells) {}

    /** What each cell takes from the log prior as the annealing starts. The toll is gone when that ends. */
    double firstTollOnCells() {
        return 0;
    }

    /** The coordinates of a site. */
    abstract int dimensions();

    /** The scores of a cell. */
    abstract int quantities();

    /** How many of the first cells have their site at the origin for good. */
    abstract int pinnedCells();

    /** The first place in a model whose value comes from a cell's score. Those before it are geometry. */
    abstract int valuesStart();

    /** The place after the last such. */
    abstract int valuesEnd();

    /** The cell in which a site lies. */
    abstract int cellAt(Cells cells, double[] site);

    /** Writes the geometry to {@code model}, and the score of each place that takes one from a cell to {@code scores}. */
    abstract void paint(Cells cells, double[] model, double[] scores);

    abstract List<Field> profiles();

    /** Writes the {@link #profiles} of the model that starts {@code row}, from place {@code start} on. */
    abstract void writeProfiles(double[] row, int start);
}
