package dev.posterra.spec;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Datasets;
import dev.posterra.problems.Survey;
import dev.posterra.reuse.ImpliedLikelihood;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A spec's {@code priorReplacement}: a stored fit stands in for the data and the physics.
 *
 * @param refinementSteps those with the real physics afterwards
 */
public record ReplacementSpec(Earlier earlier, ParametricPosterior fit, long refinementSteps) {
    static final String NAME = "priorReplacement";
    /** Beyond this, the ratio's tails are mostly the error of the fit. */
    private static final double MUCH_WIDER = 2;

    /** Fills in the problem, data and noise that the posterior was made with, so it comes before all other reading. */
    static Optional<ReplacementSpec> read(Node root, Environment environment) {
        Node node = root.at(NAME);
        if (!node.isPresent()) {
            return Optional.empty();
        }
        Optional<Earlier> earlier = Earlier.read(node, environment);
        long steps = node.at("refinementIterations").orDefault(0).integer(0, 1_000_000_000);
        node.rejectUnknown();
        if (root.at("start").isPresent()) {
            root.at("start").error("A prior replacement starts from its own posterior. Remove this.");
        }
        if (earlier.isPresent() && earlier.get().file().posterior().fit().isEmpty()) {
            node.at("posterior")
                    .error("This posterior is a set of samples, and has no density to divide by its prior."
                            + " The methods auto, flow and boosting, and the Gaussian ones, give one.");
        }
        Optional<ReplacementSpec> spec = earlier.flatMap(
                known -> known.file().posterior().fit().map(fit -> new ReplacementSpec(known, fit, steps)));
        // Without the posterior, every default would be reported missing too.
        if (spec.isEmpty()) {
            root.throwIfInvalid();
        }
        spec.ifPresent(known -> known.fillDefaults(root, environment));
        return spec;
    }

    private void fillDefaults(Node root, Environment environment) {
        root.at("problem").orDefault(earlier.file().problem());
        JsonNode data = earlier.spec().path("data");
        JsonNode noise = earlier.spec().path("noise");
        Table table = earlier.file().data();
        boolean isHere = data.isObject()
                && data.findValuesAsString("dataset").stream()
                        .allMatch(id -> Datasets.parseId(id)
                                .flatMap(environment.tables())
                                .isPresent());
        if (isHere || root.at("data").isPresent()) {
            root.at("data").orDefault(data);
        } else if (!table.has(Layout.TRACES.observed())) {
            // An imported posterior keeps its data, with the sigma that was used, but not its datasets.
            root.at("data").orDefault(Map.of("rows", rowsOf(table)));
            noise = noise instanceof ObjectNode given
                    ? given.deepCopy()
                            .retain("distribution", "degreesOfFreedom")
                            .put("scale", 1)
                    : noise;
        }
        if (noise.isObject()) {
            root.at("noise").orDefault(noise);
        }
    }

    private static List<Map<String, @Nullable Object>> rowsOf(Table table) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(table.without(PosteriorFile.PREDICTED)::row)
                .toList();
    }

    /** Records where the new prior asks more than the fit can tell. */
    void check(Node map, Prior prior) {
        Prior old = fit.prior();
        if (!old.fields().equals(prior.fields())) {
            map.error("The posterior has " + Earlier.describe(old.fields()) + ", and this spec has "
                    + Earlier.describe(prior.fields())
                    + ". A replacement keeps the fields and their grid, noiseScale included.");
            return;
        }
        ImpliedLikelihood.firstUncovered(old, prior).ifPresent(place -> {
            Field field = Field.holding(place, prior.fields());
            map.at(field.name())
                    .error("At node " + (place - field.offsetIn(prior.fields())) + " this prior "
                            + reach(prior.marginalAt(place)) + ", but the posterior's own "
                            + reach(old.marginalAt(place))
                            + ". Where that had no mass, the posterior says nothing of the likelihood. Stay within it, or run a new"
                            + " inversion, which may /start from this posterior.");
        });
    }

    private static String reach(Marginal marginal) {
        if (marginal instanceof Marginal.Fixed fixed) {
            return "is fixed at " + Text.number(fixed.value());
        }
        double least = marginal.toModel(Double.NEGATIVE_INFINITY);
        if (marginal.isBounded()) {
            return "runs from " + Text.number(least) + " to "
                    + Text.number(marginal.toModel(Double.POSITIVE_INFINITY), 10);
        }
        return least == 0 ? "has no upper bound" : "has no bounds";
    }

    /** That of a value and gradient of the fit. */
    Survey.Cost cost() {
        double size = fit.prior().modelSize();
        return new Survey.Cost(1e-6 * size, 1, 1000 * size, 0, "Use a smaller posterior.");
    }

    public boolean simulates() {
        return refinementSteps > 0;
    }

    List<String> warnings(Prior prior) {
        List<String> warnings = new ArrayList<>();
        Prior old = fit.prior();
        if (!simulates()) {
            warnings.add(
                    "No simulation was run, so this posterior inherits the errors of the earlier fit, and its fit to the data is not known."
                            + " /priorReplacement/refinementIterations goes on with the real physics.");
        }
        if (IntStream.range(0, prior.modelSize())
                        .anyMatch(place -> prior.marginalAt(place).std()
                                > MUCH_WIDER * old.marginalAt(place).std())
                || (prior.couplings().isEmpty() && !old.couplings().isEmpty())) {
            warnings.add(
                    "The new prior is much looser than the earlier one, so it reaches models that the earlier fit knows little of."
                            + " A new inversion is safer, and may /start from that posterior.");
        }
        return warnings;
    }
}
