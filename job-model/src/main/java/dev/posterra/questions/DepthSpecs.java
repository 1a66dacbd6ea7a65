package dev.posterra.questions;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.interrogation.Answer;
import dev.posterra.interrogation.Questions;
import dev.posterra.interrogation.Side;
import dev.posterra.physics.Field;
import dev.posterra.region.Geometry;
import dev.posterra.region.Lattice;
import dev.posterra.region.Span;
import dev.posterra.region.Strata;
import dev.posterra.sounding.SoundingPhysics;
import dev.posterra.transdimensional.Partition;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The question types that look down through a layered model, or through a grid at a point. */
final class DepthSpecs {
    private static final double VS30_METRES = 30;

    private DepthSpecs() {}

    static Optional<QuestionSpec> readDepthTo(Node request, Subject subject, Field field) {
        if (!hasDepth(request, subject, field)) {
            return Optional.empty();
        }
        Optional<Strata> strata = new Places(subject, field).strata(request.at("at"));
        double level = request.at("threshold").number();
        Side side = QuestionSpec.readSide(request, "above");
        Optional<Span> depths = request.at("depths").isPresent()
                ? readDepths(request.at("depths"), subject, field)
                : Optional.of(new Span(
                        subject.layers(field).isPresent()
                                ? 0
                                : field.grid().axis(0).start(),
                        Double.MAX_VALUE));
        String reach = Text.number(level) + " " + field.unit() + " or " + (side == Side.ABOVE ? "more" : "less");
        return strata.flatMap(known -> depths.map(span -> (sampling, report) -> {
            Answer answer = Answer.of(Questions.depthTo(known, level, side, span), sampling.set())
                    .orElseThrow(() -> InvalidInputException.unusable(
                            "/threshold",
                            "No sample has " + reach
                                    + " at any of the depths. Check the threshold, its unit and its side."));
            double missed = (double) answer.unanswered() / sampling.set().count();
            report.summary
                    .put("unit", subject.lengthUnit())
                    .put("threshold", level)
                    .put("unreachedShare", missed);
            if (missed > 0) {
                report.warnings.add(Report.percent(missed) + " of the samples never have " + reach
                        + ". The answer is that of the others.");
            }
            return answer;
        }));
    }

    static Optional<QuestionSpec> readVelocity(Node request, Subject subject, Field field) {
        if (!hasDepth(request, subject, field)
                || !isOfKind(request, field, field.unit().endsWith("/s"), "a velocity")) {
            return Optional.empty();
        }
        Optional<Strata> strata = new Places(subject, field).strata(request.at("at"));
        Optional<Span> depths =
                readDepths(request.at("depths").orDefault(List.of(0, VS30_METRES / subject.metres())), subject, field);
        return strata.flatMap(known ->
                depths.map(span -> QuestionSpec.of(Questions.timeAveragedVelocity(known, span), field.unit())));
    }

    /** Σ h / ρ. */
    static Optional<QuestionSpec> readConductance(Node request, Subject subject, Field field) {
        return readElectrical(request, subject, field, resistivity -> subject.metres() / resistivity, "S");
    }

    /** Σ h ρ. */
    static Optional<QuestionSpec> readResistance(Node request, Subject subject, Field field) {
        return readElectrical(request, subject, field, resistivity -> subject.metres() * resistivity, "Ω·m²");
    }

    private static Optional<QuestionSpec> readElectrical(
            Node request, Subject subject, Field field, DoubleUnaryOperator perLength, String unit) {
        if (!isOfKind(request, field, field.name().equals(SoundingPhysics.RESISTIVITY), "the resistivity of layers")) {
            return Optional.empty();
        }
        Strata.Layers layers = subject.layers(field).orElseThrow();
        Node layer = request.at("layer");
        Node depths = request.at("depths");
        if (layer.isPresent() == depths.isPresent()) {
            layer.error("Give either a layer, counted from 0 at the top, or depths, such as [5, 20].");
            return Optional.empty();
        }
        if (depths.isPresent()) {
            return readDepths(depths, subject, field)
                    .map(span -> QuestionSpec.of(Questions.integral(layers, span, perLength), unit));
        }
        int number = (int) layer.integer(0, field.size() - 1);
        if (subject.posterior().fields().contains(Partition.CELL_COUNT)) {
            layer.error("The samples differ in their number of layers, so this names no one layer. Give depths.");
        } else if (layer.isValid() && number == field.size() - 1) {
            layer.error("This is the half-space, which has no thickness. Give a layer above it, or depths.");
        }
        return layer.isValid()
                ? Optional.of(QuestionSpec.of(Questions.integral(layers, number, perLength), unit))
                : Optional.empty();
    }

    /** The first axis of a grid is its depth, unless that is a latitude. */
    private static boolean hasDepth(Node request, Subject subject, Field field) {
        boolean gridded =
                Geometry.isSpatial(field.grid()) && !field.grid().axis(0).name().equals(Lattice.LATITUDE);
        return isOfKind(request, field, gridded || subject.layers(field).isPresent(), "a field that varies with depth");
    }

    private static boolean isOfKind(Node request, Field field, boolean holds, String kind) {
        if (!holds) {
            request.at("field")
                    .error("This question needs " + kind + ", which " + field.name()
                            + " is not. Name another field, or ask another type of question.");
        }
        return holds;
    }

    private static Optional<Span> readDepths(Node depths, Subject subject, Field field) {
        Optional<Span> span = Shapes.span(depths)
                .filter(known -> depths.expect(!known.isPoint(), "a top and a bottom that is deeper"));
        Axis down = field.grid().axis(0);
        boolean layered = subject.layers(field).isPresent();
        // The first node of a grid that starts below the surface stands for the ground above it too.
        double top = Math.min(0, down.start());
        if (span.isPresent()
                && (span.get().lower() < top
                        || (!layered
                                && span.get().upper() > down.end()
                                && !down.contains(span.get().upper())))) {
            depths.error("These depths leave the model, which runs from " + Text.number(top) + " "
                    + subject.lengthUnit()
                    + (layered ? " down." : " to " + Text.number(down.end()) + " " + subject.lengthUnit() + "."));
        }
        return span.filter(any -> depths.isValid());
    }
}
