package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.prior.Correlation;
import dev.posterra.prior.Coupling;
import dev.posterra.prior.Smoothing;
import dev.posterra.region.Lattice;
import dev.posterra.traveltime.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** Reads what a field's prior says of neighbouring nodes: its {@code smoothing} and its {@code correlationLength}. */
final class CouplingSpec {
    /** In steps of an axis. Beyond this, neighbours are the same to within rounding. */
    private static final double LONGEST = 1e6;

    private CouplingSpec() {}

    static Optional<Coupling> readSmoothing(Node smoothing, Optional<Field> field) {
        if (!smoothing.isPresent() || !smoothing.expectObject("std, that of the second differences")) {
            return Optional.empty();
        }
        double[] stds = perAxis(smoothing.at("std"), field, Double.POSITIVE_INFINITY);
        smoothing.rejectUnknown();
        if (field.filter(known -> Arrays.stream(known.grid().shape()).allMatch(count -> count < 3))
                .isPresent()) {
            smoothing.error(
                    "A second difference needs three nodes along an axis, and this field has fewer. Leave this out.");
        }
        return field.filter(any -> smoothing.isValid()).map(known -> new Smoothing(known, stds));
    }

    /** On a sphere, lengths become degrees at the middle latitude. */
    static Optional<Coupling> readCorrelation(Node length, Optional<Field> field) {
        double[] lengths = perAxis(length, field, 0);
        return field.filter(any -> length.isValid()).flatMap(known -> {
            List<Axis> axes = known.grid().axes();
            double perDegree = Math.toRadians(Surface.Sphere.EARTH_RADIUS_KM)
                    * (known.unit().startsWith("km") ? 1 : 1000);
            for (int k = 0; k < lengths.length; k++) {
                lengths[k] /= switch (axes.get(k).name()) {
                    case "lat" -> perDegree;
                    case "lon" ->
                        perDegree
                                * Math.cos(Math.toRadians((axes.get(k - 1).start()
                                                + axes.get(k - 1).end())
                                        / 2));
                    default -> 1;
                };
                if (!length.expect(
                        lengths[k] <= LONGEST * axes.get(k).step(),
                        "at most a million steps of the axis " + axes.get(k).name())) {
                    return Optional.empty();
                }
            }
            return Optional.of(new Correlation(known, lengths));
        });
    }

    /** One number for all axes, or an object with some by name. */
    private static double[] perAxis(Node node, Optional<Field> field, double absent) {
        List<String> names = field.map(known -> Lattice.names(known.grid()))
                .orElseGet(() -> List.copyOf(node.json().propertyNames()));
        DoublePredicate usable = value -> value >= 1e-30 && value <= 1e30;
        if (!node.json().isObject() || node.json().isEmpty()) {
            double all = node.number(
                    usable, "a number above 0, or an object with one for some of the axes " + String.join(", ", names));
            return names.stream().mapToDouble(any -> all).toArray();
        }
        double[] values = names.stream()
                .map(node::at)
                .mapToDouble(one -> one.isPresent() ? one.number(usable, "a number above 0") : absent)
                .toArray();
        node.rejectUnknown();
        return values;
    }
}
