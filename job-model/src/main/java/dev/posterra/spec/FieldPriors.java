package dev.posterra.spec;

import dev.posterra.dispersion.Layering;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.methods.MethodSpec;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Domain;
import dev.posterra.problems.ProblemSpec;
import dev.posterra.problems.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A spec's priors: one for each field. */
record FieldPriors(List<Field> fields, List<PriorSpec> priors) {
    /** A prior without bounds is taken to end here, since a solver must be ready for all that is ever drawn. */
    private static final double FARTHEST_STDS = 6;

    static Optional<FieldPriors> read(Node map, Setting setting) {
        return setting.readFields(
                        map,
                        Survey.Use.INVERSION,
                        (node, field) -> PriorSpec.read(node, field, setting),
                        prior -> prior::least,
                        prior -> prior::most)
                .map(list -> new FieldPriors(setting.fields().orElseThrow(), list));
    }

    /** Half of the memory is for the solvers. */
    Survey.Bounds bounds(Environment environment) {
        PriorSpec first = priors.get(0);
        int size = fields.get(0).size();
        return new Survey.Bounds(
                IntStream.range(0, size).mapToDouble(first::least).min().orElse(0),
                IntStream.range(0, size)
                        .mapToDouble(node -> first.reach(node, FARTHEST_STDS))
                        .max()
                        .orElse(0),
                environment.memoryBytes() / 2.0 / environment.threads(),
                true);
    }

    long parameters() {
        return IntStream.range(0, fields.size())
                .mapToLong(k -> priors.get(k).freeCount(fields.get(k)))
                .sum();
    }

    Optional<ProblemSpec.Range> thickness(Node map) {
        return Optional.of(fields.get(0))
                .filter(field -> field.name().equals(Layering.THICKNESS))
                .map(field -> new ProblemSpec.Range(
                        map.at(field.name()), field.size(), priors.get(0)::least, priors.get(0)::most));
    }

    /** Records what the method cannot take. */
    void check(Node map, MethodSpec method) {
        for (int k = 0; k < fields.size(); k++) {
            Node node = map.at(fields.get(k).name());
            if (!method.takesCouplings() && !priors.get(k).couplings().isEmpty()) {
                node.error(
                        "The cells of " + method.name()
                                + " are independent, so they take neither smoothing nor a correlation. Remove that, or use another method.");
            }
            if (method.layers().isPresent()
                    && differsByLayer(k)
                    && !priors.get(k).canBeWidened()) {
                node.error("Layers come and go under " + method.name()
                        + ", so all need the same prior. Give one number for each setting.");
            }
        }
    }

    private boolean differsByLayer(int k) {
        return isOfLayers(fields.get(k)) && !priors.get(k).isSameEverywhere();
    }

    private static boolean isOfLayers(Field field) {
        return field.isByLayer() && !field.name().equals(Layering.THICKNESS);
    }

    Prior toPrior() {
        List<Marginal> marginals = new ArrayList<>();
        for (int k = 0; k < fields.size(); k++) {
            IntStream.range(0, fields.get(k).size())
                    .mapToObj(priors.get(k)::marginal)
                    .forEach(marginals::add);
        }
        return new Prior(
                fields,
                marginals,
                priors.stream().flatMap(prior -> prior.couplings().stream()).toList());
    }

    /** For the same problem with any number of layers, each with the widest bounds of any. Thicknesses get a stand-in. */
    Prior toPriorOfLayers(List<Field> layered) {
        List<Marginal> marginals = new ArrayList<>();
        for (Field field : layered) {
            IntFunction<Marginal> marginal = field.name().equals(Layering.THICKNESS)
                    ? any -> new Marginal.LogNormal(1, 1)
                    : isOfLayers(field) ? any -> priorOf(field).widest() : priorOf(field)::marginal;
            IntStream.range(0, field.size()).mapToObj(marginal).forEach(marginals::add);
        }
        return new Prior(layered, marginals);
    }

    private PriorSpec priorOf(Field field) {
        return priors.get(fields.stream().map(Field::name).toList().indexOf(field.name()));
    }

    List<String> warnings(Setting setting, MethodSpec method) {
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < fields.size(); k++) {
            Field field = fields.get(k);
            PriorSpec prior = priors.get(k);
            if (setting.domain(Optional.of(field)) != Domain.ANY) {
                prior.negativeMassWarning(field).ifPresent(warnings::add);
            }
            if (method.layers().isPresent() && differsByLayer(k)) {
                warnings.add("Layers come and go under " + method.name() + ", so every layer's " + field.name()
                        + " gets the widest bounds of any: "
                        + Text.number(prior.widest().toModel(Double.NEGATIVE_INFINITY)) + " to "
                        + Text.number(prior.widest().toModel(Double.POSITIVE_INFINITY), 6) + ".");
            }
        }
        return warnings;
    }
}
