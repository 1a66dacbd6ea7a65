package dev.posterra.region;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Between the flat numbers of a grid's nodes and their indices along its axes. */
@Internal
public final class Lattice {
    public static final String DEPTH = "z";
    public static final String LATITUDE = "lat";
    static final String LONGITUDE = "lon";

    private final int[] shape;
    private final int[] strides;

    public Lattice(int... shape) {
        this.shape = shape.clone();
        strides = new int[shape.length];
        for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
            strides[axis] = stride;
        }
    }

    public int index(int node, int axis) {
        return node / strides[axis] % shape[axis];
    }

    public int stride(int axis) {
        return strides[axis];
    }

    /** The node whose index along each axis is given. */
    public int node(IntUnaryOperator indexByAxis) {
        int node = 0;
        for (int axis = 0; axis < strides.length; axis++) {
            node += strides[axis] * indexByAxis.applyAsInt(axis);
        }
        return node;
    }

    public static List<String> names(Grid grid) {
        return grid.axes().stream().map(Axis::name).toList();
    }

    /** The index of the nearest node, or −1 if the coordinate is off the axis. */
    public static int nearest(Axis axis, double coordinate) {
        for (double turn : turns(axis)) {
            if (axis.contains(coordinate + turn)) {
                return (int) Math.round(axis.position(coordinate + turn));
            }
        }
        return -1;
    }

    /** What can be added to a coordinate without moving the place, so that 185° finds −175°. */
    static double[] turns(Axis axis) {
        return axis.name().equals(LONGITUDE) ? new double[] {0, -360, 360} : new double[] {0};
    }
}
