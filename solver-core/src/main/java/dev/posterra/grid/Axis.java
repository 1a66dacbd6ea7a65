package dev.posterra.grid;

import dev.posterra.Internal;

/** Evenly spaced, ascending node coordinates: {@code start + i * step} for {@code 0 <= i < count}. */
public record Axis(String name, String unit, double start, double step, int count) {
    /** In cells. A step such as 1/3 is written rounded, which must not push a station off the last node. */
    private static final double EDGE_TOLERANCE = 1e-4;

    public Axis {
        if (!Double.isFinite(start) || !Double.isFinite(step) || step <= 0 || count < 1) {
            throw new IllegalArgumentException("Axis " + name + " needs a finite start, a positive step and a node");
        }
    }

    /** An axis that only numbers its nodes, such as the layers of a column. */
    public static Axis indices(String name, int count) {
        return new Axis(name, "", 0, 1, count);
    }

    public double coordinate(int index) {
        return start + index * step;
    }

    public double end() {
        return coordinate(count - 1);
    }

    public boolean contains(double coordinate) {
        double position = (coordinate - start) / step;
        return position >= -EDGE_TOLERANCE && position <= count - 1 + EDGE_TOLERANCE;
    }

    /** The fractional node index of a coordinate, held within the axis. */
    @Internal
    public double position(double coordinate) {
        return Math.max(0, Math.min(count - 1, (coordinate - start) / step));
    }

    /** The same extent with {@code factor} cells for each one of this axis. */
    @Internal
    public Axis refined(int factor) {
        return new Axis(name, unit, start, step / factor, Math.addExact(Math.multiplyExact(count - 1, factor), 1));
    }
}
