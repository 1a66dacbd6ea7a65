package dev.posterra.benchmarks;

import dev.posterra.acoustic.AcousticMedium;
import dev.posterra.acoustic.AcousticPhysics;
import dev.posterra.acoustic.AcousticSurvey;
import dev.posterra.acoustic.Location;
import dev.posterra.acoustic.ShotLayout;
import dev.posterra.acoustic.Storage;
import dev.posterra.acoustic.Wavelet;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Acoustic shots to time. Velocity rises linearly with depth, every edge absorbs, the source is under the middle of the
 * surface, and a receiver over every column of nodes records every step.
 */
public enum ShotProblem {
    SECTION(4, 20, 0.002, 2001, 10, 1500, 4500, 110, 1, 250),
    VOLUME(8, 50, 0.003, 1000, 5, 2500, 6000, 63, 101, 101),
    /** Ten times the nodes of {@link #SECTION}, with a record that grows as its sides do. */
    LARGE_SECTION(4, 20, 0.002, 6325, 10, 1500, 4500, 348, 1, 790),
    /** A tenth of the nodes of {@link #VOLUME}, likewise. */
    MEDIUM_VOLUME(8, 50, 0.003, 464, 5, 2500, 6000, 29, 47, 47),
    SMALL_SECTION(4, 20, 0.002, 600, 10, 1500, 4500, 40, 1, 80),
    SMALL_VOLUME(4, 50, 0.004, 300, 5, 2500, 5000, 16, 24, 24);

    /** A prior allows more than the truth needs. */
    private static final double BOUND_OVER_FASTEST = 1.15;

    private static final long BYTES_PER_THREAD = 1_800_000_000L;

    private final int order;
    private final double spacing;
    private final double step;
    private final int samples;
    private final double frequency;
    private final double slowest;
    private final double fastest;
    private final int depths;
    private final int rows;
    private final int columns;

    ShotProblem(
            int order,
            double spacing,
            double step,
            int samples,
            double frequency,
            double slowest,
            double fastest,
            int depths,
            int rows,
            int columns) {
        this.order = order;
        this.spacing = spacing;
        this.step = step;
        this.samples = samples;
        this.frequency = frequency;
        this.slowest = slowest;
        this.fastest = fastest;
        this.depths = depths;
        this.rows = rows;
        this.columns = columns;
    }

    /** The same shot {@code shots} times, with its points {@code shift} of a cell off the nodes on every axis. */
    public AcousticPhysics physics(int shots, double shift) {
        Grid grid = rows == 1
                ? Grid.of(axis("z", depths), axis("x", columns))
                : Grid.of(axis("z", depths), axis("y", rows), axis("x", columns));
        List<Location> receivers = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                receivers.add(near(row, column, shift));
            }
        }
        ShotLayout shot = new ShotLayout(near(rows / 2, columns / 2, shift), receivers);
        return new AcousticPhysics(
                new AcousticMedium(grid, "m", BOUND_OVER_FASTEST * fastest, order, false),
                new AcousticSurvey(
                        Collections.nCopies(shots, shot),
                        new Wavelet.Ricker(frequency, 1.5 / frequency),
                        new Axis("time", "s", 0, step, samples)),
                Storage.forGradients(BYTES_PER_THREAD));
    }

    public double[] model() {
        return IntStream.range(0, depths * rows * columns)
                .map(node -> node / (rows * columns))
                .mapToDouble(depth -> slowest + (fastest - slowest) * depth / (depths - 1))
                .toArray();
    }

    private Axis axis(String name, int count) {
        return new Axis(name, "m", 0, spacing, count);
    }

    private Location near(int row, int column, double shift) {
        return new Location(
                spacing * Math.min(columns - 1, column + shift),
                spacing * Math.min(rows - 1, row + shift),
                spacing * (1 + shift));
    }
}
