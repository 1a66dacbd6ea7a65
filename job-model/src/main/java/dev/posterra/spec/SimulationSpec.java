package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.problems.Survey;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One forward solve that has passed every check.
 *
 * @param document the request with its defaults filled in
 * @param observedColumn the column that the predictions stand for
 * @param noise present if the data have observed values and their errors
 */
public record SimulationSpec(
        JsonNode document,
        @Nullable String name,
        Survey survey,
        Table data,
        String observedColumn,
        Optional<Noise> noise,
        List<Field> fields,
        double[] model,
        boolean wantsGradient,
        Set<UUID> datasets,
        Estimate estimate) {

    /**
     * A datum that the model cannot give is NaN; the log likelihood is then −∞ and there is no gradient.
     *
     * @param gradient of the log likelihood, by field
     */
    public record Result(double[] predicted, OptionalDouble logLikelihood, Optional<Map<String, double[]>> gradient) {}

    /** Throws {@link InvalidInputException} with everything that is wrong. */
    public static SimulationSpec read(JsonNode document, Environment environment) {
        Node root = Node.root(document);
        root.expectObject("problem, data and model");
        String name = Setting.readName(root);
        Setting setting = Setting.read(root, environment, root.at("model"));
        Optional<List<Values>> values = setting.readFields(
                root.at("model"),
                Survey.Use.SIMULATION,
                (node, field) -> Values.read(node, field, setting.datasets())
                        .filter(read -> read.check(
                                setting.domain(field)::contains,
                                setting.domain(field).words())),
                read -> read::at,
                read -> read::at);
        boolean wantsGradient = root.at("gradient").orDefault(false).bool();
        Optional<Noise> noise = Optional.empty();
        if (wantsGradient
                || setting.data().isEmpty()
                || NoiseSpec.isAvailable(root.at("noise"), setting.data().get())) {
            noise = setting.readNoise(root.at("noise"));
        } else {
            NoiseSpec.readRule(root.at("noise"));
        }
        Optional<Survey.Cost> cost = setting.survey().map(survey -> survey.cost(Survey.Use.SIMULATION));
        cost.ifPresent(known -> environment.checkMemory(root.at("problem"), bytes(known), known.cure()));
        root.rejectUnknown();
        root.throwIfInvalid();

        List<Field> fields = setting.fields().orElseThrow();
        double[] model = IntStream.range(0, fields.size())
                .boxed()
                .flatMapToDouble(k -> IntStream.range(0, fields.get(k).size())
                        .mapToDouble(values.orElseThrow().get(k)::at))
                .toArray();
        return new SimulationSpec(
                root.json(),
                name,
                setting.survey().orElseThrow(),
                setting.data().orElseThrow().table(),
                setting.data().orElseThrow().layout().observed(),
                noise,
                fields,
                model,
                wantsGradient,
                setting.datasets().used(),
                new Estimate(
                        (long) bytes(cost.orElseThrow()), cost.orElseThrow().seconds()));
    }

    private static double bytes(Survey.Cost cost) {
        return cost.sharedBytes() + cost.bytesPerThread();
    }

    /** Solves on the calling thread. Throws {@link CancellationException} between parts once {@code abandoned}. */
    public Result run(BooleanSupplier abandoned) {
        Physics physics = survey.physics(Survey.Use.SIMULATION, abandoned);
        Physics.Solver solver = physics.newSolver();
        double[] predicted = new double[physics.dataCount()];
        double[] ofPart = new double[physics.dataCount()];
        double[] gradient = new double[model.length];
        boolean scaled = noise.filter(Noise::infersScale).isPresent();
        double scale = scaled ? model[model.length - 1] : 1;
        Noise.Misfit misfit = new Noise.Misfit();
        for (int part = 0; part < physics.partCount(); part++) {
            if (abandoned.getAsBoolean()) {
                throw new CancellationException();
            }
            int[] indices = physics.dataIndices(part);
            solver.predict(part, model, ofPart);
            for (int k = 0; k < indices.length; k++) {
                predicted[indices[k]] = ofPart[k];
            }
            noise.ifPresent(known -> known.addMisfit(indices, ofPart, scale, misfit));
            if (wantsGradient && misfit.isFinite()) {
                solver.pullBack(ofPart, gradient);
            }
        }
        if (noise.isEmpty()) {
            return new Result(predicted, OptionalDouble.empty(), Optional.empty());
        }
        if (!misfit.isFinite()) {
            return new Result(predicted, OptionalDouble.of(Double.NEGATIVE_INFINITY), Optional.empty());
        }
        if (scaled) {
            gradient[model.length - 1] = noise.get().scaleDerivative(misfit, scale);
        }
        return new Result(
                predicted,
                OptionalDouble.of(noise.get().logLikelihood(misfit, scale)),
                wantsGradient && Arrays.stream(gradient).allMatch(Double::isFinite)
                        ? Optional.of(byField(gradient))
                        : Optional.empty());
    }

    private Map<String, double[]> byField(double[] values) {
        Map<String, double[]> byField = new LinkedHashMap<>();
        fields.forEach(field -> byField.put(field.name(), field.slice(fields, values)));
        return byField;
    }
}
