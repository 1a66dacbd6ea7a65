package dev.posterra.questions;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.query.Distribution;
import dev.posterra.query.SampleSet;
import dev.posterra.region.Lattice;
import dev.posterra.region.Polygon;
import dev.posterra.region.Region;
import dev.posterra.region.Selection;
import dev.posterra.region.Span;
import dev.posterra.region.Strata;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.MissingNode;

/**
 * Reads points and regions, which give coordinates by the names of a field's axes. A layered field also has the axis z,
 * and is read by depth unless a {@code layer} is named. Each reader gives nothing if it has recorded an error.
 */
public final class Places {
    private static final String LAYER = "layer";
    private static final int PROFILE_DEPTHS = 201;
    private static final int SAMPLES_FOR_DEPTH = 256;

    private final Subject subject;
    private final Field field;

    public Places(Subject subject, Field field) {
        this.subject = subject;
        this.field = field;
    }

    /** Whether the coordinates are depths in a layered model. */
    boolean isByDepth(Node box) {
        return subject.layers(field).isPresent() && !box.json().has(LAYER);
    }

    /** One value. An axis of one node need not be named. */
    public Optional<Selection> point(Node at) {
        requireCoordinates(at, isByDepth(at) ? List.of(Lattice.DEPTH) : longAxes(0));
        return region(at).filter(any -> at.isValid());
    }

    /** One of the field's own nodes. */
    Optional<Selection.Nodes> node(Node at) {
        requireCoordinates(at, longAxes(0));
        return nodes(at, absent()).filter(any -> at.isValid());
    }

    private List<String> longAxes(int first) {
        return field.grid().axes().stream()
                .skip(first)
                .filter(axis -> axis.count() > 1)
                .map(Axis::name)
                .toList();
    }

    private static void requireCoordinates(Node at, List<String> names) {
        if (!names.isEmpty() && !at.isPresent()) {
            at.error("This is required: give the point's " + String.join(" and ", names) + ".");
        }
        for (String name : at.json().isObject() ? names : List.<String>of()) {
            // Any other fault is found when the box is read.
            if (!at.at(name).isPresent() || at.at(name).json().isArray()) {
                at.at(name).expect(false, "one coordinate");
            }
        }
    }

    /** All of the field. Of a layered one, that is its values down to a little below most samples' last interface. */
    public Selection whole() {
        return region(absent()).orElseThrow();
    }

    /** A box, whose every axis is a coordinate, a range of two, or left out. */
    public Optional<Selection> region(Node box) {
        return region(box, absent());
    }

    /** The part of a box that is in a polygon. Either may be absent. */
    public Optional<Selection> region(Node box, Node polygon) {
        if (!isByDepth(box)) {
            return nodes(box, polygon).map(nodes -> nodes);
        }
        Strata.Layers layers = subject.layers(field).orElseThrow();
        return depths(box, polygon).map(span -> {
            double step = span.isPoint() ? 1 : span.length() / (PROFILE_DEPTHS - 1);
            int count = span.isPoint() ? 1 : PROFILE_DEPTHS;
            return Selection.Depths.of(
                    field, layers, new Axis(Lattice.DEPTH, subject.lengthUnit(), span.lower(), step, count));
        });
    }

    /** The z of a box in a layered model. By default it reaches a little below most samples' last interface. */
    Optional<Span> depths(Node box, Node polygon) {
        Shapes.polygon(polygon, field);
        Node z = box.at(Lattice.DEPTH);
        box.at(LAYER);
        Optional<Span> span = z.isPresent()
                ? Shapes.span(z).filter(known -> z.expect(known.lower() >= 0, "at a depth of 0 or more"))
                : Optional.of(new Span(0, usualBottom()));
        close(box);
        return span.filter(any -> box.isValid() && polygon.isValid());
    }

    private double usualBottom() {
        Strata.Layers layers = subject.layers(field).orElseThrow();
        SampleSet samples = SampleSet.of(subject.posterior(), SAMPLES_FOR_DEPTH, 1);
        double[] deepest = new double[samples.count()];
        samples.forEach(
                layers.places(),
                (sample, model) -> deepest[sample] =
                        Arrays.stream(layers.interfaces(model)).max().orElse(0));
        double bottom = 1.25 * Distribution.of(deepest).quantile(0.95);
        return bottom > 0 ? Double.parseDouble(Text.number(bottom, 2)) : 1;
    }

    /** The field's own nodes in a box and a polygon. */
    Optional<Selection.Nodes> nodes(Node box, Node polygon) {
        Map<String, Span> spans = new HashMap<>();
        for (Axis axis : field.grid().axes()) {
            Node given = box.at(axis.name());
            if (given.isPresent() && given.isValid()) {
                Shapes.span(given)
                        .filter(span -> holdsNodes(given, span, axis))
                        .ifPresent(span -> spans.put(axis.name(), span));
            }
        }
        Optional<Polygon> outline = Shapes.polygon(polygon, field);
        close(box);
        if (!box.isValid() || !polygon.isValid()) {
            return Optional.empty();
        }
        int[] nodes = new Region(spans, outline).nodes(field.grid());
        if (nodes.length == 0) {
            polygon.error("The polygon holds no node of the region. Draw it larger, or check its axes and units.");
            return Optional.empty();
        }
        return Optional.of(Selection.Nodes.of(subject.posterior().fields(), field, nodes));
    }

    private static boolean holdsNodes(Node given, Span span, Axis axis) {
        boolean holds = !span.on(axis).isEmpty();
        if (!holds) {
            given.error((span.isPoint() ? "This is off the grid" : "This range holds no node") + ": " + axis.name()
                    + " runs from " + Text.number(axis.start()) + " to "
                    + (Text.number(axis.end()) + " " + axis.unit()).strip() + " in steps of "
                    + Text.number(axis.step()) + ".");
        }
        return holds;
    }

    private void close(Node box) {
        if (box.isPresent()
                && box.expectObject("coordinates by axis: " + String.join(", ", Lattice.names(field.grid())))) {
            box.rejectUnknown();
        }
    }

    /** The field against depth: the layers of a layered model, or the nodes along a grid's first axis at a point. */
    Optional<Strata> strata(Node at) {
        Optional<Strata.Layers> layers = subject.layers(field);
        if (layers.isPresent()) {
            if (at.isPresent()) {
                at.error("A layered model is the same everywhere. Leave this out.");
            }
            return layers.map(known -> known);
        }
        Axis down = field.grid().axis(0);
        requireCoordinates(at, longAxes(1));
        if (at.json().has(down.name())) {
            at.at(down.name()).error("The question looks along this axis. Leave it out, and give depths.");
        }
        return nodes(at, absent()).map(nodes -> new Strata.Borehole(down, nodes.places()));
    }

    private static Node absent() {
        return Node.root(MissingNode.getInstance());
    }
}
