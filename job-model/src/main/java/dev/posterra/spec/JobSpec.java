package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.methods.Demand;
import dev.posterra.methods.MethodSpec;
import dev.posterra.methods.Scope;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Survey;
import dev.posterra.random.RandomStream;
import dev.posterra.tables.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An inversion that has passed every check.
 *
 * @param document the spec with its defaults filled in; reading that gives this again
 * @param datasets the datasets that it names
 * @param warnings those that need no solve; see also {@link #accuracyWarnings}
 */
public record JobSpec(
        JsonNode document,
        @Nullable String name,
        Survey survey,
        Table data,
        Noise noise,
        Prior prior,
        MethodSpec method,
        long seed,
        Set<UUID> datasets,
        Estimate estimate,
        List<String> warnings) {
    private static final int MODELS_FOR_ACCURACY = 3;

    /** Throws {@link InvalidInputException} with everything that is wrong. */
    public static JobSpec read(JsonNode document, Environment environment) {
        Node root = Node.root(document);
        root.expectObject("problem, data and prior");
        String name = Setting.readName(root);
        MethodSpec.fillDefaults(root);
        Node map = root.at("prior");
        Setting setting = Setting.read(root, environment, map);
        Optional<Noise> noise = setting.readNoise(root.at("noise"));
        List<Field> fields = setting.fields().orElse(List.of());
        Optional<FieldPriors> priors = setting.readFields(
                        map,
                        Survey.Use.INVERSION,
                        (node, field) -> PriorSpec.read(node, field, setting.domain(field), setting.datasets()),
                        prior -> prior::least,
                        prior -> prior::most)
                .map(list -> new FieldPriors(fields, list));
        long parameters = priors.map(FieldPriors::parameters).orElse((long) Field.totalSize(fields));
        if (priors.isPresent() && parameters == 0) {
            map.error("Every value is fixed, so there is nothing to infer. Use /v1/simulations to solve one model.");
        }
        Optional<MethodSpec> read = MethodSpec.read(
                root,
                new Scope(
                        fields,
                        parameters,
                        priors.flatMap(known -> known.thickness(map)),
                        cost(setting),
                        environment.threads()));
        read.ifPresent(method -> priors.ifPresent(known -> known.check(map, method)));
        long seed = root.at("seed").orDefault(1).integer(Long.MIN_VALUE, Long.MAX_VALUE);
        Optional<Integer> layers = read.flatMap(MethodSpec::layers).filter(any -> root.isValid());
        Setting solved = layers.map(setting::withLayers).orElse(setting);
        Optional<Estimate> estimate =
                read.map(method -> estimate(root, environment, cost(solved), method.demand(), fields));
        root.rejectUnknown();
        root.throwIfInvalid();

        MethodSpec method = read.orElseThrow();
        Survey survey = solved.survey().orElseThrow();
        return new JobSpec(
                root.json(),
                name,
                survey,
                setting.data().orElseThrow().table(),
                noise.orElseThrow(),
                layers.isPresent()
                        ? priors.orElseThrow().toPriorOfLayers(solved.fields().orElseThrow())
                        : priors.orElseThrow().toPrior(),
                method,
                seed,
                setting.datasets().used(),
                estimate.orElseThrow(),
                Stream.of(
                                method.warnings(),
                                survey.warnings(noise.orElseThrow()),
                                priors.orElseThrow().warnings(setting, method))
                        .flatMap(List::stream)
                        .toList());
    }

    private static Survey.Cost cost(Setting setting) {
        return setting.survey().map(known -> known.cost(Survey.Use.INVERSION)).orElse(new Survey.Cost(0, 1, 0, 0, ""));
    }

    private static Estimate estimate(
            Node root, Environment environment, Survey.Cost cost, Demand demand, List<Field> fields) {
        double forPhysics = environment.bytes(cost, demand.batch())
                + (double) Double.BYTES
                        * ThreadedLikelihood.TASKS_PER_THREAD
                        * environment.threads()
                        * Field.totalSize(fields);
        boolean physicsWeighsMore = forPhysics > demand.bytes();
        environment.checkMemory(
                root.at(physicsWeighsMore ? "problem" : "method"),
                forPhysics + demand.bytes(),
                physicsWeighsMore ? cost.cure() : demand.cure());
        if (root.at("method").isValid() && demand.storedValues() > Demand.MOST_STORED_VALUES) {
            root.at("method")
                    .error("A checkpoint would hold " + Text.number(demand.storedValues(), 3)
                            + " numbers, and the most that can be stored is " + Text.number(Demand.MOST_STORED_VALUES)
                            + ". " + demand.cure());
        }
        double perEvaluation = cost.seconds() / environment.busyThreads(cost, demand.batch()) + demand.secondsEach();
        return new Estimate((long) (forPhysics + demand.bytes()), perEvaluation * demand.evaluations());
    }

    /** The {@code problem} that the posterior's models are models of. */
    public JsonNode solvedProblem() {
        ObjectNode problem = (ObjectNode) document.path("problem").deepCopy();
        method.layers().ifPresent(layers -> problem.put("layers", layers));
        return problem;
    }

    /** All that can be said before the job runs. This solves a few models from the prior. */
    public List<String> warningsBeforeRun() {
        RandomStream random = new RandomStream(seed, RandomStream.Purpose.DIAGNOSTICS);
        return Stream.concat(warnings.stream(), accuracyWarnings(index -> prior.draw(random, index), "prior").stream())
                .toList();
    }

    /** Warnings about the solver's accuracy on a few models, which are drawn from {@code origin}. */
    public List<String> accuracyWarnings(IntFunction<double[]> draw, String origin) {
        return survey.accuracyWarnings(
                noise, IntStream.range(0, MODELS_FOR_ACCURACY).mapToObj(draw).toList(), origin);
    }
}
