package dev.posterra.spec;

import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.methods.Demand;
import dev.posterra.methods.MethodSpec;
import dev.posterra.methods.Scope;
import dev.posterra.physics.Field;
import dev.posterra.problems.Survey;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import tools.jackson.databind.node.ObjectNode;

/**
 * A spec's method as it suits the rest: with any minibatches, and any refinement after a prior replacement.
 *
 * @param share of the shots that each gradient takes
 * @param ofImplied the cost of the likelihood that a replaced posterior implies
 */
record MethodChoice(
        MethodSpec method,
        OptionalInt shotsPerIteration,
        double share,
        Optional<Survey.Cost> ofImplied,
        Optional<MethodSpec> refinement,
        double modelSize) {
    private static final String HYPERPARAMETERS = "hyperparameters";
    private static final String SHOTS = "shotsPerIteration";

    /** Nothing, if too much is wrong to tell what the job would need. */
    static Optional<MethodChoice> read(
            Node root,
            Setting setting,
            Optional<FieldPriors> priors,
            Optional<ReplacementSpec> replacement,
            Environment environment) {
        Node map = root.at("prior");
        List<Field> fields = setting.fields().orElse(List.of());
        long parameters = priors.map(FieldPriors::parameters).orElse((long) Field.totalSize(fields));
        if (priors.isPresent() && parameters == 0) {
            map.error("Every value is fixed, so there is nothing to infer. Use /v1/simulations to solve one model.");
        }
        int shotCount = setting.survey().map(Survey::shotCount).orElse(0);
        OptionalInt shots = readShots(root, shotCount);
        double share = shots.isPresent() ? (double) shots.getAsInt() / shotCount : 1;
        Optional<Survey.Cost> ofImplied = replacement.map(ReplacementSpec::cost);
        Scope scope = new Scope(
                fields,
                parameters,
                priors.flatMap(known -> known.thickness(map)),
                ofImplied.orElseGet(() -> setting.cost(Survey.Use.INVERSION).ofShare(share)),
                environment.threads(),
                replacement.isPresent()
                        ? Optional.of(
                                "A prior replacement gives a fit, since chains would only follow the errors of the earlier one.")
                        : Optional.of(
                                        "Chains need all shots in every gradient, so with minibatches the Gaussian fit is the result.")
                                .filter(any -> shots.isPresent()));
        return MethodSpec.read(root, scope).map(method -> {
            priors.ifPresent(known -> known.check(map, method));
            check(root, method, shots, replacement.isPresent());
            Optional<MethodSpec> refinement = replacement
                    .filter(known -> known.simulates() && root.isValid())
                    .flatMap(known -> readRefinement(root, known.refinementSteps(), scope));
            return new MethodChoice(method, shots, share, ofImplied, refinement, Field.totalSize(fields));
        });
    }

    private static OptionalInt readShots(Node root, int shotCount) {
        if (!root.json().path(HYPERPARAMETERS).has(SHOTS) && shotCount == 0) {
            return OptionalInt.empty();
        }
        Node node = root.at(HYPERPARAMETERS).at(SHOTS);
        if (!node.isPresent()) {
            return OptionalInt.empty();
        }
        if (shotCount == 0 && root.at("problem").isValid() && root.at("data").isValid()) {
            node.error("Only the shots of an acoustic problem form minibatches. Remove this.");
        }
        int shots = (int) node.integer(1, shotCount > 0 ? shotCount : Integer.MAX_VALUE);
        return node.isValid() && shots < shotCount ? OptionalInt.of(shots) : OptionalInt.empty();
    }

    private static void check(Node root, MethodSpec method, OptionalInt shots, boolean replaces) {
        if (shots.isPresent() && method.stepsPerMinibatch() == 0) {
            root.at(HYPERPARAMETERS)
                    .at(SHOTS)
                    .error("The method " + method.name()
                            + " needs all shots in every step. Remove this, or use a variational fit, svgd or ssvgd.");
        }
        if (replaces && !method.isParametric()) {
            root.at("method").error("A prior replacement is a fit. Use auto, flow, boosting or a Gaussian method.");
        } else if (root.at("start").isPresent() && !method.takesStart()) {
            root.at("start").error("The method " + method.name() + " starts from its prior. Remove this.");
        }
    }

    /** The same method, for exactly so many steps. */
    private static Optional<MethodSpec> readRefinement(Node root, long steps, Scope scope) {
        if (root.at("method").json().asString().equals("boosting")) {
            root.at(ReplacementSpec.NAME)
                    .at("refinementIterations")
                    .error(
                            "Boosting does not move a finished component, so it cannot refine. Use a Gaussian method or flow.");
            return Optional.empty();
        }
        ObjectNode second = ((ObjectNode) root.json().deepCopy()).retain("method", HYPERPARAMETERS);
        second.withObjectProperty(HYPERPARAMETERS)
                .put("iterations", steps)
                .remove(List.of("budget", "tolerance", SHOTS));
        return MethodSpec.read(Node.root(second), scope);
    }

    /** Records what would not fit, given the cost of a gradient of all the data. */
    Estimate estimate(Node root, Environment environment, Survey.Cost ofPhysics) {
        Survey.Cost cost = ofPhysics.ofShare(share);
        Estimate first = estimate(root, environment, ofImplied.orElse(cost), method.demand());
        return refinement
                .map(second -> estimate(root, environment, cost, second.demand()))
                .map(second -> new Estimate(
                        Math.max(first.memoryBytes(), second.memoryBytes()),
                        first.seconds() + second.seconds(),
                        Math.max(first.parallelSolves(), second.parallelSolves())))
                .orElse(first);
    }

    private Estimate estimate(Node root, Environment environment, Survey.Cost cost, Demand demand) {
        double forPhysics = environment.bytes(cost, demand.batch())
                + (double) Double.BYTES * ThreadedLikelihood.TASKS_PER_THREAD * environment.threads() * modelSize;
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
        return new Estimate((long) (forPhysics + demand.bytes()), perEvaluation * demand.evaluations(), (int)
                Math.max(1, (double) cost.parts() * demand.batch()));
    }
}
