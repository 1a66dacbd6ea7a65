package dev.posterra.interrogation;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.region.Geometry;
import dev.posterra.region.Lattice;
import dev.posterra.region.Selection;
import dev.posterra.region.Span;
import dev.posterra.region.Strata;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The questions that are sums or searches over a model's values. Lengths are in the model's unit. */
@Internal
public final class Questions {
    private Questions() {}

    /** The mean of a region, with each node weighted by the size of its cell. */
    public static Question mean(Selection.Nodes region, Geometry geometry) {
        double[] sizes = geometry.sizes(region.nodes());
        double total = Arrays.stream(sizes).sum();
        int[] places = region.places();
        return Question.of(places, model -> {
            double origin = model[places[0]];
            double sum = 0;
            for (int k = 0; k < places.length; k++) {
                sum += sizes[k] * (model[places[k]] - origin);
            }
            return origin + sum / total;
        });
    }

    /** The mean over some depths, or the value at one. */
    public static Question mean(Strata strata, Span depths) {
        Axis top = new Axis(Lattice.DEPTH, "", depths.lower(), 1, 1);
        return Question.of(strata.places(), model -> {
            if (depths.isPoint()) {
                double[] value = {0};
                strata.profile(model, top, value);
                return value[0];
            }
            return strata.integral(model, depths, value -> value) / depths.length();
        });
    }

    /** The least of some depths at which the value reaches a level. A model that never does has no answer. */
    public static Question depthTo(Strata strata, double level, Side side, Span depths) {
        return Question.of(strata.places(), model -> {
            double depth = strata.depthTo(model, level, side.sign, depths.lower());
            return depth <= depths.upper() ? depth : Double.NaN;
        });
    }

    /** H / ∫ dz / v, the inverse of the depth-averaged slowness. Over the top 30 m of Vs it is Vs30. */
    public static Question timeAveragedVelocity(Strata strata, Span depths) {
        return Question.of(
                strata.places(), model -> depths.length() / strata.integral(model, depths, velocity -> 1 / velocity));
    }

    /** ∫ f(value) dz over some depths. */
    public static Question integral(Strata strata, Span depths, DoubleUnaryOperator f) {
        return Question.of(strata.places(), model -> strata.integral(model, depths, f));
    }

    /** The thickness of a layer above the half-space, times f of its value. */
    public static Question integral(Strata.Layers layers, int layer, DoubleUnaryOperator f) {
        int thickness = layers.thicknessPlaces()[layer];
        int value = layers.valuePlaces()[layer];
        return Question.of(new int[] {thickness, value}, model -> model[thickness] * f.applyAsDouble(model[value]));
    }
}
