package dev.posterra.acoustic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Reads a field at points between cells, as Σ p(i) s(x − i) along each axis with s a windowed sinc of eight taps, and
 * adds sources there by the transpose. It is good to about 0.1 % an axis down to four cells a wavelength, and poor below.
 *
 * <p>The planes and then the rows are interpolated a chunk of columns at a time, onto the lines on which the points lie.
 * Points share those lines, so a carpet of receivers costs about eight scalar taps each, not 512.
 */
final class Probes {
    private static final int RADIUS = 4;
    private static final int TAPS = 2 * RADIUS;
    private static final double BETA = 6.3;

    /** The chunk of columns from {@code column} on, at a fractional plane and row. */
    private record Chunk(double plane, double row, int column) {
        static final Comparator<Chunk> ORDER = Comparator.comparingDouble(Chunk::plane)
                .thenComparingDouble(Chunk::row)
                .thenComparingInt(Chunk::column);

        static Chunk around(Lattice lattice, Location point, int column) {
            return new Chunk(
                    lattice.position(point, Lattice.PLANE),
                    lattice.position(point, Lattice.ROW),
                    column - column % Lattice.CHUNK);
        }

        double along(int axis) {
            return axis == Lattice.PLANE ? plane : row;
        }

        Chunk movedTo(int axis, int cell) {
            return axis == Lattice.PLANE ? new Chunk(cell, row, column) : new Chunk(plane, cell, column);
        }
    }

    /** The chunk at outputs[t], among {@code length} values, gains weights[t] times the one at inputs[t]. */
    private record Stage(int length, int[] outputs, int[] inputs, float[] weights) {}

    /**
     * Upper bounds on what probes take, known without making them.
     *
     * @param scratch floats of one thread
     */
    record Size(double scalarTaps, double chunkTaps, double scratch) {
        double bytes() {
            return 8 * scalarTaps + 12 * chunkTaps;
        }
    }

    /** One thread's loops, and its values between stages. */
    static final class Scratch {
        private final WaveLoops loops;
        private final float[][] levels;

        Scratch(Collection<Probes> users, WaveLoops loops) {
            this.loops = loops;
            levels = new float[users.iterator().next().stages.length][];
            Arrays.setAll(
                    levels,
                    level -> new float
                            [users.stream()
                                    .mapToInt(user -> user.stages[level].length())
                                    .max()
                                    .orElseThrow()]);
        }
    }

    // The box around the points, in fractional cells.
    final double[] low = new double[3];
    final double[] high = new double[3];

    /** From the lines towards the field. */
    private final Stage[] stages;
    /** Each point's first tap among the lines. */
    private final int[] starts;
    /** Eight for each point, or none if every point lies on a column. */
    private final float[] weights;

