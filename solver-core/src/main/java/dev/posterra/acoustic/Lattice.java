package dev.posterra.acoustic;

import dev.posterra.grid.Axis;

/**
 * The solver's cells, as planes of rows of columns in one flat array. A 2-D medium is one plane, whose rows are depths.
 *
 * <p>A wall of zeros as wide as the stencil's radius surrounds the cells. Consecutive rows each hold half of the wall
 * between them, and a row is a whole number of vectors, so that one loop can run over many rows. The velocity is zero in
 * the wall, which keeps the field zero there.
 */
final class Lattice {
    static final int PLANE = 0;
    static final int ROW = 1;
    static final int COLUMN = 2;

    /** Floats in the widest vector. Every loop's length is a multiple of it. */
    static final int CHUNK = 16;

    /** The longest array that every JVM allows, with room for an index past its end. */
    static final int MAX_LENGTH = Integer.MAX_VALUE - 1024;

    private static final int MAX_NODES = 1 << 20;

    final AcousticMedium medium;
    final int radius;
    /** The first axis in use. */
    final int depthAxis;

    final int rowPitch;
    private final long planePitch;
    private final Span[] spans = {Span.FLAT, Span.FLAT, Span.FLAT};

    Lattice(AcousticMedium medium) {
        this.medium = medium;
        radius = medium.spaceOrder() / 2;
        int thickness = thickness(medium);
        depthAxis = 3 - medium.dimensions();
        for (int axis = depthAxis; axis <= COLUMN; axis++) {
            Axis nodes = medium.grid().axis(axis - depthAxis);
            if (nodes.count() > MAX_NODES) {
                throw new IllegalArgumentException("An acoustic grid has at most " + MAX_NODES + " nodes on an axis");
            }
            int before = axis == depthAxis && medium.freeSurface() ? 0 : thickness;
            spans[axis] = axis == COLUMN
                    ? columns(nodes, thickness, radius)
                    : new Span(0, thickness, before, nodes.count(), before + nodes.count() + thickness, nodes.step());
        }
        rowPitch = spans[COLUMN].count();
        planePitch = (long) rowPitch * (spans[ROW].count() + radius);
    }

    /** Long offsets need thick layers, because their waves graze the top. A small grid is mostly layer. */
    private static int thickness(AcousticMedium medium) {
        int longest = longestAxis(medium);
        if (longest <= 64) {
            return 8;
        }
        return longest <= 256 ? 10 : 12;
    }

    static int longestAxis(AcousticMedium medium) {
        return medium.grid().axes().stream().mapToInt(Axis::count).max().orElseThrow();
    }

    private static Span columns(Axis nodes, int wanted, int radius) {
        int wall = radius / 2;
        int thickness = Math.min(wanted, CHUNK - wall - radius);
        int before = wall + thickness;
        return new Span(wall, thickness, before, nodes.count(), wholeChunks(nodes.count() + 2 * before), nodes.step());
    }

    static int wholeChunks(int count) {
        return (count + CHUNK - 1) / CHUNK * CHUNK;
    }

    Span span(int axis) {
        return spans[axis];
    }

    /** The cells at an end of the plane or row axis that a layer there reads or changes. */
    int layerReach(int axis) {
        return spans[axis].thickness() + radius;
    }

    /** The cells that a step updates. */
    long cellCount() {
        return (long) spans[PLANE].count() * spans[ROW].count() * spans[COLUMN].count();
    }

    /** Of a field's array. Indices are valid only while this is at most {@link #MAX_LENGTH}. */
    long length() {
        return planePitch * (spans[PLANE].count() + 2L * wallPlanes()) + (long) radius * rowPitch;
    }

    float[] newField() {
        return new float[Math.toIntExact(length())];
    }

    int stride(int axis) {
        if (axis == PLANE) {
            return (int) planePitch;
        }
        return axis == ROW ? rowPitch : 1;
    }

    int index(int plane, int row, int column) {
        return (plane + wallPlanes()) * (int) planePitch + (row + radius) * rowPitch + column;
    }

    /** The fractional cell of a point along an axis. */
    double position(Location location, int axis) {
        if (axis < depthAxis) {
            return 0;
        }
        int ofGrid = axis - depthAxis;
        double node = medium.grid().axis(ofGrid).position(medium.coordinate(location, ofGrid));
        // Rounding in the coordinates must not turn one tap into eight.
        return spans[axis].before() + (Math.abs(node - Math.rint(node)) < 1e-6 ? Math.rint(node) : node);
    }

    private int wallPlanes() {
        return depthAxis == PLANE ? radius : 0;
    }
}
