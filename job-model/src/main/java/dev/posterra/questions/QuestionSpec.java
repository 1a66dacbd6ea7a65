package dev.posterra.questions;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.interrogation.Answer;
import dev.posterra.interrogation.Question;
import dev.posterra.interrogation.Questions;
import dev.posterra.interrogation.Side;
import dev.posterra.physics.Field;
import dev.posterra.region.Lattice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The part of an interrogation that its {@code type} decides. A new type is a reader and a line in {@link #readers}. */
interface QuestionSpec {
    /** Throws {@link InvalidInputException} if the samples show that the question has no answer. */
    Answer ask(Sampling sampling, Report report);

    /** Reads the members of its type. Nothing, if any is bad. */
    interface Reader {
        Optional<QuestionSpec> read(Node request, Subject subject, Field field);
    }

    static Map<String, Reader> readers() {
        Map<String, Reader> readers = new LinkedHashMap<>();
        readers.put(
                "body-size",
                (request, subject, field) ->
                        BodySpec.read(request, subject, field).map(body -> body));
        readers.put("co2-volume", Co2Spec::read);
        readers.put("region-mean", QuestionSpec::readMean);
        readers.put("depth-to-value", DepthSpecs::readDepthTo);
        readers.put("time-averaged-velocity", DepthSpecs::readVelocity);
        readers.put("conductance", DepthSpecs::readConductance);
        readers.put("transverse-resistance", DepthSpecs::readResistance);
        return readers;
    }

    /** One that every sample answers, and that has nothing else to report. */
    static QuestionSpec of(Question question, String unit) {
        return (sampling, report) -> {
            report.summary.put("unit", unit);
            return Answer.of(question, sampling.set()).orElseThrow();
        };
    }

    private static Optional<QuestionSpec> readMean(Node request, Subject subject, Field field) {
        Places places = new Places(subject, field);
        Node region = request.at("region");
        Node polygon = region.at("polygon");
        if (!places.isByDepth(region)) {
            return places.nodes(region, polygon)
                    .map(nodes -> of(Questions.mean(nodes, subject.geometry(field)), field.unit()));
        }
        if (!region.at(Lattice.DEPTH).isPresent()) {
            region.error("A layered model has no bottom. Give the depths as z, such as {\"z\": [0, 10]}, or a layer.");
        }
        return places.depths(region, polygon)
                .map(depths -> of(Questions.mean(subject.layers(field).orElseThrow(), depths), field.unit()));
    }

    static Side readSide(Node request, String usual) {
        return request.at("side")
                        .orDefault(usual)
                        .choice(List.of("below", "above"))
                        .orElse(usual)
                        .equals("below")
                ? Side.BELOW
                : Side.ABOVE;
    }
}
