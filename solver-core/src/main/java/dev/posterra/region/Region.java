package dev.posterra.region;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The part of a box that lies in a polygon, if there is one. The box is open along an axis that it does not name. */
public record Region(Map<String, Span> box, Optional<Polygon> polygon) {
    public static final Region EVERYWHERE = of(Map.of());

    public Region {
        box = Map.copyOf(box);
    }

    public static Region of(Map<String, Span> box) {
        return new Region(box, Optional.empty());
    }

    /** The nodes that it holds, ascending. */
    @Internal
    public int[] nodes(Grid grid) {
        Lattice lattice = new Lattice(grid.shape());
        int[] nodes = {0};
        for (int k = 0; k < grid.axes().size(); k++) {
            Axis axis = grid.axis(k);
            Span span = box.get(axis.name());
            int[] held = (span == null ? IntStream.range(0, axis.count()) : span.on(axis).stream()).toArray();
            int[] outer = nodes;
            int stride = lattice.stride(k);
            nodes = new int[outer.length * held.length];
            Arrays.setAll(nodes, i -> outer[i / held.length] + stride * held[i % held.length]);
        }
        return polygon.isEmpty()
                ? nodes
                : Arrays.stream(nodes).filter(polygon.get().on(grid)).toArray();
    }
}
