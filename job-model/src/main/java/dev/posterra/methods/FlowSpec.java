package dev.posterra.methods;

import dev.posterra.documents.Node;
import dev.posterra.flow.FlowSettings;
import dev.posterra.flow.FlowVi;
import dev.posterra.flow.LayerSpec;
import dev.posterra.posterior.ParametricPosterior;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Method {@code flow}. */
record FlowSpec(List<LayerSpec> layersOfFlow, FlowSettings settings, Scope scope) implements MethodSpec {
    static final String NAME = "flow";

    private static final int MOST_LAYERS = 256;

    static FlowSpec read(Node hyper, Scope scope) {
        FlowSettings usual = FlowSettings.defaults(scope.dimension());
        double tolerance = Hyperparameters.tolerance(hyper, usual.tolerance());
        FlowSettings settings = new FlowSettings(
                Hyperparameters.iterations(hyper, usual.iterations()),
                Hyperparameters.samplesPerIteration(hyper, usual.samplesPerIteration()),
                Hyperparameters.learningRate(hyper, usual.learningRate()),
                tolerance);
        Node stack = hyper.at("layers")
                .orDefault(LayerSpec.defaultStack(scope.dimension()).stream()
                        .map(FlowSpec::document)
                        .toList());
        List<LayerSpec> layers = new ArrayList<>();
        int count = stack.json().size();
        if (stack.expect(
                stack.json().isArray() && count >= 1 && count <= MOST_LAYERS,
                "a list of 1 to " + MOST_LAYERS + " layers")) {
            IntStream.range(0, count).forEach(k -> layers.addAll(readLayer(stack.at(k), scope.dimension())));
        }
        if (stack.isValid() && layers.size() > MOST_LAYERS) {
            stack.error(
                    "With their counts these are " + layers.size() + " layers, and the most is " + MOST_LAYERS + ".");
        }
        return new FlowSpec(List.copyOf(layers), settings, scope);
    }

    private static String sizeName(LayerSpec.Type type) {
        return type == LayerSpec.Type.LINEAR ? "bandwidth" : "hidden";
    }

    private static Map<String, Object> document(LayerSpec layer) {
        Map<String, Object> document =
                new LinkedHashMap<>(Map.of("type", layer.type().label()));
        if (layer.type().takesHidden()) {
            document.put(sizeName(layer.type()), layer.hidden());
        }
        if (layer.type().takesBins()) {
            document.put("bins", layer.bins());
        }
        return document;
    }

    /** A type alone, or an object with its type, its sizes and how often it is repeated. */
    private static List<LayerSpec> readLayer(Node layer, int dimension) {
        boolean bare = layer.json().isString();
        if (!bare && !layer.expect(layer.json().isObject(), "a layer's type, or an object with its type and sizes")) {
            return List.of();
        }
        return (bare ? layer : layer.at("type"))
                .choice(Stream.of(LayerSpec.Type.values())
                        .map(LayerSpec.Type::label)
                        .toList())
                .flatMap(LayerSpec.Type::labelled)
                .map(type -> {
                    LayerSpec usual = LayerSpec.of(type, dimension);
                    if (bare) {
                        return List.of(usual);
                    }
                    int hidden = type.takesHidden()
                            ? Hyperparameters.count(layer, sizeName(type), usual.hidden(), 1, LayerSpec.MOST_HIDDEN)
                            : 0;
                    int bins = type.takesBins()
                            ? Hyperparameters.count(layer, "bins", usual.bins(), 2, LayerSpec.MOST_BINS)
                            : 0;
                    int count = layer.at("count").isPresent()
                            ? (int) layer.at("count").integer(1, MOST_LAYERS)
                            : 1;
                    layer.rejectUnknown();
                    return Collections.nCopies(count, new LayerSpec(type, hidden, bins));
                })
                .orElse(List.of());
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
        return settings.iterations();
    }

    /** A checkpoint holds the weights, their average and Adam's two moments. Each sample keeps what every layer made of it. */
    @Override
    public Demand demand() {
        int samples = settings.samplesPerIteration();
        double weights = (double) LayerSpec.parameterCount(layersOfFlow, scope.dimension());
        double perSample = layersOfFlow.stream()
                .mapToDouble(layer -> (6.0 + 6 * layer.bins()) * scope.modelSize() + 3.0 * layer.hidden())
                .sum();
        return Demand.of(
                samples,
                (double) samples * (double) iterations(),
                1e-9 * LayerSpec.flopsPerSample(layersOfFlow, scope.dimension()),
                4 * weights + 10 * scope.modelSize(),
                6 * weights + samples * perSample + 2e6,
                "Use fewer or smaller layers, fewer samples per iteration, or the method psvi.");
    }

    @Override
    public FlowVi create(Parts parts) {
        Optional<ParametricPosterior> origin = parts.start().map(start -> start.forFlow(layersOfFlow));
        return new FlowVi(parts.prior(), parts.target(), layersOfFlow, settings, parts.seed(), origin);
    }
}
