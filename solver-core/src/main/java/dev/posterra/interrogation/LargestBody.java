package dev.posterra.interrogation;

import dev.posterra.Internal;
import dev.posterra.region.Geometry;
import dev.posterra.region.Lattice;
import dev.posterra.region.Selection;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The area or volume of the largest connected set of cells on one side of a threshold (Zhao and Curtis, Physically
 * Structured Variational Inference, section 4.1). It also counts how often each node belongs to that body. Not safe for
 * concurrent use.
 */
@Internal
public final class LargestBody implements Question {
    private static final int CLOSED = -1;

    private final Selection.Nodes region;
    private final double[] sizes;
    private final double threshold;
    private final Side side;
    /** Of each node of the region, in a box that has a closed rim and so needs no checks of its bounds. */
    private final int[] cells;

    private final int[] steps;
    /** By cell of that box, the node of the region that waits there to join a body. */
    private final int[] waiting;
    /** The nodes of one body after another. */
    private final int[] found;

    private final int[] memberships;
    private int first;
    private int end;
    private int samples;
    private int empty;

    /** What two cells must share to be of one body. */
    public enum Connectivity {
        FACES,
        CORNERS
    }

    public LargestBody(
            Selection.Nodes region, Geometry geometry, double threshold, Side side, Connectivity connectivity) {
        this.region = region;
        this.threshold = threshold;
        this.side = side;
        sizes = geometry.sizes(region.nodes());
        int[] shape = Arrays.stream(region.bounds().shape()).map(n -> n + 2).toArray();
        cells = region.nodesInBounds(1);
        steps = steps(shape, connectivity);
        waiting = new int[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        Arrays.fill(waiting, CLOSED);
        found = new int[cells.length];
        memberships = new int[cells.length];
    }

    private static int[] steps(int[] shape, Connectivity connectivity) {
        Lattice box = new Lattice(shape);
        Lattice block = new Lattice(Arrays.stream(shape).map(any -> 3).toArray());
        return IntStream.range(0, 3 * block.stride(0))
                .filter(node -> {
                    long moves = IntStream.range(0, shape.length)
                            .filter(axis -> block.index(node, axis) != 1)
                            .count();
                    return moves == 1 || (moves > 1 && connectivity == Connectivity.CORNERS);
                })
                .map(node -> box.node(axis -> block.index(node, axis) - 1))
                .toArray();
    }

    @Override
    public int[] places() {
        return region.places();
    }

    @Override
    public double valueOf(int sample, double[] model) {
        int[] places = region.places();
        for (int node = 0; node < cells.length; node++) {
            waiting[cells[node]] = side.holds(model[places[node]], threshold) ? node : CLOSED;
        }
        double largest = 0;
        first = 0;
        end = 0;
        for (int seed = 0, filled = 0; seed < cells.length; seed++) {
            if (waiting[cells[seed]] != CLOSED) {
                int start = filled;
                filled = flood(seed, start);
                double size = 0;
                for (int k = start; k < filled; k++) {
                    size += sizes[found[k]];
                }
                if (size > largest) {
                    largest = size;
                    first = start;
                    end = filled;
                }
            }
        }
        for (int k = first; k < end; k++) {
            memberships[found[k]]++;
        }
        samples++;
        empty += first == end ? 1 : 0;
        return largest;
    }

    /** Lists the body of a node from {@code start} on, and returns where the list ends. */
    private int flood(int seed, int start) {
        int filled = start;
        found[filled++] = seed;
        waiting[cells[seed]] = CLOSED;
        for (int next = start; next < filled; next++) {
            int cell = cells[found[next]];
            for (int step : steps) {
                if (waiting[cell + step] != CLOSED) {
                    found[filled++] = waiting[cell + step];
                    waiting[cell + step] = CLOSED;
                }
            }
        }
        return filled;
    }

    /** Σ size · f(value) over the cells of the body that was last found, which must be this model's. */
    double sum(double[] model, DoubleUnaryOperator f) {
        double sum = 0;
        for (int k = first; k < end; k++) {
            sum += sizes[found[k]] * f.applyAsDouble(model[region.places()[found[k]]]);
        }
        return sum;
    }

    /** For each node of the whole field, the share of the samples so far in which it belonged to the body. */
    public double[] probabilityMap() {
        double[] map = new double[region.field().size()];
        for (int node = 0; node < memberships.length; node++) {
            map[region.nodes()[node]] = (double) memberships[node] / samples;
        }
        return map;
    }

    /** The share of the samples so far that had no cell on the body's side of the threshold. */
    public double emptyShare() {
        return (double) empty / samples;
    }

    public double threshold() {
        return threshold;
    }

    public double largestCell() {
        return Arrays.stream(sizes).max().orElseThrow();
    }
}
