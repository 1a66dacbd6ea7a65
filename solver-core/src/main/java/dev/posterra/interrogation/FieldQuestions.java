package dev.posterra.interrogation;

import dev.posterra.physics.Field;
import dev.posterra.region.Geometry;
import dev.posterra.region.Lattice;
import dev.posterra.region.Region;
import dev.posterra.region.Selection;
import dev.posterra.region.Span;
import dev.posterra.region.Strata;
import dev.posterra.traveltime.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The built-in questions about one field of a model. Coordinates and sizes are in the model's own unit of length. */
public final class FieldQuestions {
    private final List<Field> fields;
    private final Field field;

    private FieldQuestions(List<Field> fields, Field field) {
        this.fields = fields;
        this.field = field;
    }

    /** About the field of this name among a posterior's. */
    public static FieldQuestions of(List<Field> fields, String name) {
        List<String> names = fields.stream().map(Field::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("There is no field " + name + ". Use one of " + names + ".");
        }
        return new FieldQuestions(List.copyOf(fields), fields.get(names.indexOf(name)));
    }

    /** The mean of a region, with each node weighted by the size of its cell. */
    public Question mean(Region region) {
        return Questions.mean(nodes(region), geometry());
    }

    /**
     * The area or volume of the largest set of cells that share faces and lie on one side of a threshold. The question is
     * not safe for concurrent use.
     */
    public Question largestBody(Region region, Side side, double threshold) {
        return new LargestBody(nodes(region), geometry(), threshold, side, LargestBody.Connectivity.FACES);
    }

    /** Of layers: the least depth at which the value reaches a level. A model that never does has no answer. */
    public Question depthTo(Side side, double level) {
        return Questions.depthTo(layers(), level, side, new Span(0, Double.MAX_VALUE));
    }

    /** Of layers: H / ∫ dz / v. Over the top 30 m of Vs it is Vs30. */
    public Question timeAveragedVelocity(Span depths) {
        return Questions.timeAveragedVelocity(layers(), checked(depths));
    }

    /** Of layers: ∫ f(value) dz, such as the conductance for f(ρ) = 1 / ρ. */
    public Question integral(Span depths, DoubleUnaryOperator f) {
        return Questions.integral(layers(), checked(depths), f);
    }

    private static Span checked(Span depths) {
        if (depths.lower() < 0 || depths.isPoint() || Double.isInfinite(depths.upper())) {
            throw new IllegalArgumentException(
                    "Depths need a top of 0 or more and a finite bottom below it: " + depths);
        }
        return depths;
    }

    private Selection.Nodes nodes(Region region) {
        List<String> axes = Lattice.names(field.grid());
        List<String> named = new ArrayList<>(region.box().keySet());
        region.polygon().ifPresent(outline -> named.addAll(List.of(outline.firstAxis(), outline.secondAxis())));
        if (!axes.containsAll(named)) {
            throw new IllegalArgumentException(
                    "The region names the axes " + named + ", but " + field.name() + " has " + axes + ".");
        }
        int[] nodes = region.nodes(field.grid());
        if (nodes.length == 0) {
            throw new IllegalArgumentException(
                    "The region holds no node of " + field.name() + ". Make it larger, or check its units.");
        }
        return Selection.Nodes.of(fields, field, nodes);
    }

    /** Degrees hold no unit of length, so on a sphere it is metres for a field in m/s, and otherwise kilometres. */
    private Geometry geometry() {
        return new Geometry(
                field.grid(), Surface.Sphere.EARTH_RADIUS_KM * (field.unit().equals("m/s") ? 1000 : 1));
    }

    private Strata layers() {
        return Strata.Layers.of(fields, field)
                .orElseThrow(() -> new IllegalArgumentException("This question needs a field with a value for each"
                        + " layer of a layered model, which " + field.name() + " is not."));
    }
}
