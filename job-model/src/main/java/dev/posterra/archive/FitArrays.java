package dev.posterra.archive;

import dev.posterra.flow.FlowPosterior;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.prior.Prior;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** The parameters of a posterior with a closed form, as its file holds them. */
final class FitArrays {
    private static final String FAMILY = "family";
    private static final String GAUSSIAN = "gaussian";
    private static final String MIXTURE = "mixture";
    private static final String FLOW = "flow";

    private FitArrays() {}

    static void put(Archive archive, ParametricPosterior fit) {
        if (fit instanceof GaussianPosterior gaussian) {
            archive.manifest.put(FAMILY, GAUSSIAN);
            putPattern(archive, gaussian.pattern());
            putGaussian(archive, "", gaussian);
        } else if (fit instanceof MixturePosterior mixture) {
            archive.manifest.put(FAMILY, MIXTURE);
            archive.put("weights", mixture.weights());
            putPattern(archive, mixture.components().get(0).pattern());
            for (int k = 0; k < mixture.components().size(); k++) {
                putGaussian(archive, component(k), mixture.components().get(k));
            }
        } else if (fit instanceof FlowPosterior flow) {
            ArrayNode layers = archive.manifest.put(FAMILY, FLOW).putArray("layers");
            flow.layers()
                    .forEach(layer -> layers.addObject()
                            .put("type", layer.type().label())
                            .put("hidden", layer.hidden())
                            .put("bins", layer.bins()));
            archive.put("parameters", flow.parameters());
        } else {
            throw new IllegalArgumentException(fit.getClass() + " has no stored form");
        }
    }

    static Optional<ParametricPosterior> get(Archive archive, Prior prior) {
        return archive.manifest.optional(FAMILY).map(family -> switch (family.asString()) {
            case GAUSSIAN -> getGaussian(archive, "", prior, getPattern(archive));
            case MIXTURE -> getMixture(archive, prior);
            case FLOW ->
                new FlowPosterior(
                        prior,
                        archive.manifest
                                .path("layers")
                                .valueStream()
                                .map(FitArrays::layer)
                                .toList(),
                        archive.finiteDoubles("parameters"));
            default -> throw new DamagedArchiveException("the family " + family + " is not known");
        });
    }

    private static LayerSpec layer(JsonNode layer) {
        return new LayerSpec(
                LayerSpec.Type.labelled(layer.path("type").asString())
                        .orElseThrow(
                                () -> new DamagedArchiveException("the layer " + layer.path("type") + " is not known")),
                layer.path("hidden").asInt(),
                layer.path("bins").asInt());
    }

    private static MixturePosterior getMixture(Archive archive, Prior prior) {
        double[] weights = archive.finiteDoubles("weights");
        FactorPattern pattern = getPattern(archive);
        return new MixturePosterior(
                IntStream.range(0, weights.length)
                        .mapToObj(k -> getGaussian(archive, component(k), prior, pattern))
                        .toList(),
                weights);
    }

    private static String component(int index) {
        return "component-" + index + "/";
    }

    private static void putPattern(Archive archive, FactorPattern pattern) {
        archive.put("factor/indices", pattern.columns());
        archive.put("factor/indptr", pattern.rowStarts());
    }

    private static FactorPattern getPattern(Archive archive) {
        return new FactorPattern(archive.ints("factor/indptr"), archive.ints("factor/indices"));
    }

    private static void putGaussian(Archive archive, String prefix, GaussianPosterior gaussian) {
        archive.put(prefix + "mean", gaussian.mean());
        archive.put(prefix + "factor/data", gaussian.factor());
    }

    private static GaussianPosterior getGaussian(Archive archive, String prefix, Prior prior, FactorPattern pattern) {
        return new GaussianPosterior(
                prior, pattern, archive.finiteDoubles(prefix + "mean"), archive.finiteDoubles(prefix + "factor/data"));
    }
}
