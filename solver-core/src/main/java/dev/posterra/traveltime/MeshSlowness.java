package dev.posterra.traveltime;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.Arrays;

/** The slowness on the mesh, s = 1 / (B_y V B_xᵀ), from node velocities V. */
final class MeshSlowness implements Slowness {
    private static final int TAPS = 4;

    private final double[] values;

    private final Taps alongY;
    private final Taps alongX;
    private final int modelColumns;
    /** Each model row, refined along x. */
    private final double[][] refinedRows;

    private final double[] line;
    private final double[] model;
    private boolean physical;

    MeshSlowness(Grid grid, Interpolation interpolation, int refinement) {
        alongY = new Taps(grid.axis(0), interpolation, refinement);
        alongX = new Taps(grid.axis(1), interpolation, refinement);
        modelColumns = grid.axis(1).count();
        refinedRows = new double[grid.axis(0).count()][alongX.count];
        line = new double[alongX.count];
        values = new double[alongY.count * alongX.count];
        model = new double[grid.size()];
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public boolean update(double[] velocity) {
        // The parts of one model usually come one after another.
        if (Arrays.equals(velocity, model)) {
            return physical;
        }
        System.arraycopy(velocity, 0, model, 0, model.length);
        physical = true;
        for (double value : model) {
            physical &= value > 0 && value < Double.POSITIVE_INFINITY;
        }
        if (physical) {
            refineAlongX();
            refineAlongY();
        }
        return physical;
    }

    private void refineAlongX() {
        for (int i = 0; i < refinedRows.length; i++) {
            for (int j = 0; j < line.length; j++) {
                double sum = 0;
                for (int tap = TAPS * j; tap < TAPS * (j + 1); tap++) {
                    sum += alongX.weights[tap] * model[i * modelColumns + alongX.nodes[tap]];
                }
                refinedRows[i][j] = sum;
            }
        }
    }

    private void refineAlongY() {
        for (int i = 0; i < alongY.count; i++) {
            Arrays.fill(line, 0);
            for (int tap = TAPS * i; tap < TAPS * (i + 1); tap++) {
                addScaled(alongY.weights[tap], refinedRows[alongY.nodes[tap]], line);
            }
            for (int j = 0; j < line.length; j++) {
                line[j] = 1 / line[j];
            }
            System.arraycopy(line, 0, values, i * line.length, line.length);
        }
    }

    @Override
    public void pullBack(double[] bySlowness, double[] byVelocity) {
        for (double[] row : refinedRows) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < alongY.count; i++) {
            for (int j = 0, node = i * line.length; j < line.length; j++, node++) {
                line[j] = -bySlowness[node] * values[node] * values[node];
            }
            for (int tap = TAPS * i; tap < TAPS * (i + 1); tap++) {
                addScaled(alongY.weights[tap], line, refinedRows[alongY.nodes[tap]]);
            }
        }
        for (int i = 0; i < refinedRows.length; i++) {
            for (int j = 0; j < line.length; j++) {
                double amount = refinedRows[i][j];
                if (amount != 0) {
                    for (int tap = TAPS * j; tap < TAPS * (j + 1); tap++) {
                        byVelocity[i * modelColumns + alongX.nodes[tap]] += alongX.weights[tap] * amount;
                    }
                }
            }
        }
    }

    private static void addScaled(double scale, double[] from, double[] to) {
        for (int j = 0; j < to.length; j++) {
            to[j] += scale * from[j];
        }
    }

    /** The model nodes and weights behind each mesh node of one axis. */
    private static final class Taps {
        final int count;
        final int[] nodes;
        final double[] weights;

        Taps(Axis axis, Interpolation interpolation, int refinement) {
            count = axis.refined(refinement).count();
            nodes = new int[TAPS * count];
            weights = new double[TAPS * count];
            for (int k = 0; k < count; k++) {
                double fraction = (double) (k % refinement) / refinement;
                System.arraycopy(interpolation.weights(fraction), 0, weights, TAPS * k, TAPS);
                for (int tap = 0; tap < TAPS; tap++) {
                    nodes[TAPS * k + tap] = Math.max(0, Math.min(axis.count() - 1, k / refinement - 1 + tap));
                }
            }
        }
    }
}
