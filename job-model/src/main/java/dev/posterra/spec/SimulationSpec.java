package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.problems.Domain;
import dev.posterra.problems.FixedNodes;
import dev.posterra.problems.Recording;
import dev.posterra.problems.Survey;
import dev.posterra.tables.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One forward solve that has passed every check.
 *
 * @param document the request with its defaults filled in
 * @param observedColumn the column that the predictions stand for
 * @param wantsDataset whether the predictions are to be stored
 * @param noise present if the data have observed values and their errors
 */
public record SimulationSpec(
        JsonNode document,
        @Nullable String name,
        int priority,
        Survey survey,
        Table data,
        String observedColumn,
        Optional<Noise> noise,
        List<Field> fields,
        double[] model,
        boolean wantsGradient,
        Optional<AddedNoise> addedNoise,
        boolean wantsDataset,
        Set<UUID> datasets,
        Estimate estimate,
        List<String> warnings) {

    /**
     * A datum that the model cannot give is NaN; the log likelihood is then −∞ and there is no gradient.
     *
     * @param predicted row after row, with any noise that was to be added
     * @param table the data, with the predictions in place of what was observed
     * @param gradient of the log likelihood, by field
     */
    public record Result(
            double[] predicted, Table table, OptionalDouble logLikelihood, Optional<Map<String, double[]>> gradient) {}

    /** Throws {@link InvalidInputException} with everything that is wrong. */
    public static SimulationSpec read(JsonNode document, Environment environment) {
        Node root = Node.root(document);
        root.expectObject("problem, data and model");
        String name = Setting.readName(root);
        int priority = Setting.readPriority(root);
        Setting given = Setting.read(root, environment, root.at("model"));
        Optional<List<IntToDoubleFunction>> values = given.readFields(
                root.at("model"),
                Survey.Use.SIMULATION,
                (node, field) -> readField(node, field, given),
                read -> read,
                read -> read);
        boolean wantsGradient = root.at("gradient").orDefault(false).bool();
        boolean wantsDataset = root.at("store").orDefault(false).bool();
        Optional<AddedNoise> added = AddedNoise.read(root, given.data());
        Optional<Noise> noise = Optional.empty();
        if (wantsGradient
                || given.data().isEmpty()
                || NoiseSpec.isAvailable(root.at("noise"), given.data().get())) {
            noise = given.readNoise(root, environment);
        } else {
            NoiseSpec.readForm(root.at("noise"));
        }
        List<Field> fields = given.fields().orElse(List.of());
        Setting setting = values.map(read -> IntStream.range(0, fields.get(0).size())
                        .mapToDouble(read.get(0))
                        .summaryStatistics())
                .map(range -> given.within(new Survey.Bounds(
                        range.getMin(), range.getMax(), environment.memoryBytes() / 4.0, wantsGradient)))
                .orElse(given);
        Survey.Cost cost = setting.cost(Survey.Use.SIMULATION);
        environment.checkMemory(root.at("problem"), bytes(cost), cost.cure());
        root.rejectUnknown();
        root.throwIfInvalid();

        double[] model = IntStream.range(0, fields.size())
                .boxed()
                .flatMapToDouble(k -> IntStream.range(0, fields.get(k).size())
                        .mapToDouble(values.orElseThrow().get(k)))
                .toArray();
        return new SimulationSpec(
                root.json(),
                name,
                priority,
                setting.survey().orElseThrow(),
                setting.data().orElseThrow().table(),
                setting.data().orElseThrow().layout().observed(),
                noise,
                fields,
                model,
                wantsGradient,
                added,
                wantsDataset,
                setting.datasets().used(),
                new Estimate((long) bytes(cost), cost.seconds(), 1),
                Stream.concat(
                                setting.datasets().warnings().stream(),
                                setting.survey().orElseThrow().solverWarnings().stream())
                        .toList());
    }

    private static Optional<IntToDoubleFunction> readField(Node node, Optional<Field> field, Setting setting) {
        Domain domain = setting.domain(field);
        FixedNodes fixed = setting.fixedNodes(field);
        return Values.read(node, field, setting.datasets())
                .filter(read -> read.check(domain::contains, domain.words()))
                .map(read -> index -> fixed.valueAt(index, read.at(index)));
    }

    /** The numbers that it predicts. */
    public long predictionCount() {
        return (long) data.rowCount()
                * (survey instanceof Recording recording ? recording.time().count() : 1);
    }

    private static double bytes(Survey.Cost cost) {
        return cost.sharedBytes() + cost.bytesPerThread();
    }

    /** Solves on the calling thread. Throws {@link CancellationException} between parts once {@code abandoned}. */
    public Result run(BooleanSupplier abandoned) {
        return Simulation.run(this, abandoned);
    }
}
