package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
                        toLengthUnit(ordered, Optional.empty(), intake),
                        transpose ? reversed(shape) : shape));
    }

    /** A table's column of values and its errors, which share one unit. */
    static void convert(Sheet sheet) {
        String unit = requireNonNull(sheet.headings.get(Layout.VALUE)).unit();
        String ofSigma = sheet.has(Layout.SIGMA)
                ? requireNonNull(sheet.headings.get(Layout.SIGMA)).unit()
                : "";
        sheet.relativeSigma = ofSigma.equals("%") && !unit.equals("%");
        if (sheet.relativeSigma) {
            double[] percent = sheet.numbers(Layout.SIGMA);
            sheet.put(Layout.SIGMA, row -> percent[row] / 100);
            sheet.intake.warn("The errors are in per cent, and were multiplied by the values.");
        } else if (!ofSigma.isEmpty() && !unit.isEmpty() && !ofSigma.equals(unit)) {
            throw sheet.header.refusal("the values and their errors differ in their unit. Convert one of them.");
        }
        Optional<Unit> stated = Unit.find(unit)
                .filter(found ->
                        found.dimension() == Unit.Dimension.LENGTH || found.dimension() == Unit.Dimension.VELOCITY);
        sheet.lengthUnit = toLengthUnit(sheet.numbers(Layout.VALUE), stated, sheet.intake);
        if (sheet.has(Layout.SIGMA) && !sheet.relativeSigma) {
            toLengthUnit(sheet.numbers(Layout.SIGMA), stated, sheet.intake);
        }
    }

    /** The values are lengths or velocities if the file or an option gives such a unit. */
    private static @Nullable String toLengthUnit(double[] values, Optional<Unit> stated, Intake intake) {
        return stated.or(() -> intake.text(UploadOption.VELOCITY_UNIT)
                        .or(() -> intake.text(UploadOption.LENGTH_UNIT))
                        .map(Unit::named))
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
