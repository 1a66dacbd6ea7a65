package dev.posterra.exports;

import static java.util.Objects.requireNonNull;

import dev.posterra.density.Noise;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The NetCDF dimensions of some fields in one group, marked as the CF conventions ask. */
final class FieldDimensions {
    /** CF's axis and standard name, by our name. */
    private static final Map<String, List<String>> MARKS = Map.of(
            "x", List.of("X", "projection_x_coordinate"),
            "y", List.of("Y", "projection_y_coordinate"),
            "z", List.of("Z", "depth"),
            "lon", List.of("X", "longitude"),
            "lat", List.of("Y", "latitude"));

    private static final Axis OF_SINGLE_VALUE = Noise.SCALE.grid().axis(0);

    private final Map<Axis, NetCdfVariable> byAxis = new HashMap<>();

    /** Of axes with one name, such as the layers of vs and of thickness, the longest keeps it. */
    FieldDimensions(NetCdfFile.Group group, List<Field> fields) {
        for (Field field : fields) {
            for (Axis axis : axes(field)) {
                boolean yields = fields.stream()
                        .flatMap(other -> axes(other).stream())
                        .anyMatch(other -> other.name().equals(axis.name()) && other.count() > axis.count());
                byAxis.computeIfAbsent(
                        axis, any -> declare(group, (yields ? field.name() + "_" : "") + axis.name(), axis));
            }
        }
    }

    private static List<Axis> axes(Field field) {
        return field.grid().axes().stream()
                .filter(axis -> !axis.equals(OF_SINGLE_VALUE))
                .toList();
    }

    private static NetCdfVariable declare(NetCdfFile.Group group, String name, Axis axis) {
        if (axis.equals(Axis.indices(axis.name(), axis.count()))) {
            return group.indices(name, axis.count());
        }
        NetCdfVariable dimension = group.dimension(name, NetCdfVariable.Type.DOUBLE, axis.count(), axis::coordinate)
                .with("units", Units.of(axis))
                // By this GMT knows that the values lie on the nodes, and not between them.
                .with("actual_range", new double[] {axis.start(), axis.end()});
        List<String> marks = MARKS.getOrDefault(axis.name(), List.of("", ""));
        return dimension
                .with("axis", marks.get(0))
                .with("standard_name", marks.get(1))
                .with("positive", axis.name().equals("z") ? "down" : "");
    }

    List<NetCdfVariable> of(Field field) {
        return axes(field).stream()
                .map(axis -> requireNonNull(byAxis.get(axis)))
                .toList();
    }
}
