package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.problems.Datasets;
import dev.posterra.region.Lattice;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Values for the nodes of a field: a number, a flat list, {@code {byDepth: […]}} or {@code {dataset: id}}.
 *
 * @param run how many nodes in a row share each of the numbers
 */
record Values(Node node, double[] numbers, int run) {
    /** Without a field, whose problem could not be read, lengths go unchecked. */
    static Optional<Values> read(Node node, Optional<Field> field, Datasets datasets) {
        if (node.json().isArray()) {
            return sized(node, node, node.numbers(), field.map(Field::size), 1, field);
        }
        if (node.json().has("byDepth")) {
            return readByDepth(node, field);
        }
        if (node.json().isObject()) {
            node.at("byDepth");
            Optional<Table> table = datasets.read(node);
            node.rejectUnknown();
            return table.flatMap(found -> readDataset(node.at("dataset"), found, field, datasets))
                    .flatMap(numbers -> sized(node, node.at("dataset"), numbers, field.map(Field::size), 1, field));
        }
        double number = node.number(any -> true, "a number, a flat list, {\"byDepth\": […]} or {\"dataset\": id}");
        return node.isValid()
                ? Optional.of(new Values(node, new double[] {number}, Integer.MAX_VALUE))
                : Optional.empty();
    }

    private static Optional<double[]> readDataset(Node dataset, Table table, Optional<Field> field, Datasets datasets) {
        if (table.columns().get(Layout.TRACES.observed()) instanceof Table.Traces) {
            return field.flatMap(known -> ModelTraces.read(dataset, table, known, datasets));
        }
        if (!(table.columns().get(Layout.VALUE) instanceof Table.Numbers values)) {
            dataset.error("This dataset holds no values. Upload a matrix (format=matrix), a .npy or SEG-Y file, or a"
                    + " table with a column 'value'.");
            return Optional.empty();
        }
        field.filter(known -> known.size() == table.rowCount())
                .ifPresent(known -> checkShape(dataset, table.shape(), known));
        return Optional.of(field.filter(known -> known.unit().matches("k?m(/s)?"))
                .map(known -> datasets.inProblemUnit(values.values(), table, "The values of " + known.name()))
                .orElse(values.values()));
    }

    /** An array may run axes together, as a text file must, but may not cut one or put them in another order. */
    private static void checkShape(Node dataset, List<Integer> shape, Field field) {
        List<Integer> wanted = Arrays.stream(field.grid().shape()).boxed().toList();
        if (!strides(wanted).containsAll(strides(shape))) {
            List<Integer> reversed = new ArrayList<>(shape);
            Collections.reverse(reversed);
            dataset.error("The array has the shape " + shape + ", but " + field.name() + " has " + wanted + ", over "
                    + Lattice.names(field.grid())
                    + (strides(wanted).containsAll(strides(reversed))
                            ? ". It is transposed: upload it with transpose=true."
                            : ". Reshape it, or give one value on each line, in that order."));
        }
    }

    private static Set<Integer> strides(List<Integer> shape) {
        Set<Integer> strides = new HashSet<>(Set.of(1));
        int stride = 1;
        for (int count : shape) {
            stride *= count;
            strides.add(stride);
        }
        return strides;
    }

    /** Depth is the first axis: z, the layers, or y in a vertical section. */
    private static Optional<Values> readByDepth(Node node, Optional<Field> field) {
        Node list = node.at("byDepth");
        double[] numbers = list.numbers();
        node.rejectUnknown();
        if (field.isEmpty()) {
            return Optional.empty();
        }
        Axis depth = field.get().grid().axis(0);
        if (depth.name().equals("lat")) {
            list.error("A latitude and longitude grid has no depth. Give a number or a flat list.");
        }
        return sized(
                node, list, numbers, Optional.of(depth.count()), field.get().size() / depth.count(), Optional.empty());
    }

    private static Optional<Values> sized(
            Node node, Node list, double[] numbers, Optional<Integer> needed, int run, Optional<Field> field) {
        if (list.isValid() && needed.isPresent() && needed.get() != numbers.length) {
            list.error("There are " + numbers.length + " values, but " + needed.get() + " are needed: one for each "
                    + field.map(known -> "node of " + known.name() + ", whose shape is "
                                    + Arrays.toString(known.grid().shape()))
                            .orElse("depth")
                    + ".");
        }
        return node.isValid() && numbers.length > 0 ? Optional.of(new Values(node, numbers, run)) : Optional.empty();
    }

    double at(int index) {
        return numbers[Math.min(index / run, numbers.length - 1)];
    }

    boolean isConstant() {
        return run == Integer.MAX_VALUE;
    }

    /** " at node 7", where there is more than one value. */
    String where(int index) {
        return isConstant() ? "" : " at node " + index;
    }

    /** Records the first value that fails a test. {@code what} completes "This must be …". */
    boolean check(DoublePredicate test, String what) {
        OptionalInt bad = IntStream.range(0, numbers.length)
                .filter(k -> !test.test(numbers[k]))
                .findFirst();
        bad.ifPresent(
                k -> node.error("This must be " + what + ", but is " + Text.number(numbers[k]) + where(k * run) + "."));
        return bad.isEmpty();
    }
}
