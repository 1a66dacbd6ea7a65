package dev.posterra.acoustic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads a field at points between cells, as Σ p(i) s(x − i) along each axis with s a windowed sinc of eight taps, and
 * adds sources there by the transpose. It is good to about 0.1 % an axis down to four cells a wavelength, and poor below.
 *
 * <p>The axes are interpolated one after another, and points share the values between stages. A carpet of receivers
 * then costs 24 taps each, not 512. An axis on which every point lies on a cell costs none.
 */
final class Probes {
    private static final int RADIUS = 4;
    private static final int TAPS = 2 * RADIUS;
    private static final double BETA = 6.3;

    /** Output j is the sum over its taps t of weights[t] times input inputs[t]. */
    private record Stage(int[] inputs, float[] weights) {}

    private record Spot(double plane, double row, double column) {
        static Spot of(Lattice lattice, Location location) {
            return new Spot(lattice.position(location, 0), lattice.position(location, 1), lattice.position(location, 2));
        }

        double along(int axis) {
            if (axis == Lattice.PLANE) {
                return plane;
            }
            return axis == Lattice.ROW ? row : column;
        }

        boolean isBetweenCells(int axis) {
            return along(axis) != Math.rint(along(axis));
        }

        Spot movedTo(int axis, double position) {
            return new Spot(axis == 0 ? position : plane, axis == 1 ? position : row, axis == 2 ? position : column);
        }
    }

    /** Two arrays for the values between stages. One thread's. */
    static final class Scratch {
        private final float[][] levels;

        Scratch(int length) {
            levels = new float[2][length];
        }
    }

    /** From the points towards the cells. */
    private final Stage[] stages;

    private final int[] cells;
    /** −1 for a cell that stands for its image above the free surface, and 0 on that surface. */
    private final float[] signs;

    Probes(Lattice lattice, List<Location> points) {
        List<Spot> spots = points.stream().map(point -> Spot.of(lattice, point)).toList();
        List<Stage> needed = new ArrayList<>();
        for (int axis = Lattice.COLUMN; axis >= 0; axis--) {
            if (anyBetweenCells(spots, axis)) {
                Map<Spot, Integer> inputs = new LinkedHashMap<>();
                needed.add(stage(spots, axis, inputs));
                spots = List.copyOf(inputs.keySet());
            }
        }
        stages = needed.toArray(Stage[]::new);
        cells = new int[spots.size()];
        signs = new float[spots.size()];
        for (int k = 0; k < cells.length; k++) {
            Spot spot = spots.get(k);
            cells[k] = lattice.index((int) Math.abs(spot.plane()), (int) Math.abs(spot.row()), (int) spot.column());
            signs[k] = lattice.medium.freeSurface() ? (float) Math.signum(spot.along(lattice.depthAxis)) : 1;
        }
    }

    /** An upper bound on the taps of all stages and the cells read, without making them. */
    static double tapBound(Lattice lattice, List<Location> points) {
        Set<Spot> lines = points.stream().map(point -> Spot.of(lattice, point)).collect(Collectors.toSet());
        double values = points.size();
        double cellsPerLine = 1;
        double taps = 0;
        for (int axis = Lattice.COLUMN; axis >= lattice.depthAxis; axis--) {
            boolean needed = anyBetweenCells(lines, axis);
            int along = axis;
            lines = lines.stream().map(spot -> spot.movedTo(along, 0)).collect(Collectors.toSet());
            cellsPerLine *= lattice.span(axis).nodes() + TAPS;
            if (needed) {
                taps += TAPS * values;
                values = Math.min(TAPS * values, lines.size() * cellsPerLine);
            }
        }
        return taps + values;
    }

    private static boolean anyBetweenCells(Collection<Spot> spots, int axis) {
        return spots.stream().anyMatch(spot -> spot.isBetweenCells(axis));
    }

    private static Stage stage(List<Spot> outputs, int axis, Map<Spot, Integer> inputs) {
        Stage stage = new Stage(new int[TAPS * outputs.size()], new float[TAPS * outputs.size()]);
        Map<Double, Float> weightByDistance = new HashMap<>();
        for (int tap = 0; tap < stage.inputs().length; tap++) {
            Spot output = outputs.get(tap / TAPS);
            double cell = Math.floor(output.along(axis)) + 1 - RADIUS + tap % TAPS;
            Spot input = output.isBetweenCells(axis) ? output.movedTo(axis, cell) : output;
            stage.inputs()[tap] = inputs.computeIfAbsent(input, unused -> inputs.size());
            stage.weights()[tap] = weightByDistance.computeIfAbsent(
                    output.along(axis) - cell, distance -> (float) Windows.kaiserSinc(distance, RADIUS, BETA));
        }
        return stage;
    }

    int scratchLength() {
        return Arrays.stream(stages).mapToInt(stage -> stage.inputs().length / TAPS).reduce(cells.length, Math::max);
    }

    /** Writes the field's value at each point to {@code values}, from {@code offset} on. */
    void read(float[] field, float[] values, int offset, Scratch scratch) {
        float[] in = scratch.levels[0];
        float[] out = scratch.levels[1];
        int count = cells.length;
        for (int k = 0; k < count; k++) {
            in[k] = signs[k] * field[cells[k]];
        }
        for (int s = stages.length - 1; s >= 0; s--) {
            int[] inputs = stages[s].inputs();
            float[] weights = stages[s].weights();
            count = inputs.length / TAPS;
            for (int j = 0; j < count; j++) {
                float sum = 0;
                for (int t = 0; t < TAPS; t++) {
                    sum += weights[j * TAPS + t] * in[inputs[j * TAPS + t]];
                }
                out[j] = sum;
            }
            float[] spent = in;
            in = out;
            out = spent;
        }
        System.arraycopy(in, 0, values, offset, count);
    }

    /** Adds to the field m times the transpose of {@link #read}, applied to the first of {@code values}. */
    void inject(float[] values, float[] m, float[] field, Scratch scratch) {
        float[] out = values;
        for (int s = 0; s < stages.length; s++) {
            int[] inputs = stages[s].inputs();
            float[] weights = stages[s].weights();
            float[] in = scratch.levels[s % 2];
            Arrays.fill(in, 0, s + 1 < stages.length ? stages[s + 1].inputs().length / TAPS : cells.length, 0);
            for (int j = 0; j < inputs.length / TAPS; j++) {
                float value = out[j];
                for (int t = 0; t < TAPS; t++) {
                    in[inputs[j * TAPS + t]] += weights[j * TAPS + t] * value;
                }
            }
            out = in;
        }
        for (int k = 0; k < cells.length; k++) {
            field[cells[k]] += signs[k] * m[cells[k]] * out[k];
        }
    }
}
