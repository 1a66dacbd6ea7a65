package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.methods.MethodSpec;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Survey;
import dev.posterra.random.RandomStream;
import dev.posterra.tables.Table;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
 * @param shotsPerIteration present if gradients come from fewer than all shots
 * @param earlier the posterior that it starts from, or whose prior it replaces
 * @param refinement the method that follows a replacement, with the real physics
 * @param datasets the datasets that it names
 * @param warnings those that need no solve; see also {@link #accuracyWarnings}
 */
public record JobSpec(
        JsonNode document,
        @Nullable String name,
        int priority,
        Survey survey,
        Table data,
        Noise noise,
        Prior prior,
        MethodSpec method,
        OptionalInt shotsPerIteration,
        Optional<Earlier> earlier,
        Optional<ReplacementSpec> replacement,
        Optional<MethodSpec> refinement,
        long seed,
        Set<UUID> datasets,
        Estimate estimate,
        List<String> warnings) {
    private static final int MODELS_FOR_ACCURACY = 3;

    /** Throws {@link InvalidInputException} with everything that is wrong. */
    public static JobSpec read(JsonNode document, Environment surroundings) {
        Environment environment = surroundings.remembering();
        Node root = Node.root(document);
        root.expectObject("problem, data and prior");
        String name = Setting.readName(root);
        int priority = Setting.readPriority(root);
        MethodSpec.fillDefaults(root);
        Optional<ReplacementSpec> replacement = ReplacementSpec.read(root, environment);
        Node map = root.at("prior");
        Setting given = Setting.read(root, environment, map);
        Optional<Noise> noise = given.readNoise(root, environment);
        List<Field> fields = given.fields().orElse(List.of());
        Optional<FieldPriors> priors = FieldPriors.read(map, given);
        Setting setting =
                priors.map(known -> given.within(known.bounds(environment))).orElse(given);
        Optional<Earlier> start = Earlier.readStart(root.at("start"), environment, fields);
        Optional<MethodChoice> choice = MethodChoice.read(root, setting, priors, replacement, environment);
        long seed = Setting.readSeed(root);
        Optional<Integer> layers =
                choice.flatMap(known -> known.method().layers()).filter(any -> root.isValid());
        Setting solved = layers.map(setting::withLayers).orElse(setting);
        Optional<Estimate> estimate =
                choice.map(known -> known.estimate(root, environment, solved.cost(Survey.Use.INVERSION)));
        root.rejectUnknown();
        root.throwIfInvalid();

        MethodChoice chosen = choice.orElseThrow();
        Prior prior = layers.isPresent()
                ? priors.orElseThrow().toPriorOfLayers(solved.fields().orElseThrow())
                : priors.orElseThrow().toPrior();
        replacement.ifPresent(known -> known.check(map, prior));
        root.throwIfInvalid();
        return new JobSpec(
                root.json(),
                name,
                priority,
                solved.survey().orElseThrow(),
                setting.data().orElseThrow().table(),
                noise.orElseThrow(),
                prior,
                chosen.method(),
                chosen.shotsPerIteration(),
                replacement.map(ReplacementSpec::earlier).or(() -> start),
                replacement,
                chosen.refinement(),
                seed,
                setting.datasets().used(),
                estimate.orElseThrow(),
                Stream.of(
                                setting.datasets().warnings(),
                                PriorCheck.warnings(setting, priors.orElseThrow(), noise.orElseThrow()),
                                chosen.method().warnings(),
                                solved.warnings(noise.orElseThrow()),
                                priors.orElseThrow().warnings(setting, chosen.method()),
                                replacement.map(known -> known.warnings(prior)).orElse(List.of()))
                        .flatMap(List::stream)
                        .toList());
    }

    /** False for a prior replacement that is not refined. */
    public boolean simulates() {
        return replacement.map(ReplacementSpec::simulates).orElse(true);
    }

    /** The most steps, as far as is known before the run. */
    public long iterations() {
        return method.iterations() + refinement.map(MethodSpec::iterations).orElse(0L);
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
        return simulates()
                ? survey.accuracyWarnings(
                        noise,
                        IntStream.range(0, MODELS_FOR_ACCURACY).mapToObj(draw).toList(),
                        origin)
                : List.of();
    }
}
