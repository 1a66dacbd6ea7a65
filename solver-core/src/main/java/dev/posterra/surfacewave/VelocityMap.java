package dev.posterra.surfacewave;

import dev.posterra.physics.Physics;
import java.util.Arrays;

/** The velocity of one measurement under every column of a model, and its derivatives by that column's Vs. */
final class VelocityMap {
    private static final double[] UNIT_WEIGHT = {1};

    final double[] velocities;

    private final int depths;
    /** Laid out as the model is. Keeping them spares the pull-back a second search for every root. */
    private final double[] kernels;
    /** A model of the dispersion physics: the thicknesses, then Vs. */
    private final double[] column;

    private final double[] byColumn;
    private final double[] velocity = new double[1];

    VelocityMap(Volume volume) {
        depths = volume.depth().count();
        velocities = new double[volume.medium().grid().size()];
        kernels = new double[volume.field().size()];
        column = new double[2 * depths - 1];
        byColumn = new double[column.length];
        for (int layer = 0; layer < depths - 1; layer++) {
            column[layer] = volume.thickness(layer);
        }
    }

    /** Returns whether every column has the mode. */
    boolean update(Physics.Solver dispersion, double[] model) {
        for (int node = 0; node < velocities.length; node++) {
            for (int z = 0; z < depths; z++) {
                column[depths - 1 + z] = model[z * velocities.length + node];
            }
            dispersion.predict(0, column, velocity);
            if (!(velocity[0] > 0)) {
                return false;
            }
            velocities[node] = velocity[0];
            Arrays.fill(byColumn, 0);
            dispersion.pullBack(UNIT_WEIGHT, byColumn);
            for (int z = 0; z < depths; z++) {
                kernels[z * velocities.length + node] = byColumn[depths - 1 + z];
            }
        }
        return true;
    }

    void pullBack(double[] byVelocity, double[] gradient) {
        for (int first = 0; first < kernels.length; first += velocities.length) {
            for (int node = 0; node < velocities.length; node++) {
                gradient[first + node] += byVelocity[node] * kernels[first + node];
            }
        }
    }
}
