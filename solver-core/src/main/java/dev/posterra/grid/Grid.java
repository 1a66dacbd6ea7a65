package dev.posterra.grid;

import java.util.Arrays;
import java.util.List;

/** A product of axes. Flat arrays run over it in C order: the last axis is the fastest. */
public record Grid(List<Axis> axes) {
    public Grid {
        if (axes.isEmpty()) {
            throw new IllegalArgumentException("A grid needs an axis");
        }
        axes = List.copyOf(axes);
    }

    public static Grid of(Axis... axes) {
        return new Grid(List.of(axes));
    }

    public Axis axis(int index) {
        return axes.get(index);
    }

    public int[] shape() {
        return axes.stream().mapToInt(Axis::count).toArray();
    }

    public int size() {
        return Arrays.stream(shape()).reduce(1, Math::multiplyExact);
    }
}
