package dev.posterra.questions;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.interrogation.Answer;
import dev.posterra.interrogation.LargestBody;
import dev.posterra.interrogation.Side;
import dev.posterra.interrogation.Threshold;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.query.SampleSet;
import dev.posterra.region.Selection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Question type {@code body-size}, and the body of {@code co2-volume}. */
record BodySpec(
        Subject subject, Selection.Nodes region, Rule threshold, Side side, LargestBody.Connectivity connectivity)
        implements QuestionSpec {
    private static final int MOST_POINTS = 50;
    private static final double CLEAR_SEPARATION = 0.9;

    /** Gives the threshold. */
    interface Rule {
        double find(SampleSet samples, Report report);
    }

    static Optional<BodySpec> read(Node request, Subject subject, Field field) {
        if (field.grid().axes().size() < 2) {
            request.at("field")
                    .error("A body needs a field of two or three axes, and " + field.name()
                            + " has one. Of layers, ask for depth-to-value.");
            return Optional.empty();
        }
        Places places = new Places(subject, field);
        Node box = request.at("region");
        Side side = QuestionSpec.readSide(request, "below");
        Optional<Rule> rule = readRule(request.at("threshold"), places, side);
        boolean corners = request.at("connectivity")
                .orDefault("faces")
                .choice(List.of("faces", "corners"))
                .equals(Optional.of("corners"));
        boolean withFixed = request.at("includeFixed").orDefault(false).bool();
        Prior prior = subject.posterior().prior();
        Optional<Selection.Nodes> region = places.nodes(box, box.at("polygon"))
                .map(nodes -> nodes.where(place -> withFixed || prior.parameterAt(place) >= 0));
        if (region.isPresent() && region.get().size() == 0) {
            box.error("The prior fixes every node of this region. Move it, or set includeFixed.");
            return Optional.empty();
        }
        LargestBody.Connectivity connectivity =
                corners ? LargestBody.Connectivity.CORNERS : LargestBody.Connectivity.FACES;
        return region.flatMap(nodes -> rule.map(known -> new BodySpec(subject, nodes, known, side, connectivity)));
    }

    private static Optional<Rule> readRule(Node threshold, Places places, Side side) {
        if (!threshold.json().isObject()) {
            double value = threshold.number(any -> true, "a number, or an object with points inside and outside");
            return Optional.of((samples, report) -> value);
        }
        Optional<Selection> inside = readPoints(threshold.at("inside"), places);
        Optional<Selection> outside = readPoints(threshold.at("outside"), places);
        threshold.rejectUnknown();
        return inside.flatMap(inner -> outside.map(
                outer -> (samples, report) -> judge(Threshold.between(inner, outer, side, samples), side, report)));
    }

    private static Optional<Selection> readPoints(Node list, Places places) {
        int count = list.json().size();
        if (!list.expect(
                list.json().isArray() && count >= 1 && count <= MOST_POINTS,
                "a list of 1 to " + MOST_POINTS + " points")) {
            return Optional.empty();
        }
        List<Selection.Nodes> points = IntStream.range(0, count)
                .mapToObj(k -> places.node(list.at(k)))
                .flatMap(Optional::stream)
                .toList();
        return list.isValid()
                ? Optional.of(new Selection.Nodes(
                        points.get(0).field(), distinct(points, Selection::nodes), distinct(points, Selection::places)))
                : Optional.empty();
    }

    private static int[] distinct(List<Selection.Nodes> points, Function<Selection, int[]> numbers) {
        return points.stream()
                .mapToInt(point -> numbers.apply(point)[0])
                .sorted()
                .distinct()
                .toArray();
    }

    private static double judge(Threshold threshold, Side side, Report report) {
        if (threshold.separation() <= 0.5) {
            throw InvalidInputException.unusable(
                    "/threshold",
                    "The points inside are mostly not " + side.name().toLowerCase(Locale.ROOT)
                            + " those outside. Swap the two lists, change side, or choose other points.");
        }
        if (threshold.separation() < CLEAR_SEPARATION) {
            report.warnings.add("The threshold puts the given points on their own side only "
                    + Report.percent(threshold.separation())
                    + " of the time. Choose points that are more surely inside and outside.");
        }
        report.summary.put("separation", threshold.separation());
        return threshold.value();
    }

    @Override
    public Answer ask(Sampling sampling, Report report) {
        LargestBody body = locate(sampling, report);
        Answer answer = Answer.of(body, sampling.set()).orElseThrow();
        report.grain = body.largestCell();
        describe(body, report);
        return answer;
    }

    /** Settles the threshold, which may take a pass over the samples. */
    LargestBody locate(Sampling sampling, Report report) {
        double value = threshold.find(sampling.set(), report);
        return new LargestBody(region, subject.geometry(region.field()), value, side, connectivity);
    }

    /** Reports on the body, once it has seen the samples. */
    void describe(LargestBody body, Report report) {
        report.summary
                .put(
                        "unit",
                        subject.lengthUnit() + (region.field().grid().axes().size() == 2 ? "²" : "³"))
                .put("threshold", body.threshold())
                .put("emptyShare", body.emptyShare());
        report.details.putPOJO("probabilityMap", body.probabilityMap());
        if (body.emptyShare() == 1) {
            report.warnings.add("No sample has a cell " + side.name().toLowerCase(Locale.ROOT) + " "
                    + Text.number(body.threshold()) + " " + region.field().unit()
                    + " in the region. Check the threshold, its unit and its side.");
        }
    }
}
