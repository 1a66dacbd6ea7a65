package dev.posterra.surfacewave;

import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.Layering;
import dev.posterra.dispersion.VpRule;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.traveltime.Medium;

/**
 * How a three-dimensional model of Vs is laid out.
 *
 * @param depth the nodes below the surface, positive down
 * @param medium the horizontal nodes, and how a map of velocities on them is solved
 * @param lengthUnit {@code m} or {@code km}
 */
public record Volume(Axis depth, Medium medium, String lengthUnit, VpRule vp, DensityRule density) {
    public Volume {
        if (depth.start() < 0) {
            throw new IllegalArgumentException("Depths must start at the surface or below, not at " + depth.start());
        }
    }

    /** Vs over (z, y, x) or (z, latitude, longitude). */
    public Field field() {
        return new Field(
                Layering.VS,
                lengthUnit + "/s",
                Grid.of(depth, medium.grid().axis(0), medium.grid().axis(1)));
    }

    Layering layering() {
        return new Layering(depth.count(), lengthUnit, vp, density, null);
    }

    /** Interfaces lie midway between nodes. */
    double thickness(int layer) {
        return layer == 0 ? depth.start() + depth.step() / 2 : depth.step();
    }
}
