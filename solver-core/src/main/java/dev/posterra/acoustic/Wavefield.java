package dev.posterra.acoustic;

import java.util.ArrayList;
import java.util.List;

/**
 * Leapfrog steps pⁿ⁺¹ = 2pⁿ − pⁿ⁻¹ + m T pⁿ, where m = (c / V)² and T is (V Δt)² ∇² with its absorbing layers, or the
 * same with Tᵀ. It is second order in time, which speeds high frequencies up by (ω Δt)² / 24.
 */
final class Wavefield {
    /** The planes of a tile that two steps work on, about thirty, stay in the second cache. */
    private static final int TILE_CELLS = 5300;

    private static final int LEAST_TILE_ROWS = 8;
    private static final Region NOWHERE = new Region();

    /** Work on some cells of the present level that shares a step's pass through the cache. */
    interface Visitor {
        Visitor NONE = (from, to) -> {};

        void visit(int from, int to);
    }

    final FieldMemory memory;

    private final Lattice lattice;
    private final boolean adjoint;
    private final Laplacian laplacian;
    private final WaveLoops loops;
    private final AbsorbingLayer[] layers;
    private final Region tile = new Region();

    Wavefield(Scheme scheme, WaveKernel kernel, boolean adjoint) {
        this.adjoint = adjoint;
        lattice = scheme.lattice();
        loops = kernel.loops();
        double step = scheme.timeline().step();
        double frequency = scheme.band().median();
        laplacian = new Laplacian(lattice, step);
        memory = new FieldMemory(lattice, kernel);
        List<AbsorbingLayer> sides = new ArrayList<>();
        sides.add(new RowEnds(lattice, step, frequency, kernel.layerLoops()));
        long slot = RowEnds.filterLength(lattice);
        for (int axis = lattice.depthAxis; axis < Lattice.COLUMN; axis++) {
            LayerProfile profile = Slab.profile(lattice, axis, step, frequency);
            for (boolean far : new boolean[] {false, true}) {
                if (far || lattice.span(axis).before() > 0) {
                    sides.add(new Slab(lattice, axis, far, Math.toIntExact(slot), profile, kernel.layerLoops()));
                    slot += Slab.filterLength(lattice, axis);
                }
            }
        }
        layers = sides.toArray(AbsorbingLayer[]::new);
    }

    void step(Region region, Visitor visitor) {
        sweep(region, visitor, NOWHERE, Visitor.NONE);
        memory.swapLevels();
    }

    /**
     * The same bits as two steps, for one pass through memory. The second follows the first by the stencil's radius, and
     * overwrites what that has finished with.
     */
    void stepTwice(Region first, Visitor firstVisitor, Region second, Visitor secondVisitor) {
        if (first.isEmpty()) {
            memory.swapLevels();
            step(second, secondVisitor);
        } else {
            sweep(first, firstVisitor, second, secondVisitor);
        }
    }

    private void sweep(Region first, Visitor firstVisitor, Region second, Visitor secondVisitor) {
        if (first.isEmpty()) {
            return;
        }
        int secondRow = 0;
        for (int row = first.from[Lattice.ROW], end; row < first.to[Lattice.ROW]; row = end) {
            end = endOfTile(first, row);
            int secondEnd = settled(first, Lattice.ROW, end);
            int secondPlane = second.from[Lattice.PLANE];
            for (int plane = first.from[Lattice.PLANE]; plane < first.to[Lattice.PLANE]; plane++) {
                tile.slice(first, plane, row, end);
                update(firstVisitor);
                int planes = Math.min(second.to[Lattice.PLANE], settled(first, Lattice.PLANE, plane + 1));
                memory.swapLevels();
                for (; secondPlane < planes; secondPlane++) {
                    tile.slice(second, secondPlane, secondRow, secondEnd);
                    update(secondVisitor);
                }
                memory.swapLevels();
            }
            secondRow = secondEnd;
        }
    }

    /** Neither step's tiles may cut a layer: that would change the order in which a corner's terms are summed. */
    private int endOfTile(Region region, int row) {
        int layer = lattice.layerReach(Lattice.ROW);
        int rows = Math.max(LEAST_TILE_ROWS, TILE_CELLS / region.size(Lattice.COLUMN));
        int end = Math.max(row + rows, layer + lattice.radius);
        return end > lattice.span(Lattice.ROW).count() - layer ? region.to[Lattice.ROW] : end;
    }

    /** How far the second step may go along an axis, when the first has come to {@code end}. Layers act last. */
    private int settled(Region first, int axis, int end) {
        if (end >= first.to[axis]) {
            return Integer.MAX_VALUE;
        }
        int layer = lattice.layerReach(axis);
        return end < layer ? 0 : Math.min(end, lattice.span(axis).count() - layer) - lattice.radius;
    }

    private void update(Visitor visitor) {
        if (tile.isEmpty()) {
            return;
        }
        if (lattice.medium.freeSurface() && tile.from[lattice.depthAxis] == 0) {
            mirror();
        }
        leap(visitor);
        for (AbsorbingLayer layer : layers) {
            layer.absorb(tile, memory, adjoint);
        }
    }

    private void leap(Visitor visitor) {
        int width = tile.size(Lattice.COLUMN);
        int rowsPerRun = width == lattice.rowPitch ? tile.size(Lattice.ROW) : 1;
        for (int row = tile.from[Lattice.ROW]; row < tile.to[Lattice.ROW]; row += rowsPerRun) {
            int from = lattice.index(tile.from[Lattice.PLANE], row, tile.from[Lattice.COLUMN]);
            int to = from + rowsPerRun * width;
            loops.leap(laplacian, memory, from, to);
            visitor.visit(from, to);
        }
    }

    /** A field that is odd about the surface vanishes on it. This fills the wall above the tile. */
    private void mirror() {
        int surface = memory.present + lattice.index(0, tile.from[Lattice.ROW], 0);
        int stride = lattice.stride(lattice.depthAxis);
        int rows = lattice.depthAxis == Lattice.PLANE ? tile.size(Lattice.ROW) : 1;
        for (int k = 1; k < lattice.radius; k++) {
            loops.negate(memory.values, surface + k * stride, surface - k * stride, rows * lattice.rowPitch);
        }
    }
}
