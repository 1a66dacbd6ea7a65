package dev.posterra.transdimensional;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cell i is the layer from depth D(uᵢ) down to D(uᵢ₊₁), where the sites u are sorted and the first is the surface. Its
 * weakness is the deepest interface allowed: whatever lies below must be explained by the half-space.
 *
 * <p>Layers of the model that are not in use have no thickness and the half-space's values.
 */
final class LayerPartition extends Partition {
    private static final String THICKNESS = "thickness";
    private static final String LAYER = "layer";
    private static final int PROFILE_NODES = 200;

    private final DepthPrior depthPrior;
    private final Prior prior;
    private final boolean lowestOnTop;
    private final int layers;
    private final Axis depths;
    private final List<Field> layered;

    LayerPartition(Prior prior, DepthPrior depthPrior, boolean lowestOnTop) {
        super(prior);
        this.prior = prior;
        this.lowestOnTop = lowestOnTop;
        this.depthPrior = depthPrior;
        Field thickness = prior.fields().get(0);
        layers = thickness.size() + 1;
        Grid column = Grid.of(Axis.indices(LAYER, layers));
        layered = prior.fields().stream()
                .skip(1)
                .takeWhile(field -> field.grid().equals(column))
                .toList();
        if (!thickness.name().equals(THICKNESS) || layered.isEmpty()) {
            throw new IllegalArgumentException("Layers need thicknesses, and then a field with a value for each layer");
        }
        layered.forEach(field -> requireOneMarginal(prior, field));
        depths = new Axis("z", thickness.unit(), 0, depthPrior.maxDepth() / (PROFILE_NODES - 1), PROFILE_NODES);
    }

    /** A birth renumbers the layers below it, which must not change their values. */
    private static void requireOneMarginal(Prior prior, Field field) {
        int start = field.offsetIn(prior.fields());
        if (IntStream.range(start, start + field.size())
                        .mapToObj(prior::marginalAt)
                        .distinct()
                        .count()
                > 1) {
            throw new IllegalArgumentException("Every layer needs the same prior for " + field.name());
        }
    }

    DepthPrior depthPrior() {
        return depthPrior;
    }

    String name(int quantity) {
        return layered.get(quantity).name();
    }

    Marginal marginal(int quantity) {
        return prior.marginalAt(place(quantity, 0));
    }

    double top(Cells cells, int layer) {
        return layer == 0 ? 0 : depthPrior.depth(cells.site(layer, 0));
    }

    double thickness(Cells cells, int layer) {
        return top(cells, layer + 1) - top(cells, layer);
    }

    /**
     * Moves the layers from {@code first} on down by {@code drop}. Returns ln Π p(depth′) / p(depth), or −∞ if one leaves
     * the range of depths.
     */
    double lower(Cells cells, int first, double drop) {
        double logRatio = 0;
        for (int layer = first; layer < cells.count(); layer++) {
            double depth = top(cells, layer);
            double site = depthPrior.site(depth + drop);
            if (!(site > cells.site(layer - 1, 0) && site < 1)) {
                return Double.NEGATIVE_INFINITY;
            }
            cells.slide(layer, site);
            logRatio += Math.log(depthPrior.density(depth + drop) / depthPrior.density(depth));
        }
        return logRatio;
    }

    @Override
    public Partition withLowestOnTop() {
        return new LayerPartition(prior, depthPrior, true);
    }

    /** One in k arrangements has its lowest value on top, so a weight of k keeps the count uniform. */
    @Override
    double logWeight(Cells cells) {
        if (!lowestOnTop) {
            return 0;
        }
        return lowestLayer(cells) == 0 ? Math.log(cells.count()) : Double.NEGATIVE_INFINITY;
    }

    @Override
    void arrange(Cells cells) {
        int lowest = lowestOnTop ? lowestLayer(cells) : 0;
        double score = cells.score(lowest, 0);
        cells.setScore(lowest, 0, cells.score(0, 0));
        cells.setScore(0, 0, score);
    }

    private static int lowestLayer(Cells cells) {
        int lowest = 0;
        for (int layer = 1; layer < cells.count(); layer++) {
            lowest = cells.score(layer, 0) < cells.score(lowest, 0) ? layer : lowest;
        }
        return lowest;
    }

    @Override
    int capacity() {
        return layers;
    }

    @Override
    int dimensions() {
        return 1;
    }

    @Override
    int quantities() {
        return layered.size();
    }

    @Override
    int pinnedCells() {
        return 1;
    }

    @Override
    int valuesStart() {
        return layers - 1;
    }

    @Override
    int valuesEnd() {
        return place(quantities(), 0);
    }

    @Override
    int cellAt(Cells cells, double[] site) {
        return cells.countUpTo(site[0]) - 1;
    }

    @Override
    void paint(Cells cells, double[] model, double[] scores) {
        int halfSpace = cells.count() - 1;
        double top = 0;
        for (int layer = 0; layer < halfSpace; layer++) {
            double bottom = top(cells, layer + 1);
            model[layer] = bottom - top;
            top = bottom;
        }
        Arrays.fill(model, halfSpace, layers - 1, 0);
        for (int quantity = 0; quantity < quantities(); quantity++) {
            for (int layer = 0; layer < layers; layer++) {
                scores[place(quantity, layer)] = cells.score(Math.min(layer, halfSpace), quantity);
            }
        }
    }

    @Override
    List<Field> profiles() {
        return layered.stream()
                .map(field -> new Field(field.name() + "ByDepth", field.unit(), Grid.of(depths)))
                .toList();
    }

    @Override
    void writeProfiles(double[] row, int start) {
        int layer = 0;
        double top = 0;
        for (int node = 0; node < PROFILE_NODES; node++) {
            while (layer < layers - 1 && top + row[layer] <= depths.coordinate(node)) {
                top += row[layer++];
            }
            for (int quantity = 0; quantity < quantities(); quantity++) {
                row[start + quantity * PROFILE_NODES + node] = row[place(quantity, layer)];
            }
        }
    }

    private int place(int quantity, int layer) {
        return valuesStart() + quantity * layers + layer;
    }
}
