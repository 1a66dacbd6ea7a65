package dev.posterra.region;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Values of one field that can be read off any model. */
@Internal
public sealed interface Selection {
    /** With the grid that {@link #nodes} are of. */
    Field field();

    /** Ascending, and never empty. */
    int[] nodes();

    /** The places in the model that it reads. */
    int[] places();

    /** Writes one value for each node. */
    void read(double[] model, double[] out);

    default int size() {
        return nodes().length;
    }

    /** The smallest part of the grid that holds the nodes. */
    default Grid bounds() {
        Grid grid = field().grid();
        return new Grid(IntStream.range(0, grid.axes().size())
                .mapToObj(k -> {
                    IntSummaryStatistics used = indicesAlong(k);
                    Axis axis = grid.axis(k);
                    return new Axis(
                            axis.name(),
                            axis.unit(),
                            axis.coordinate(used.getMin()),
                            axis.step(),
                            used.getMax() - used.getMin() + 1);
                })
                .toList());
    }

    /** The nodes as numbered in {@link #bounds}, with that many more nodes on each side. */
    default int[] nodesInBounds(int margin) {
        int[] shape = bounds().shape();
        int[] first = IntStream.range(0, shape.length)
                .map(axis -> indicesAlong(axis).getMin())
                .toArray();
        Lattice whole = new Lattice(field().grid().shape());
        Lattice part = new Lattice(
                Arrays.stream(shape).map(count -> count + 2 * margin).toArray());
        return Arrays.stream(nodes())
                .map(node -> part.node(axis -> whole.index(node, axis) - first[axis] + margin))
                .toArray();
    }

    private IntSummaryStatistics indicesAlong(int axis) {
        Lattice lattice = new Lattice(field().grid().shape());
        return Arrays.stream(nodes()).map(node -> lattice.index(node, axis)).summaryStatistics();
    }

    /** The values at some of a field's own nodes. */
    record Nodes(Field field, int[] nodes, int[] places) implements Selection {
        /** Of one of the {@code fields} of a model. */
        public static Nodes of(List<Field> fields, Field field, int... nodes) {
            int offset = field.offsetIn(fields);
            return new Nodes(
                    field,
                    nodes,
                    Arrays.stream(nodes).map(node -> offset + node).toArray());
        }

        @Override
        public void read(double[] model, double[] out) {
            for (int k = 0; k < places.length; k++) {
                out[k] = model[places[k]];
            }
        }

        /** Those of the nodes whose place in the model passes a test. */
        public Nodes where(IntPredicate test) {
            return new Nodes(
                    field,
                    IntStream.range(0, nodes.length)
                            .filter(k -> test.test(places[k]))
                            .map(k -> nodes[k])
                            .toArray(),
                    Arrays.stream(places).filter(test).toArray());
        }
    }

    /** The values of a layered model at fixed depths, whichever layers hold those. */
    record Depths(Field field, int[] nodes, Strata.Layers layers) implements Selection {
        public static Depths of(Field layered, Strata.Layers layers, Axis depths) {
            return new Depths(
                    new Field(layered.name(), layered.unit(), Grid.of(depths)),
                    IntStream.range(0, depths.count()).toArray(),
                    layers);
        }

        @Override
        public int[] places() {
            return layers.places();
        }

        @Override
        public void read(double[] model, double[] out) {
            layers.profile(model, field.grid().axis(0), out);
        }
    }
}
