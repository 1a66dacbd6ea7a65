package dev.posterra.dispersion;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a model describes a stack of layers.
 *
 * @param layers the solid layers from the top down, the half-space included
 * @param lengthUnit {@code m} or {@code km}
 * @param vp null makes Vp a field
 * @param density null makes the density a field
 */
public record Layering(
        int layers,
        String lengthUnit,
        @Nullable VpRule vp,
        @Nullable DensityRule density,
        @Nullable Water water) {
    public static final String THICKNESS = "thickness";
    public static final String VS = "vs";
    public static final String VP = "vp";
    public static final String DENSITY = "density";
    /** At this ratio the bulk modulus is zero. */
    @Internal
    public static final double LEAST_VP_OVER_VS = Math.sqrt(4.0 / 3);

    public Layering {
        if (layers < 1) {
            throw new IllegalArgumentException("A stack needs at least its half-space, not " + layers + " layers");
        }
        if (!lengthUnit.equals("m") && !lengthUnit.equals("km")) {
            throw new IllegalArgumentException("The length unit must be m or km, not " + lengthUnit);
        }
    }

    /** Thickness, unless there is only the half-space; Vs; then Vp and density where they have no rule. */
    public List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        if (layers > 1) {
            fields.add(field(THICKNESS, lengthUnit, layers - 1));
        }
        fields.add(field(VS, lengthUnit + "/s", layers));
        if (vp == null) {
            fields.add(field(VP, lengthUnit + "/s", layers));
        }
        if (density == null) {
            fields.add(field(DENSITY, "g/cm³", layers));
        }
        return List.copyOf(fields);
    }

    private static Field field(String name, String unit, int count) {
        return new Field(name, unit, Grid.of(Axis.indices("layer", count)));
    }

    /** The length unit in kilometres. */
    @Internal
    public double kilometres() {
        return lengthUnit.equals("m") ? 1e-3 : 1;
    }
}
