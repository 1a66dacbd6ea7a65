package dev.posterra.questions;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.posterra.documents.Documents;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.testing.Specs;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Posteriors whose answers are known. */
final class Known {
    private Known() {}

    static Subject of(String lengthUnit, List<Field> fields, IntFunction<Marginal> byPlace) {
        Prior prior = new Prior(
                fields,
                IntStream.range(0, Field.totalSize(fields)).mapToObj(byPlace).toList());
        int size = prior.dimension();
        double[] ones = DoubleStream.generate(() -> 1).limit(size).toArray();
        return new Subject(
                new GaussianPosterior(prior, FactorPattern.diagonal(size), new double[size], ones),
                lengthUnit,
                Duration.ofHours(1));
    }

    /** Each value is all but certain, and yet not fixed. */
    static Subject sharp(String lengthUnit, List<Field> fields, IntToDoubleFunction byPlace) {
        return of(lengthUnit, fields, place -> new Marginal.Normal(byPlace.applyAsDouble(place), 1e-12));
    }

    static List<Field> layered(String name, String unit, String lengthUnit, int layers) {
        return List.of(
                new Field("thickness", lengthUnit, Grid.of(Axis.indices("layer", layers - 1))),
                new Field(name, unit, Grid.of(Axis.indices("layer", layers))));
    }

    /** The answer as a client reads it. */
    static JsonNode ask(Subject subject, String question) {
        Interrogation answered = Interrogation.ask(Specs.json(question), subject);
        return Documents.JSON.readTree(
                Documents.JSON.writeValueAsString(answered.summary().setAll(answered.details())));
    }

    static double answer(Subject subject, String question) {
        return ask(subject, question).path("answer").asDouble();
    }

    static Map<String, String> errors(Subject subject, String question) {
        return catchThrowableOfType(InvalidInputException.class, () -> ask(subject, question)).errors().stream()
                .collect(Collectors.toMap(FieldError::pointer, FieldError::detail));
    }
}
