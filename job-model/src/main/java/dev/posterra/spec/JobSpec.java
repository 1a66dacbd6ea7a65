package dev.posterra.spec;

import dev.posterra.density.Noise;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Domain;
import dev.posterra.problems.Survey;
import dev.posterra.random.RandomStream;
import dev.posterra.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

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
        return read(document, environment, Optional.empty());
    }

    /** Reads a stored spec again. {@code chosenMethod} keeps what {@code auto} stood for when it was accepted. */
    public static JobSpec read(JsonNode document, Environment environment, Optional<String> chosenMethod) {
        Node root = Node.root(document);
        root.expectObject("problem, data and prior");
        String name = Setting.readName(root);
        Setting setting = Setting.read(root, environment);
        Optional<Noise> noise = setting.readNoise(root.at("noise"));
        Optional<List<PriorSpec>> priors = setting.readFields(
                root.at("prior"),
                Survey.Use.INVERSION,
                (node, field) -> PriorSpec.read(node, field, setting.domain(field), setting.datasets()),
                prior -> prior::least,
                prior -> prior::most);
        List<Field> fields = setting.fields().orElse(List.of());
        long parameters = priors.map(known -> IntStream.range(0, fields.size())
                        .mapToLong(k -> known.get(k).freeCount(fields.get(k)))
                        .sum())
                .orElse((long) Field.totalSize(fields));
        if (priors.isPresent() && parameters == 0) {
            root.at("prior")
                    .error(
                            "Every value is fixed, so there is nothing to infer. Use /v1/simulations to solve one model.");
        }
        MethodSpec method = MethodSpec.read(root, setting.fields(), parameters, chosenMethod);
        long seed = root.at("seed").orDefault(1).integer(Long.MIN_VALUE, Long.MAX_VALUE);
        Estimate estimate = estimate(root, environment, setting.survey(), method, fields, parameters);
        root.rejectUnknown();
        root.throwIfInvalid();

        List<Marginal> marginals = new ArrayList<>();
        List<String> warnings = new ArrayList<>(method.warnings());
        warnings.addAll(setting.survey().orElseThrow().warnings(noise.orElseThrow()));
        for (int k = 0; k < fields.size(); k++) {
            PriorSpec prior = priors.orElseThrow().get(k);
            IntStream.range(0, fields.get(k).size()).mapToObj(prior::marginal).forEach(marginals::add);
            if (setting.domain(Optional.of(fields.get(k))) != Domain.ANY) {
                prior.negativeMassWarning(fields.get(k)).ifPresent(warnings::add);
            }
        }
        return new JobSpec(
                root.json(),
                name,
                setting.survey().orElseThrow(),
                setting.data().orElseThrow().table(),
                noise.orElseThrow(),
                new Prior(fields, marginals),
                method,
                seed,
                setting.datasets().used(),
                estimate,
                List.copyOf(warnings));
    }

    private static Estimate estimate(
            Node root,
            Environment environment,
            Optional<Survey> survey,
            MethodSpec method,
            List<Field> fields,
            long parameters) {
        int samples = method.settings().samplesPerIteration();
        Survey.Cost cost =
                survey.map(known -> known.cost(Survey.Use.INVERSION)).orElse(new Survey.Cost(0, 1, 0, 0, ""));
        double forPhysics = environment.bytes(cost, samples)
                + (double) Double.BYTES
                        * ThreadedLikelihood.TASKS_PER_THREAD
                        * environment.threads()
                        * Field.totalSize(fields);
        double forMethod = method.bytes(fields, parameters);
        boolean physicsWeighsMore = forPhysics > forMethod;
        environment.checkMemory(
                root.at(physicsWeighsMore ? "problem" : "method"),
                forPhysics + forMethod,
                physicsWeighsMore ? cost.cure() : method.memoryCure());
        method.checkStorable(root.at("method"), fields, parameters);
        double perGradient =
                cost.seconds() / environment.busyThreads(cost, samples) + method.seconds(fields, parameters);
        return new Estimate(
                (long) (forPhysics + forMethod),
                perGradient * samples * (double) method.settings().iterations());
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
