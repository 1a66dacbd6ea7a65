package dev.posterra.methods;

import dev.posterra.chains.ChainSettings;
import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import dev.posterra.transdimensional.JumpSettings;
import dev.posterra.transdimensional.Partition;
import dev.posterra.transdimensional.ReversibleJump;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Method {@code rjmcmc}.
 *
 * @param layering how interfaces are drawn; nothing for Voronoi cells
 */
record JumpSpec(JumpSettings settings, Optional<Interfaces> layering, Scope scope) implements MethodSpec {
    static final String NAME = "rjmcmc";

    private static final String TRAVELTIME = "traveltime";
    private static final String DISPERSION = "dispersion";
    private static final String SOUNDING = "sounding";
    private static final int MOST_LAYERS = 200;
    private static final int MOST_CELLS = 10_000;

    /** @param minDepth 0 for interfaces that are uniform in depth, and not in its logarithm */
    record Interfaces(double minDepth, double maxDepth, boolean slowestOnTop) {}

    /** A map's stated errors are a floor: below it, cells multiply to fit the solver's own error, and chains stick. */
    static void fillNoisePrior(Node root) {
        double lower = root.json().at("/problem/type").asString("").equals(TRAVELTIME) ? 1 : 0.1;
        if (root.json().path("prior").isObject()) {
            root.at("prior")
                    .at(Noise.SCALE.name())
                    .orDefault(new TreeMap<>(Map.of("type", "log-uniform", "lower", lower, "upper", 10)));
        }
    }

    static JumpSpec read(Node root, Node hyper, Scope scope) {
        String type = root.json().at("/problem/type").asString("");
        boolean layered = type.equals(DISPERSION) || type.equals(SOUNDING);
        if (!layered && !type.equals(TRAVELTIME) && !scope.fields().isEmpty()) {
            root.at("method")
                    .error(
                            "The method rjmcmc needs cells or layers to add and remove, which only traveltime, dispersion and sounding problems have. Use auto.");
        }
        JumpSettings usual = !layered
                ? JumpSettings.VORONOI
                : type.equals(SOUNDING) ? JumpSettings.SOUNDING : JumpSettings.DISPERSION;
        ChainSettings length = Hyperparameters.chains(
                hyper,
                Hyperparameters.count(hyper, "chains", usual.chains(), 1, 1024),
                new ChainSettings(usual.chains(), usual.iterations(), usual.warmup(), usual.thinning()));
        int temperatures = Hyperparameters.count(hyper, "temperatures", usual.temperatures(), 1, 64);
        int most = layered ? MOST_LAYERS : MOST_CELLS;
        int leastAsked = hyper.json().path("minCells").asInt(1);
        int maxCells = Hyperparameters.count(
                hyper, "maxCells", Math.min(most, Math.max(usual.maxCells(), leastAsked)), 2, most);
        int minCells = Hyperparameters.count(
                hyper,
                "minCells",
                Math.min(usual.minCells(), maxCells),
                1,
                hyper.at("maxCells").isValid() ? maxCells : most);
        boolean priorOnly = hyper.at("priorOnly").orDefault(false).bool();
        return new JumpSpec(
                new JumpSettings(
                        length.iterations(),
                        length.warmup(),
                        length.thinning(),
                        length.chains(),
                        temperatures,
                        Math.min(minCells, maxCells),
                        maxCells,
                        priorOnly),
                layered ? Optional.of(readInterfaces(hyper, scope, type.equals(SOUNDING))) : Optional.empty(),
                scope);
    }

    /** By default interfaces reach as far as the prior's thicknesses do. */
    private static Interfaces readInterfaces(Node hyper, Scope scope, boolean sounding) {
        Node deepest = hyper.at("maxDepth");
        scope.thickness()
                .map(range -> IntStream.range(0, range.size())
                        .mapToDouble(range.most())
                        .sum())
                .filter(sum -> sum > 0)
                .ifPresent(deepest::orDefault);
        // A prior that could not be read has its own errors.
        boolean excused = !deepest.isPresent()
                && scope.thickness().isEmpty()
                && (scope.isLayered() || scope.fields().isEmpty());
        double maxDepth = excused
                ? Double.NaN
                : deepest.number(value -> value > 0 && value < 1e30, "the depth of the deepest interface, above 0");
        if (!sounding) {
            return new Interfaces(
                    0, maxDepth, hyper.at("slowestOnTop").orDefault(true).bool());
        }
        Node shallowest = hyper.at("minDepth");
        if (Double.isNaN(maxDepth)) {
            return new Interfaces(0, maxDepth, false);
        }
        shallowest.orDefault(scope.thickness()
                .map(range -> range.least().applyAsDouble(0))
                .filter(least -> least > 0 && least < maxDepth)
                .orElse(maxDepth / 1000));
        return new Interfaces(
                shallowest.number(value -> value > 1e-30 && value < maxDepth, "a depth above 0 and below maxDepth"),
                maxDepth,
                false);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public Optional<Integer> layers() {
        return layering.map(any -> settings.maxCells());
    }

    @Override
    public boolean takesStart() {
        return false;
    }

    @Override
    public boolean takesCouplings() {
        return false;
    }

    /** Layer number k is not the same layer from one sample to the next. */
    @Override
    public boolean describes(Field field) {
        return !field.isByLayer();
    }

    @Override
    public Demand demand() {
        int batch = settings.chains() * settings.temperatures();
        double size = scope.modelSize() + 5.0 * settings.maxCells();
        double solves = settings.priorOnly() ? 0 : (double) batch * (double) settings.iterations();
        return Demand.of(
                batch,
                solves,
                2e-6 + 2e-8 * size,
                batch * size + 2e5,
                6.0 * batch * size + 5e6,
                "Use fewer chains, temperatures or nodes.");
    }

    @Override
    public ReversibleJump create(Parts parts) {
        Prior prior = parts.prior();
        Partition partition = layering.map(interfaces -> {
                    Partition layers = interfaces.minDepth > 0
                            ? Partition.logLayers(prior, interfaces.minDepth, interfaces.maxDepth)
                            : Partition.layers(prior, interfaces.maxDepth);
                    return interfaces.slowestOnTop ? layers.withLowestOnTop() : layers;
                })
                .orElseGet(() -> Partition.voronoi(prior));
        return new ReversibleJump(prior, parts.likelihood(), partition, settings, parts.samples(), parts.seed());
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (settings.priorOnly()) {
            warnings.add("The data are switched off, so this is the prior.");
        }
        if (layering.filter(Interfaces::slowestOnTop).isPresent()) {
            warnings.add(
                    "No layer may be slower than the top one, which keeps out fast lids that fit the curve by a mode that no sensor would see."
                            + " If the ground may have a slow layer at depth, set /hyperparameters/slowestOnTop to false.");
        }
        return warnings;
    }
}
