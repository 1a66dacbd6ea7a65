package dev.posterra.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
/** Makes a dataset of an array of any rank. */
final class ValueArrays {
    private ValueArrays() {}

    /** With {@code firstFastest}, the values are in Fortran's order. */
    static Reading finish(String format, double[] values, List<Integer> shape, boolean firstFastest, Intake intake) {
        boolean transpose = intake.is(UploadOption.TRANSPOSE, "true");
        List<Integer> stored = firstFastest ? reversed(shape) : shape;
        double[] ordered = values;
        if (transpose != firstFastest) {
            intake.reserve((double) Double.BYTES * values.length);
            ordered = reverseAxes(values, stored);
        }
        return intake.finish(
                format,
                Layout.VALUES,
                new Table(
                        values.length,
                        Map.of(Layout.VALUE, new Table.Numbers(ordered)),
                        toLengthUnit(ordered, intake),
                        transpose ? reversed(shape) : shape));
    }

    /** The values are lengths or velocities if an option gives their unit. */
    static @Nullable String toLengthUnit(double[] values, Intake intake) {
        return intake.text(UploadOption.VELOCITY_UNIT)
                .or(() -> intake.text(UploadOption.LENGTH_UNIT))
                .map(Unit::named)
                .map(unit -> {
                    String length = unit.lengthUnit();
                    Unit wanted = Unit.of(unit.dimension(), length);
                    if (!unit.equals(wanted)) {
                        Arrays.setAll(values, k -> unit.convert(values[k], wanted));
                        intake.warn("The values were converted from " + unit.symbol() + " to " + wanted.symbol() + ".");
                    }
                    return length;
                })
                .orElse(null);
    }

    private static List<Integer> reversed(List<Integer> shape) {
        List<Integer> reversed = new ArrayList<>(shape);
        Collections.reverse(reversed);
        return reversed;
    }

    private static double[] reverseAxes(double[] values, List<Integer> shape) {
        int[] counts = shape.stream().mapToInt(count -> count).toArray();
        double[] turned = new double[values.length];
        for (int from = 0; from < values.length; from++) {
            int to = 0;
            int rest = from;
            for (int axis = counts.length - 1; axis >= 0; axis--) {
                to = to * counts[axis] + rest % counts[axis];
                rest /= counts[axis];
            }
            turned[to] = values[from];
        }
        return turned;
    }
}
