package dev.posterra.acoustic;

import java.util.ArrayList;
import java.util.List;

/**
 * Leapfrog steps pⁿ⁺¹ = 2pⁿ − pⁿ⁻¹ + m T pⁿ, where m = (c / V)² and T is (V Δt)² ∇² with its absorbing layers, or the
 * same with Tᵀ. It is second order in time, which speeds high frequencies up by (ω Δt)² / 24.
 */
final class Wavefield {
    /** The nine planes around a tile stay in the second cache. Smaller tiles lose more to prefetching than they gain. */
    private static final int TILE_CELLS = 8192;

    private static final int LEAST_TILE_ROWS = 8;

    /** Work on some cells of the present level that shares a step's pass through the cache. */
    interface Visitor {
        Visitor NONE = (from, to) -> {};

        void visit(int from, int to);
    }

    /** Sources are added to its present level after a step. */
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
        memory = new FieldMemory(lattice, loops);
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
        if (!region.isEmpty()) {
            sweep(region, visitor);
        }
        memory.swapLevels();
    }

    private void sweep(Region region, Visitor visitor) {
        if (lattice.medium.freeSurface()) {
            mirror();
        }
        int rows = Math.max(LEAST_TILE_ROWS, TILE_CELLS / region.size(Lattice.COLUMN));
        for (int row = region.from[Lattice.ROW]; row < region.to[Lattice.ROW]; row += rows) {
            for (int plane = region.from[Lattice.PLANE]; plane < region.to[Lattice.PLANE]; plane++) {
                tile.slice(region, plane, row, rows);
                leap(visitor);
                for (AbsorbingLayer layer : layers) {
                    layer.absorb(tile, memory, adjoint);
                }
            }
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

    /** A field that is odd about the surface vanishes on it. */
    private void mirror() {
        int surface = memory.present + lattice.index(0, 0, 0);
        int stride = lattice.stride(lattice.depthAxis);
        for (int k = 1; k < lattice.radius; k++) {
            loops.negate(memory.values, surface + k * stride, surface - k * stride, stride);
        }
    }
}
