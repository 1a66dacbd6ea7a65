package dev.posterra.methods;

import dev.posterra.boosting.Boosting;
import dev.posterra.boosting.BoostingSettings;
import dev.posterra.boosting.WeightRule;
import dev.posterra.documents.Node;
import dev.posterra.reuse.Start;
import java.util.List;
import java.util.Locale;

/** Method {@code boosting}. */
record BoostingSpec(Family family, BoostingSettings settings) implements MethodSpec {
    static final String NAME = "boosting";

    /** About the values that a component needs besides its steps, to be placed and weighed. */
    private static final double EXTRA_EVALUATIONS = 600;

    static BoostingSpec read(Node hyper, Scope scope) {
        BoostingSettings usual = BoostingSettings.defaults(scope.dimension());
        double tolerance = Hyperparameters.tolerance(hyper, usual.tolerance());
        int components =
                Hyperparameters.count(hyper, "components", usual.components(), 1, BoostingSettings.MOST_COMPONENTS);
        String suited = Family.suited(hyper, scope);
        Family family = Family.read(
                hyper.at("family").orDefault(suited).choice(Family.NAMES).orElse(suited), hyper, scope);
        WeightRule weights = hyper.at("weights")
                .orDefault("optimised")
                .choice(List.of("empirical", "optimised"))
                .map(name -> WeightRule.valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(usual.weights());
        return new BoostingSpec(
                family,
                new BoostingSettings(
                        components,
                        readSteps(hyper, components, usual.iterationsPerComponent()),
                        Hyperparameters.samplesPerIteration(hyper, usual.samplesPerIteration()),
                        Hyperparameters.learningRate(hyper, usual.learningRate()),
                        Hyperparameters.number(
                                hyper,
                                "entropyWeight",
                                usual.entropyWeight(),
                                value -> value >= 0 && value <= 100,
                                "a number from 0 to 100"),
                        weights,
                        tolerance));
    }

    private static long readSteps(Node hyper, int components, long usual) {
        Node each = hyper.at("iterationsPerComponent");
        if (!hyper.at(Hyperparameters.ITERATIONS).isPresent()) {
            return each.orDefault(usual).integer(1, Hyperparameters.MOST_ITERATIONS);
        }
        if (each.isPresent()) {
            each.error("Give either this, or iterations for the components to share.");
        }
        return Math.max(1, Hyperparameters.iterations(hyper, 1) / components - 1);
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
        return settings.components() * (settings.iterationsPerComponent() + 1);
    }

    @Override
    public Demand demand() {
        int components = settings.components();
        double size = family.scope().modelSize();
        double evaluations = (double) iterations() * settings.samplesPerIteration() + EXTRA_EVALUATIONS * components;
        return Demand.of(
                settings.samplesPerIteration(),
                evaluations,
                family.seconds() * (1 + components / 2.0),
                (components + 2) * (family.entries() + size) + 512.0 * components * components,
                (components + 3) * family.entries() + 100 * size,
                "Use fewer components, a smaller kernel or the family advi-meanfield.");
    }

    @Override
    public Boosting create(Parts parts) {
        return new Boosting(
                parts.prior(),
                parts.target(),
                family.pattern(parts.prior()),
                settings,
                parts.seed(),
                parts.start().map(Start::gaussian));
    }

    @Override
    public List<String> warnings() {
        return family.name().equals(Family.MEAN_FIELD)
                ? List.of(
                        "A few mean-field components follow correlations poorly, so this spread is a lower bound. Use the family psvi or advi-fullrank for a truer one.")
                : List.of();
    }

    @Override
    public String runLonger() {
        return "Raise /hyperparameters/components.";
    }
}
