package dev.posterra.methods;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Target;
import dev.posterra.documents.Node;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Choice;
import dev.posterra.inference.Method;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.reuse.Start;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The {@code method} of a spec with its {@code hyperparameters}. A new one is a record, and a line in {@link #read}. */
public interface MethodSpec {
    /** In standard deviations. */
    double SETTLED = 0.2;

    /** Reads both members of the root. Nothing, if too much of them is wrong to tell what the job would need. */
    static Optional<MethodSpec> read(Node root, Scope scope) {
        Map<String, BiFunction<Node, Scope, MethodSpec>> readers = new LinkedHashMap<>();
        readers.put(AutoSpec.NAME, AutoSpec::read);
        for (String family : Family.NAMES) {
            readers.put(family, (hyper, any) -> GaussianSpec.read(family, hyper, scope));
        }
        readers.put(FlowSpec.NAME, FlowSpec::read);
        readers.put(BoostingSpec.NAME, BoostingSpec::read);
        readers.put(SvgdSpec.NAME, SvgdSpec::read);
        readers.put(StochasticSvgdSpec.NAME, StochasticSvgdSpec::read);
        for (String sampler : ChainSpec.NAMES) {
            readers.put(sampler, (hyper, any) -> ChainSpec.read(sampler, hyper, scope));
        }
        readers.put(JumpSpec.NAME, (hyper, any) -> JumpSpec.read(root, hyper, scope));
        Optional<String> name = root.at("method").orDefault(AutoSpec.NAME).choice(readers.keySet());
        Node hyper = root.at("hyperparameters").orDefault(Map.of());
        hyper.expectObject("the method's settings");
        return name.map(readers::get).map(reader -> {
            MethodSpec spec = reader.apply(hyper, scope);
            if (hyper.json().has(Family.KERNEL) && !hyper.wasAskedFor(Family.KERNEL)) {
                hyper.at(Family.KERNEL).error("Only psvi has a kernel. Remove it, or set /method to psvi.");
            }
            hyper.rejectUnknown();
            return spec;
        });
    }

    /** Fills in what the method adds to the rest of the spec. It comes before all other reading. */
    static void fillDefaults(Node root) {
        if (root.json().path("method").asString("").equals(JumpSpec.NAME)) {
            JumpSpec.fillNoisePrior(root);
        }
    }

    String name();

    /** The most steps, as far as is known before the run. */
    long iterations();

    Demand demand();

    Method<?> create(Parts parts);

    /** Those that hold whatever the run does. */
    default List<String> warnings() {
        return List.of();
    }

    /** Where it was settled from the spec alone. */
    default Optional<Choice> choice() {
        return Optional.empty();
    }

    /** A fit that moved less than this over the latter half of its run has settled. */
    default double settledChange() {
        return SETTLED;
    }

    /** Whether the rows of its ensemble are chains, whose mixing can be measured. */
    default boolean formsChains() {
        return true;
    }

    /** The layers that the physics must have room for, where the method decides that and the problem does not. */
    default Optional<Integer> layers() {
        return Optional.empty();
    }

    /** Whether it ends in a fit, or can be made to. */
    default boolean isParametric() {
        return false;
    }

    /** How many steps in a row share a minibatch; 0 if it needs exact gradients. */
    default int stepsPerMinibatch() {
        return isParametric() ? 1 : 0;
    }

    /** Whether it can begin at an earlier posterior. */
    default boolean takesStart() {
        return true;
    }

    default boolean takesCouplings() {
        return true;
    }

    /** Whether the statistics of a field's nodes mean anything. */
    default boolean describes(Field field) {
        return true;
    }

    /** What to do about a run that was too short, as an instruction. */
    default String runLonger() {
        return "Raise /hyperparameters/iterations.";
    }

    /** What a method runs on. */
    record Parts(
            Prior prior,
            BatchLikelihood likelihood,
            Target target,
            BlockStore samples,
            long seed,
            Optional<Start> start) {
        public Parts(Prior prior, BatchLikelihood likelihood, BlockStore samples, long seed) {
            this(prior, likelihood, new BayesianTarget(prior, likelihood), samples, seed, Optional.empty());
        }

        public Parts on(Target other) {
            return new Parts(prior, likelihood, other, samples, seed, start);
        }

        public Parts from(Optional<Start> other) {
            return new Parts(prior, likelihood, target, samples, seed, other);
        }
    }
}
