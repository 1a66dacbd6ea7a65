package dev.posterra.acoustic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Leapfrog steps pⁿ⁺¹ = 2pⁿ − pⁿ⁻¹ + m T pⁿ, where m = (c / V)² and T is (V Δt)² ∇² with its absorbing layers, or the
 * same with Tᵀ. It is second order in time, which speeds high frequencies up by (ω Δt)² / 24.
 */
final class Wavefield {
    /** A tile stays in the nearest cache for all its loops, and the nine planes around it in the next. */
    private static final int TILE_CELLS = 4096;

    /** Work on the present field that shares a step's pass through the cache. */
    interface Visitor {
        Visitor NONE = (field, from, to) -> {};

        void visit(float[] field, int from, int to);
    }

    private final Lattice lattice;
    private final Laplacian laplacian;
    private final WaveLoops loops;
    private final AbsorbingLayer[] layers;
    private final Region tile = new Region();
    private float[] present;
    private float[] other;

    Wavefield(Lattice lattice, double step, double highestFrequency, WaveLoops loops) {
        this.lattice = lattice;
        this.loops = loops;
        laplacian = new Laplacian(lattice, step);
        present = lattice.newField();
        other = lattice.newField();
        List<AbsorbingLayer> sides = new ArrayList<>();
        for (int axis = lattice.depthAxis; axis < 3; axis++) {
            for (boolean far : new boolean[] {false, true}) {
                if (axis == Lattice.COLUMN) {
                    sides.add(new ColumnLayer(lattice, far, step, highestFrequency, loops));
                } else if (far || lattice.span(axis).before() > 0) {
                    sides.add(new SlabLayer(lattice, axis, far, step, highestFrequency, loops));
                }
            }
        }
        layers = sides.toArray(AbsorbingLayer[]::new);
    }

    static double bytes(Lattice lattice) {
        double floats = 2.0 * lattice.length() + 2 * ColumnLayer.floats(lattice);
        for (int axis = lattice.depthAxis; axis < Lattice.COLUMN; axis++) {
            floats += (lattice.span(axis).before() > 0 ? 2.0 : 1.0) * SlabLayer.floats(lattice, axis);
        }
        return Float.BYTES * floats;
    }

    /** Sources are added to this after a step. */
    float[] present() {
        return present;
    }

    void clear() {
        Arrays.fill(present, 0);
        Arrays.fill(other, 0);
        for (AbsorbingLayer layer : layers) {
            Arrays.fill(layer.memory(), 0);
        }
    }

    void copyFrom(Wavefield source) {
        System.arraycopy(source.present, 0, present, 0, present.length);
        System.arraycopy(source.other, 0, other, 0, other.length);
        for (int k = 0; k < layers.length; k++) {
            float[] memory = layers[k].memory();
            System.arraycopy(source.layers[k].memory(), 0, memory, 0, memory.length);
        }
    }

    void step(float[] m, Region region, Visitor visitor) {
        sweep(m, region, visitor, false);
    }

    void stepAdjoint(float[] m, Region region, Visitor visitor) {
        sweep(m, region, visitor, true);
    }

    private void sweep(float[] m, Region region, Visitor visitor, boolean adjoint) {
        if (lattice.medium.freeSurface()) {
            mirror();
        }
        int rows = Math.max(8, TILE_CELLS / region.size(Lattice.COLUMN));
        for (int row = region.from[Lattice.ROW]; row < region.to[Lattice.ROW]; row += rows) {
            for (int plane = region.from[Lattice.PLANE]; plane < region.to[Lattice.PLANE]; plane++) {
                tile.slice(region, plane, row, rows);
                leap(m, visitor);
                for (AbsorbingLayer layer : layers) {
 layer.absorb(tile, m, present, other, adjoint);
}
            }
        }
        float[] next = other;
        other = present;
        present = next;
    }

    private void leap(float[] m, Visitor visitor) {
        int width = tile.size(Lattice.COLUMN);
        int rowsPerRun = width == lattice.rowPitch ? tile.size(Lattice.ROW) : 1;
        for (int row = tile.from[Lattice.ROW]; row < tile.to[Lattice.ROW]; row += rowsPerRun) {
            int from = lattice.index(tile.from[Lattice.PLANE], row, tile.from[Lattice.COLUMN]);
            int to = from + rowsPerRun * width;
            loops.leap(laplacian, m, present, other, from, to);
            visitor.visit(present, from, to);
        }
    }

    /** A field that is odd about the surface vanishes on it. */
    private void mirror() {
        int surface = lattice.index(0, 0, 0);
        int stride = lattice.stride(lattice.depthAxis);
        for (int k = 1; k < lattice.radius; k++) {
            int above = surface - k * stride;
            int below = surface + k * stride;
            for (int i = 0; i < stride; i++) {
                present[above + i] = -present[below + i];
            }
        }
    }
}