    Probes(Lattice lattice, List<Location> points) {
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = Arrays.stream(positions(lattice, points, axis)).min().orElseThrow();
            high[axis] = Arrays.stream(positions(lattice, points, axis)).max().orElseThrow();
        }
        double[] columns = positions(lattice, points, Lattice.COLUMN);
        int taps = mostTaps(columns);
        Map<Chunk, Integer> level = new LinkedHashMap<>();
        for (Chunk chunk : lines(lattice, points, columns, taps)) {
            level.put(chunk, level.size() * Lattice.CHUNK);
        }
        Map<Double, Float> sincs = new HashMap<>();
        starts = new int[columns.length];
        weights = new float[taps == 1 ? 0 : TAPS * columns.length];
        for (int j = 0; j < columns.length; j++) {
            int first = firstTap(columns[j], taps);
            starts[j] = offset(level, Chunk.around(lattice, points.get(j), first)) + first % Lattice.CHUNK;
            for (int t = 0; taps > 1 && t < TAPS; t++) {
                weights[j * TAPS + t] = sincs.computeIfAbsent(columns[j] - first - t, Probes::sinc);
            }
        }
        List<Stage> made = new ArrayList<>();
        for (int axis = Lattice.ROW; axis >= lattice.depthAxis; axis--) {
            Map<Chunk, Integer> inputs = new LinkedHashMap<>();
            made.add(stage(lattice, axis, level.keySet(), inputs, sincs));
            level = inputs;
        }
        stages = made.toArray(Stage[]::new);
    }

    static Size size(Lattice lattice, List<Location> points) {
        double[] columns = positions(lattice, points, Lattice.COLUMN);
        SortedSet<Chunk> lines = lines(lattice, points, columns, mostTaps(columns));
        double taps = lines.stream().mapToDouble(chunk -> taps(chunk.row())).sum();
        double chunks = lines.size();
        if (lattice.depthAxis == Lattice.PLANE) {
            double[] planes =
                    lines.stream().mapToDouble(Chunk::plane).distinct().toArray();
            double perPlane = (lattice.span(Lattice.ROW).nodes() + TAPS) * ((double) lattice.rowPitch / Lattice.CHUNK);
            double onRows = Math.min(taps, planes.length * perPlane);
            chunks += onRows;
            taps += onRows * mostTaps(planes);
        }
        return new Size((double) mostTaps(columns) * columns.length, taps, chunks * Lattice.CHUNK);
    }

    private static double[] positions(Lattice lattice, List<Location> points, int axis) {
        return points.stream()
                .mapToDouble(point -> lattice.position(point, axis))
                .toArray();
    }

    /** In order, so that a point's taps are adjacent even where they span two chunks. */
    private static SortedSet<Chunk> lines(Lattice lattice, List<Location> points, double[] columns, int taps) {
        SortedSet<Chunk> lines = new TreeSet<>(Chunk.ORDER);
        for (int j = 0; j < columns.length; j++) {
            int first = firstTap(columns[j], taps);
            lines.add(Chunk.around(lattice, points.get(j), first));
            lines.add(Chunk.around(lattice, points.get(j), first + taps - 1));
        }
        return lines;
    }

    /** Along the depth axis, which comes last, the inputs are the field's own chunks. Otherwise it numbers them. */
    private static Stage stage(
            Lattice lattice, int axis, Collection<Chunk> chunks, Map<Chunk, Integer> inputs, Map<Double, Float> sincs) {
        int count = chunks.stream().mapToInt(chunk -> taps(chunk.along(axis))).sum();
        Stage stage = new Stage(chunks.size() * Lattice.CHUNK, new int[count], new int[count], new float[count]);
        int tap = 0;
        int output = 0;
        for (Chunk chunk : chunks) {
            double position = chunk.along(axis);
            for (int t = 0; t < taps(position); t++, tap++) {
                int cell = firstTap(position, taps(position)) + t;
                stage.outputs()[tap] = output;
                stage.weights()[tap] = sincs.computeIfAbsent(position - cell, Probes::sinc);
                if (axis == lattice.depthAxis) {
                    // Only a free surface has taps above the lattice. They stand for their images.
                    Chunk input = chunk.movedTo(axis, Math.abs(cell));
                    stage.inputs()[tap] = lattice.index((int) input.plane(), (int) input.row(), input.column());
                    stage.weights()[tap] *= (float) Integer.signum(cell);
                } else {
                    stage.inputs()[tap] = offset(inputs, chunk.movedTo(axis, cell));
                }
            }
            output += Lattice.CHUNK;
        }
        return stage;
    }

    private static int offset(Map<Chunk, Integer> level, Chunk chunk) {
        return level.computeIfAbsent(chunk, unused -> level.size() * Lattice.CHUNK);
    }

    private static int taps(double position) {
        return position == Math.rint(position) ? 1 : TAPS;
    }

    private static int mostTaps(double[] positions) {
        return Arrays.stream(positions).mapToInt(Probes::taps).max().orElseThrow();
    }

    private static int firstTap(double position, int taps) {
        return (int) position - (taps - 1) / 2;
    }

    private static float sinc(double distance) {
        return (float) Windows.kaiserSinc(distance, RADIUS, BETA);
    }

    /** Writes the present level's value at each point to {@code values}, from {@code offset} on. */
    void read(FieldMemory field, float[] values, int offset, Scratch scratch) {
        float[] in = field.values;
        int origin = field.present;
        for (int s = stages.length - 1; s >= 0; s--) {
            Stage stage = stages[s];
            Arrays.fill(scratch.levels[s], 0, stage.length(), 0);
            scratch.loops.addChunks(stage.weights(), in, origin, stage.inputs(), scratch.levels[s], stage.outputs());
            in = scratch.levels[s];
            origin = 0;
        }
        for (int j = 0; j < starts.length; j++) {
            values[offset + j] = weights.length == 0 ? in[starts[j]] : between(j, in);
        }
    }

    private float between(int point, float[] lines) {
        float sum = 0;
        for (int t = 0; t < TAPS; t++) {
            sum += weights[point * TAPS + t] * lines[starts[point] + t];
        }
        return sum;
    }

    /** Adds to the present level m times the transpose of {@link #read}, applied to values from {@code offset} on. */
    void inject(float sign, float[] values, int offset, FieldMemory field, Scratch scratch) {
        float[] out = scratch.levels[0];
        Arrays.fill(out, 0, stages[0].length(), 0);
        for (int j = 0; j < starts.length; j++) {
            if (weights.length == 0) {
                out[starts[j]] += sign * values[offset + j];
            } else {
                spread(j, sign * values[offset + j], out);
            }
        }
        for (int s = 1; s < stages.length; s++) {
            Stage stage = stages[s - 1];
            Arrays.fill(scratch.levels[s], 0, stages[s].length(), 0);
            scratch.loops.addChunks(stage.weights(), out, 0, stage.outputs(), scratch.levels[s], stage.inputs());
            out = scratch.levels[s];
        }
        Stage last = stages[stages.length - 1];
        scratch.loops.injectChunks(last.weights(), out, last.outputs(), field, last.inputs());
    }

    private void spread(int point, float value, float[] lines) {
        int start = starts[point];
        for (int t = 0; t < TAPS; t++) {
            lines[start + t] += weights[point * TAPS + t] * value;
        }
    }
}
