package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.prior.Correlation;
import dev.posterra.prior.Coupling;
import dev.posterra.prior.Marginal;
import dev.posterra.problems.Datasets;
import dev.posterra.problems.Domain;
import dev.posterra.problems.FixedNodes;
import dev.posterra.random.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The prior of one field. {@code first} and {@code second} are the bounds, or the centre and the spread. A Gaussian field
 * is of type normal, with a correlation.
 *
 * @param fixed those that have no value of their own rest at their median
 */
record PriorSpec(String type, Values first, Values second, List<Coupling> couplings, FixedNodes fixed) {
    private static final String UNIFORM = "uniform";
    private static final String LOG_UNIFORM = "log-uniform";
    private static final String NORMAL = "normal";
    private static final String LOG_NORMAL = "log-normal";
    private static final String GAUSSIAN_FIELD = "gaussian-field";
    private static final String FIXED = "fixed";
    private static final double LARGEST = 1e30;
    private static final double LARGEST_LOG_STD = 10;

    static Optional<PriorSpec> read(Node prior, Optional<Field> field, Setting setting) {
        Datasets datasets = setting.datasets();
        if (!prior.expectObject(
                "a type and its settings, such as {\"type\": \"uniform\", \"lower\": 1, \"upper\": 2}")) {
            return Optional.empty();
        }
        return prior.at("type")
                .choice(List.of(UNIFORM, NORMAL, LOG_UNIFORM, LOG_NORMAL, GAUSSIAN_FIELD, FIXED))
                .flatMap(named -> {
                    String type = named.equals(GAUSSIAN_FIELD) ? NORMAL : named;
                    List<String> settings = settings(type);
                    Optional<Values> first = Values.read(prior.at(settings.get(0)), field, datasets);
                    Optional<Values> second =
                            type.equals(FIXED) ? first : Values.read(prior.at(settings.get(1)), field, datasets);
                    List<Coupling> couplings = readCouplings(prior, named, field);
                    prior.rejectUnknown();
                    checkValues(type, first, second, setting.domain(field));
                    FixedNodes fixed = heldFixed(prior, field, couplings, setting.fixedNodes(field));
                    Optional<PriorSpec> spec =
                            first.flatMap(a -> second.map(b -> new PriorSpec(type, a, b, couplings, fixed)));
                    spec.filter(PriorSpec::hasBounds).ifPresent(bounds -> bounds.checkOrder(field));
                    return spec.filter(any -> prior.isValid());
                });
    }

    /** A coupling runs through nodes that are never read, and fixing those would bind their neighbours. */
    private static FixedNodes heldFixed(Node prior, Optional<Field> field, List<Coupling> couplings, FixedNodes fixed) {
        if (fixed.value().isEmpty()) {
            return couplings.isEmpty() ? fixed : FixedNodes.NONE;
        }
        if (couplings.stream().anyMatch(Correlation.class::isInstance)
                && IntStream.range(0, field.orElseThrow().size()).anyMatch(fixed::contains)) {
            prior.at("correlationLength")
                    .error("The problem fixes some nodes of this field, and a correlation needs them all free."
                            + " Use smoothing instead.");
        }
        return fixed;
    }

    private static List<String> settings(String type) {
        return switch (type) {
            case FIXED -> List.of("value");
            case NORMAL -> List.of("mean", "std");
            case LOG_NORMAL -> List.of("median", "logStd");
            default -> List.of("lower", "upper");
        };
    }

    private static List<Coupling> readCouplings(Node prior, String type, Optional<Field> field) {
        List<Coupling> couplings = new ArrayList<>();
        if (type.equals(GAUSSIAN_FIELD)
                || (type.equals(LOG_NORMAL) && prior.at("correlationLength").isPresent())) {
            CouplingSpec.readCorrelation(prior.at("correlationLength"), field).ifPresent(couplings::add);
        }
        if (!type.equals(FIXED)) {
            CouplingSpec.readSmoothing(prior.at("smoothing"), field).ifPresent(couplings::add);
        }
        return couplings;
    }

