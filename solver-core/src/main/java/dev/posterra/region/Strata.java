package dev.posterra.region;

import dev.posterra.Internal;
import dev.posterra.dispersion.Layering;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One quantity against depth, as a stack of uniform layers. The last has no base. */
@Internal
public sealed interface Strata {
    /** The place in the model of each layer's value, from the top down. */
    int[] valuePlaces();

    /** All the places in the model that it reads. */
    int[] places();

    /** The depth of the base of a layer other than the last, given that of the layer above, or else 0. */
    double base(double[] model, int layer, double baseAbove);

    /** The least depth, {@code top} or more, at which sign · (value − level) is 0 or more. Infinite if there is none. */
    double depthTo(double[] model, double level, int sign, double top);

    /** Writes the value at each node of an axis. An interface belongs to the layer below it. */
    default void profile(double[] model, Axis depths, double[] out) {
        int last = valuePlaces().length - 1;
        double base = 0;
        for (int layer = 0, node = 0; node < depths.count(); layer++) {
            base = layer == last ? Double.POSITIVE_INFINITY : base(model, layer, base);
            while (node < depths.count() && depths.coordinate(node) < base) {
                out[node++] = model[valuePlaces()[layer]];
            }
        }
    }

    /** ∫ f(value) dz. */
    default double integral(double[] model, Span depths, DoubleUnaryOperator f) {
        int last = valuePlaces().length - 1;
        double sum = 0;
        double base = 0;
        double reached = depths.lower();
        for (int layer = 0; reached < depths.upper(); layer++) {
            base = layer == last ? Double.POSITIVE_INFINITY : base(model, layer, base);
            if (base > reached) {
                sum += (Math.min(base, depths.upper()) - reached) * f.applyAsDouble(model[valuePlaces()[layer]]);
                reached = base;
            }
        }
        return sum;
    }

    /** Layers whose thicknesses are part of the model. One of no thickness is not there. */
    record Layers(int[] thicknessPlaces, int[] valuePlaces) implements Strata {
        /** Nothing, unless the field has a value for each layer of a layered model. */
        public static Optional<Layers> of(List<Field> fields, Field field) {
            if (!field.isByLayer() || field.name().equals(Layering.THICKNESS)) {
                return Optional.empty();
            }
            int[] thicknesses = fields.stream()
                    .filter(other -> other.name().equals(Layering.THICKNESS))
                    .flatMapToInt(other -> placesOf(fields, other))
                    .toArray();
            return Optional.of(new Layers(thicknesses, placesOf(fields, field).toArray()));
        }

        private static IntStream placesOf(List<Field> fields, Field field) {
            return IntStream.range(field.offsetIn(fields), field.offsetIn(fields) + field.size());
        }

        @Override
        public int[] places() {
            return IntStream.concat(Arrays.stream(thicknessPlaces), Arrays.stream(valuePlaces))
                    .toArray();
        }

        @Override
        public double base(double[] model, int layer, double baseAbove) {
            return baseAbove + model[thicknessPlaces[layer]];
        }

        @Override
        public double depthTo(double[] model, double level, int sign, double top) {
            double base = 0;
            double reached = top;
            for (int layer = 0; layer < valuePlaces.length; layer++) {
                base = layer == thicknessPlaces.length ? Double.POSITIVE_INFINITY : base(model, layer, base);
                if (base > reached && sign * (model[valuePlaces[layer]] - level) >= 0) {
                    return reached;
                }
                reached = Math.max(reached, base);
            }
            return Double.POSITIVE_INFINITY;
        }

        /** The depths of the interfaces, ascending. */
        public double[] interfaces(double[] model) {
            double[] depths = Arrays.stream(thicknessPlaces)
                    .mapToDouble(place -> model[place])
                    .filter(thickness -> thickness > 0)
                    .toArray();
            for (int k = 1; k < depths.length; k++) {
                depths[k] += depths[k - 1];
            }
            return depths;
        }
    }

    /** The nodes below one point of a grid, with interfaces midway between them. */
    record Borehole(Axis depths, int[] valuePlaces) implements Strata {
        @Override
        public int[] places() {
            return valuePlaces;
        }

        @Override
        public double base(double[] model, int layer, double baseAbove) {
            return depths.coordinate(layer) + depths.step() / 2;
        }

        /** Linear between nodes, as a contour is. */
        @Override
        public double depthTo(double[] model, double level, int sign, double top) {
            double position = depths.position(top);
            int above = (int) position;
            double first = model[valuePlaces[above]];
            double second = model[valuePlaces[Math.min(above + 1, valuePlaces.length - 1)]];
            double value = first + (position - above) * (second - first);
            if (sign * (value - level) >= 0) {
                return top;
            }
            for (int node = above + 1; node < valuePlaces.length; position = node++) {
                double next = model[valuePlaces[node]];
                if (sign * (next - level) >= 0) {
                    double share = (level - value) / (next - value);
                    return depths.start() + depths.step() * (position + share * (node - position));
                }
                value = next;
            }
            return Double.POSITIVE_INFINITY;
        }
    }
}
