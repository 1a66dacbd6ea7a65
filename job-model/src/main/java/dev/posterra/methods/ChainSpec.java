package dev.posterra.methods;

import dev.posterra.automatic.Planner;
import dev.posterra.automatic.Staged;
import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.Chains;
import dev.posterra.chains.NutsSettings;
import dev.posterra.documents.Node;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.inference.Method;
import dev.posterra.reuse.Start;
import java.util.List;
import java.util.Optional;

/**
 * Methods {@code metropolis}, {@code nuts} and {@code mclmc}.
 *
 * @param fit the variational fit that the chains start from, if they do
 */
record ChainSpec(String name, ChainSettings settings, NutsSettings nuts, Optional<GaussianSpec> fit, Scope scope)
        implements MethodSpec {
    static final String METROPOLIS = "metropolis";
    static final String NUTS = "nuts";
    static final String MICROCANONICAL = "mclmc";
    static final List<String> NAMES = List.of(METROPOLIS, NUTS, MICROCANONICAL);

    private static final String PRIOR = "prior";
    private static final String FIT = "fit";
    private static final int CHAINS = 4;
    /** Where a value takes less than this, a longer run costs only seconds. */
    private static final double CHEAP_SECONDS = 2e-5;

    static ChainSpec read(String name, Node hyper, Scope scope) {
        if (name.equals(MICROCANONICAL) && scope.parameters() == 1) {
            hyper.error("The method mclmc needs two or more parameters. Use nuts.");
        }
        ChainSettings settings = Hyperparameters.chains(
                hyper, Hyperparameters.count(hyper, "chains", CHAINS, 1, 1024), usual(name, scope));
        NutsSettings nuts = NutsSettings.defaults(scope.dimension());
        if (name.equals(NUTS)) {
            nuts = new NutsSettings(
                    Hyperparameters.number(
                            hyper,
                            "targetAcceptance",
                            nuts.targetAcceptance(),
                            value -> value > 0 && value < 1,
                            "a number between 0 and 1"),
                    Hyperparameters.count(hyper, "maxTreeDepth", nuts.maxTreeDepth(), 1, NutsSettings.DEEPEST));
        }
        Optional<GaussianSpec> fit = Optional.empty();
        if (!name.equals(METROPOLIS)) {
            fit = hyper.at("start")
                    .orDefault(isSmall(scope) ? PRIOR : FIT)
                    .choice(List.of(PRIOR, FIT))
                    .filter(FIT::equals)
                    .map(any -> new GaussianSpec(
                            Family.read(Family.suited(hyper, scope), hyper, scope),
                            GaussianSettings.DEFAULT,
                            Optional.empty()));
        }
        return new ChainSpec(name, settings, nuts, fit, scope);
    }

    private static boolean isSmall(Scope scope) {
        return scope.parameters() <= Planner.MOST_FOR_NUTS;
    }

    private static ChainSettings usual(String name, Scope scope) {
        boolean cheap = scope.cost().seconds() < CHEAP_SECONDS;
        return switch (name) {
            case METROPOLIS ->
                cheap
                        ? new ChainSettings(CHAINS, 1_250_000, 250_000, 400)
                        : new ChainSettings(CHAINS, 250_000, 50_000, 80);
            case NUTS ->
                cheap
                        ? new ChainSettings(CHAINS, 11_000, 1000, 4)
                        : isSmall(scope)
                                ? new ChainSettings(CHAINS, 3000, 500, 1)
                                : new ChainSettings(CHAINS, 600, 150, 1);
            default -> new ChainSettings(CHAINS, 25_000, 5000, 10);
        };
    }

    @Override
    public long iterations() {
        return settings.iterations() + (fit.isPresent() ? Staged.STEPS_BEFORE_PLAN : 0);
    }

    @Override
    public Demand demand() {
        double perMove = name.equals(NUTS) ? Math.min(isSmall(scope) ? 32 : 128, 1 << nuts.maxTreeDepth()) : 1;
        Demand own =
                demand(name, settings.chains(), perMove * settings.chains() * (double) settings.iterations(), scope);
        return fit.map(GaussianSpec::demand)
                .map(first -> new Demand(
                        own.batch(),
                        own.evaluations(),
                        own.secondsEach(),
                        own.bytes() + first.bytes(),
                        own.storedValues() + first.storedValues(),
                        own.cure()))
                .orElse(own);
    }

    static Demand demand(String name, int chains, double evaluations, Scope scope) {
        double size = scope.modelSize();
        double ofMetric = Chains.metricValues(scope.dimension(), !name.equals(METROPOLIS));
        double perChain = name.equals(NUTS) ? 20 + 3 * NutsSettings.DEEPEST : 8;
        // Measuring how well the chains have mixed holds a few million numbers.
        return Demand.of(
                chains,
                evaluations,
                1e-7 * size + 2e-10 * ofMetric,
                ofMetric + (3.0 * chains + 9) * size + 2e5,
                ofMetric + perChain * chains * size + 5e6,
                "Use fewer chains or fewer nodes.");
    }

    @Override
    public Method<?> create(Parts parts) {
        if (fit.isPresent()) {
            Staged.Setup first = fit.get().asFirstStage(parts);
            return name.equals(NUTS)
                    ? Staged.nutsFromFit(first, settings, nuts)
                    : Staged.microcanonicalFromFit(first, settings);
        }
        Chains.Setup setup = new Chains.Setup(
                parts.prior(),
                parts.target(),
                settings,
                parts.start().map(Start::density),
                parts.samples(),
                parts.seed());
        return switch (name) {
            case METROPOLIS -> Chains.metropolis(setup);
            case NUTS -> Chains.nuts(setup, nuts);
            default -> Chains.microcanonical(setup);
        };
    }

    @Override
    public List<String> warnings() {
        if (name.equals(METROPOLIS) && !isSmall(scope)) {
            return List.of("Metropolis needs millions of steps for " + scope.parameters()
                    + " parameters. The method auto uses gradients, and needs far fewer.");
        }
        return name.equals(MICROCANONICAL) && isSmall(scope)
                ? List.of(
                        "With so few parameters, mclmc's bias can show in the spreads. The method nuts has none, and costs little at this size.")
                : List.of();
    }
}