    private static void checkValues(String type, Optional<Values> first, Optional<Values> second, Domain domain) {
        Stream.of(first, second)
                .distinct()
                .flatMap(Optional::stream)
                .forEach(values -> values.check(value -> Math.abs(value) < LARGEST, "a number within ±1e30"));
        first.ifPresent(values -> {
            if (type.equals(LOG_UNIFORM) || type.equals(LOG_NORMAL)) {
                values.check(value -> value >= 1 / LARGEST, "above 0 (at least 1e-30)");
            } else {
                values.check(domain::contains, domain.words());
            }
        });
        if (type.equals(NORMAL)) {
            second.ifPresent(values -> values.check(value -> value > 0, "above 0"));
        } else if (type.equals(LOG_NORMAL)) {
            second.ifPresent(values -> values.check(
                    value -> value > 0 && value <= LARGEST_LOG_STD,
                    "the spread of the natural logarithm: above 0, up to 10"));
        }
    }

    private boolean hasBounds() {
        return !type.equals(NORMAL) && !type.equals(LOG_NORMAL);
    }

    private void checkOrder(Optional<Field> field) {
        int count = first.isConstant() && second.isConstant()
                ? 1
                : field.map(Field::size).orElse(Math.max(first.numbers().length, second.numbers().length));
        IntStream.range(0, count)
                .filter(i -> first.at(i) > second.at(i))
                .findFirst()
                .ifPresent(i -> first.node()
                        .error("lower (" + Text.number(first.at(i)) + ") is above upper (" + Text.number(second.at(i))
                                + ")" + (first.isConstant() ? second : first).where(i)
                                + ". Swap or correct them; equal bounds fix a value."));
    }

    /** A prior without bounds reaches three standard deviations. */
    double least(int node) {
        return reach(node, -3);
    }

    double most(int node) {
        return reach(node, 3);
    }

    /** The bound on that side, or where there is none, so many standard deviations. */
    double reach(int node, double stds) {
        if (hasBounds() && !fixed.contains(node)) {
            return (stds < 0 ? first : second).at(node);
        }
        return marginal(node).toModel(stds);
    }

    private boolean isFixed(int node) {
        return fixed.contains(node) || (hasBounds() && first.at(node) == second.at(node));
    }

    long freeCount(Field field) {
        return IntStream.range(0, field.size()).filter(node -> !isFixed(node)).count();
    }

    Marginal marginal(int node) {
        Marginal own = marginal(first.at(node), second.at(node));
        return fixed.contains(node) ? new Marginal.Fixed(fixed.valueAt(node, own.toModel(0))) : own;
    }

    private Marginal marginal(double a, double b) {
        if (hasBounds() && a == b) {
            return new Marginal.Fixed(a);
        }
        return switch (type) {
            case NORMAL -> new Marginal.Normal(a, b);
            case LOG_NORMAL -> new Marginal.LogNormal(a, b);
            case LOG_UNIFORM -> new Marginal.LogUniform(a, b);
            default -> new Marginal.Uniform(a, b);
        };
    }

    boolean isSameEverywhere() {
        return Stream.of(first, second)
                .allMatch(values -> Arrays.stream(values.numbers()).allMatch(value -> value == values.at(0)));
    }

    boolean canBeWidened() {
        return type.equals(UNIFORM) || type.equals(LOG_UNIFORM);
    }

    /** One marginal for all nodes, if it {@link #isSameEverywhere} or {@link #canBeWidened}. */
    Marginal widest() {
        return marginal(
                Arrays.stream(first.numbers()).min().orElseThrow(),
                Arrays.stream(second.numbers()).max().orElseThrow());
    }

    /** For a field that must be positive. */
    Optional<String> negativeMassWarning(Field field) {
        if (!type.equals(NORMAL)) {
            return Optional.empty();
        }
        double logAllPositive = IntStream.range(0, field.size())
                .mapToDouble(node -> first.at(node) / second.at(node))
                .filter(score -> score < 8)
                .map(score -> Math.log(StandardNormal.cumulative(score)))
                .sum();
        double share = -Math.expm1(logAllPositive);
        return share < 0.01
                ? Optional.empty()
                : Optional.of(
                        "Under its normal prior, " + Text.number(100 * share, 2) + " % of models have a " + field.name()
                                + " below zero somewhere, and cannot be solved. Use a smaller std, or a uniform or log-uniform prior.");
    }
}
