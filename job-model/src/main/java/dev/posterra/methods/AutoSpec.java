package dev.posterra.methods;

import dev.posterra.automatic.Budget;
import dev.posterra.automatic.Planner;
import dev.posterra.automatic.Staged;
import dev.posterra.documents.Node;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.inference.Choice;
import java.util.List;
import java.util.Optional;

/** Method {@code auto}, which plans the rest of a run once its first fit has measured what a gradient costs. */
record AutoSpec(GaussianSpec first, Planner planner) implements MethodSpec {
    static final String NAME = "auto";

    private static final String BUDGET = "budget";

    /** A number of iterations can only be that of the Gaussian fit, and so asks for that alone. */
    static MethodSpec read(Node hyper, Scope scope) {
        String family = Family.suited(hyper, scope);
        if (hyper.at(Hyperparameters.ITERATIONS).isPresent()) {
            if (hyper.at(BUDGET).isPresent()) {
                hyper.at(BUDGET)
                        .error(
                                "With iterations, auto runs a Gaussian fit of that length and plans nothing. Give either iterations or a budget.");
            }
            GaussianSpec alone = GaussianSpec.read(family, hyper, scope);
            return new GaussianSpec(
                    alone.family(),
                    alone.settings(),
                    Optional.of(
                            new Choice(
                                    List.of(family),
                                    "The spec gives iterations, which asks for a Gaussian fit of that length and nothing after it.")));
        }
        GaussianSettings defaults = GaussianSettings.DEFAULT;
        GaussianSpec first = GaussianSpec.read(
                family, hyper, scope, defaults.iterations(), Hyperparameters.tolerance(hyper, defaults.tolerance()));
        Budget budget = readBudget(hyper.at(BUDGET));
        return new AutoSpec(
                first,
                new Planner(
                        scope.dimension(),
                        budget,
                        scope.cost().seconds(),
                        scope.cost()
                                .busyThreads(scope.threads(), first.settings().samplesPerIteration()),
                        scope.whyNoChains()));
    }

    private static Budget readBudget(Node budget) {
        if (!budget.isPresent() || !budget.expectObject("seconds, gradients or both")) {
            return Budget.NONE;
        }
        Node seconds = budget.at("seconds");
        Node gradients = budget.at("gradients");
        double mostSeconds = seconds.isPresent() ? seconds.positive() : Double.POSITIVE_INFINITY;
        double mostGradients =
                gradients.isPresent() ? (double) gradients.integer(1, 1_000_000_000_000L) : Double.POSITIVE_INFINITY;
        budget.rejectUnknown();
        if (budget.isValid() && !seconds.isPresent() && !gradients.isPresent()) {
            budget.error("Give seconds, gradients or both, or leave the budget out.");
        }
        return budget.isValid() ? new Budget(mostSeconds, mostGradients) : Budget.NONE;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean isParametric() {
        return true;
    }

    @Override
    public long iterations() {
        return first.iterations();
    }

    @Override
    public double settledChange() {
        return first.settledChange();
    }

    @Override
    public Demand demand() {
        Demand alone = first.demand();
        Demand chains = ChainSpec.demand(
                ChainSpec.MICROCANONICAL, Planner.CHAINS, 0, first.family().scope());
        return new Demand(
                Math.max(alone.batch(), chains.batch()),
                planner.expectedGradients(alone.evaluations()),
                alone.secondsEach(),
                alone.bytes() + chains.bytes(),
                alone.storedValues() + chains.storedValues(),
                alone.cure());
    }

    @Override
    public Staged create(Parts parts) {
        return Staged.automatic(first.asFirstStage(parts), planner, System::nanoTime);
    }

    @Override
    public String runLonger() {
        return "Give a larger /hyperparameters/budget, in seconds or gradients.";
    }
}
