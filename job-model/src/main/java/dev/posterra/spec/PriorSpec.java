package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.problems.Datasets;
import dev.posterra.problems.Domain;
import dev.posterra.random.StandardNormal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The prior of one field. {@code first} and {@code second} are the bounds, or the mean and standard deviation. */
record PriorSpec(String type, Values first, Values second) {
    private static final String UNIFORM = "uniform";
    private static final String LOG_UNIFORM = "log-uniform";
    private static final String NORMAL = "normal";
    private static final String FIXED = "fixed";
    private static final double LARGEST = 1e30;

    static Optional<PriorSpec> read(Node prior, Optional<Field> field, Domain domain, Datasets datasets) {
        if (!prior.expectObject(
                "a type and its settings, such as {\"type\": \"uniform\", \"lower\": 1, \"upper\": 2}")) {
            return Optional.empty();
        }
        return prior.at("type")
                .choice(List.of(UNIFORM, NORMAL, LOG_UNIFORM, FIXED))
                .flatMap(type -> {
                    boolean fixed = type.equals(FIXED);
                    boolean normal = type.equals(NORMAL);
                    Optional<Values> first =
                            Values.read(prior.at(fixed ? "value" : normal ? "mean" : "lower"), field, datasets);
                    Optional<Values> second =
                            fixed ? first : Values.read(prior.at(normal ? "std" : "upper"), field, datasets);
                    prior.rejectUnknown();
                    Stream.of(first, second)
                            .distinct()
                            .flatMap(Optional::stream)
                            .forEach(values ->
                                    values.check(value -> Math.abs(value) < LARGEST, "a number within ±1e30"));
                    first.ifPresent(values -> {
                        if (type.equals(LOG_UNIFORM)) {
                            values.check(value -> value >= 1 / LARGEST, "above 0 (at least 1e-30)");
                        } else {
                            values.check(domain::contains, domain.words());
                        }
                    });
                    if (normal) {
                        second.ifPresent(values -> values.check(value -> value > 0, "above 0"));
                    }
                    Optional<PriorSpec> spec = first.flatMap(a -> second.map(b -> new PriorSpec(type, a, b)));
                    if (!normal) {
                        spec.ifPresent(bounds -> bounds.checkOrder(field));
                    }
                    return spec.filter(any -> prior.isValid());
                });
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

    /** A normal prior reaches three standard deviations. */
    double least(int node) {
        return type.equals(NORMAL) ? first.at(node) - 3 * second.at(node) : first.at(node);
    }

    double most(int node) {
        return type.equals(NORMAL) ? first.at(node) + 3 * second.at(node) : second.at(node);
    }

    private boolean isFixed(int node) {
        return !type.equals(NORMAL) && first.at(node) == second.at(node);
    }

    long freeCount(Field field) {
        return IntStream.range(0, field.size()).filter(node -> !isFixed(node)).count();
    }

    Marginal marginal(int node) {
        if (isFixed(node)) {
            return new Marginal.Fixed(first.at(node));
        }
        return switch (type) {
            case NORMAL -> new Marginal.Normal(first.at(node), second.at(node));
            case LOG_UNIFORM -> new Marginal.LogUniform(first.at(node), second.at(node));
            default -> new Marginal.Uniform(first.at(node), second.at(node));
        };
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
