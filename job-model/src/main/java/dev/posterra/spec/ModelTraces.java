package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.problems.Datasets;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model from SEG-Y, in which a trace is the column of nodes below one place on the surface. */
final class ModelTraces {
    private static final List<List<String>> PLACES = List.of(
            List.of("cdpX", "cdpY"),
            List.of("receiverX", "receiverY"),
            List.of("sourceX", "sourceY"),
            List.of("crossline", "inline"));

    private final Table table;
    private final int nx;
    private final int ny;

    /** The place of each trace among the nodes of one depth, and the headers that gave it. */
    private record Order(int[] nodes, String source, double step) {}

    private ModelTraces(Table table, int[] shape) {
        this.table = table;
        nx = shape[shape.length - 1];
        ny = shape.length == 3 ? shape[1] : 1;
    }

    /** In C order over (z, x) or (z, y, x). Nothing, if an error was recorded. */
    static Optional<double[]> read(Node dataset, Table table, Field field, Datasets datasets) {
        Table.Traces traces = table.traces(Layout.TRACES.observed());
        int[] shape = field.grid().shape();
        if (shape.length < 2 || field.grid().axis(0).name().equals("lat")) {
            dataset.error("SEG-Y gives a model only on a grid with depth. Upload a matrix or a .npy file.");
            return Optional.empty();
        }
        int columns = field.size() / shape[0];
        if (traces.length() != shape[0] || table.rowCount() != columns) {
            dataset.error("The file has " + table.rowCount() + " traces of " + traces.length() + " samples, but "
                    + field.name() + " has the shape " + Arrays.toString(shape) + ", and so needs " + columns
                    + " traces, one for each place on the surface, of " + shape[0]
                    + " depths. Match the grid to the file.");
            return Optional.empty();
        }
        Optional<Order> order = new ModelTraces(table, shape).order();
        if (order.isEmpty()) {
            dataset.error("The trace headers do not place the traces on " + (columns / shape[shape.length - 1])
                    + " lines of " + shape[shape.length - 1]
                    + ", with y or the inline first. Match the grid's y and x to"
                    + " the file, or upload it with inlineByte= and crosslineByte=; swap those if the inline is x.");
            return Optional.empty();
        }
        double[] values = new double[field.size()];
        float[] trace = new float[traces.length()];
        for (int row = 0; row < columns; row++) {
            traces.samples().read(row, trace);
            for (int depth = 0; depth < trace.length; depth++) {
                values[depth * columns + order.get().nodes[row]] = trace[depth];
            }
        }
        double step = order.get().step * datasets.toProblemUnit(table);
        double wanted = field.grid().axis(shape.length - 1).step();
        datasets.warn("The SEG-Y model of " + field.name() + " was put in order by " + order.get().source
                + ", and its samples were taken as " + field.unit() + " at the grid's depths."
                + (Math.abs(step / wanted - 1) > 0.01
                        ? " Its traces are " + Text.number(step, 4) + " apart in x, but the grid's nodes "
                                + Text.number(wanted) + "; check /problem/grid."
                        : ""));
        return Optional.of(values);
    }

    private Optional<Order> order() {
        return PLACES.stream()
                .flatMap(names -> ny == 1
                        ? names.stream().map(name -> byHeaders(name, ""))
                        : Stream.of(byHeaders(names.get(0), names.get(1))))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> Optional.of(new Order(IntStream.range(0, nx).toArray(), "the file's order", Double.NaN))
                        .filter(any -> ny == 1));
    }

    /** If those headers give each node of the surface one trace. */
    private Optional<Order> byHeaders(String xName, String yName) {
        double[] x = column(xName);
        double[] y = column(yName);
        double[] xs = Arrays.stream(x).sorted().distinct().toArray();
        double[] ys = Arrays.stream(y).sorted().distinct().toArray();
        if (xs.length != nx || ys.length != ny) {
            return Optional.empty();
        }
        int[] nodes = IntStream.range(0, x.length)
                .map(row -> Arrays.binarySearch(ys, y[row]) * nx + Arrays.binarySearch(xs, x[row]))
                .toArray();
        double step = xName.endsWith("X") ? (xs[nx - 1] - xs[0]) / (nx - 1) : Double.NaN;
        return Optional.of(new Order(nodes, yName.isEmpty() ? xName : yName + " and " + xName, step))
                .filter(any -> Arrays.stream(nodes).distinct().count() == nodes.length);
    }

    private double[] column(String name) {
        return table.has(name) ? table.numbers(name) : new double[table.rowCount()];
    }
}
