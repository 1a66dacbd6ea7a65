package dev.posterra.problems;

import static java.util.Objects.requireNonNull;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.external.BlackBox;
import dev.posterra.external.BlackBoxPhysics;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.tables.Layout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import tools.jackson.databind.JsonNode;

/** Problem type {@code external}. {@code described} is the model as it answered when the spec was read. */
record ExternalSpec(String name, ExternalModels.Model model, JsonNode config, double differenceStep, BlackBox described)
        implements ProblemSpec {
    /** A round trip on a local network. What the model itself takes is not known. */
    private static final double SECONDS_PER_CALL = 1e-3;

    static Optional<ProblemSpec> read(Node problem, ExternalModels models) {
        if (problem.at("lengthUnit").isPresent()) {
            LengthUnit.read(problem);
        }
        Node config = problem.at("config").orDefault(Map.of());
        config.expectObject("whatever the model takes");
        double step = problem.at("differenceStep")
                .orDefault(1e-5)
                .number(value -> value >= 1e-12 && value <= 0.1, "a share from 1e-12 to 0.1");
        Node name = problem.at("model");
        if (models.byName().isEmpty()) {
            name.error(
                    "No model is registered. The operator does that with the setting posterra.models.NAME.url; a spec gives only the NAME.");
            return Optional.empty();
        }
        return name.choice(new TreeSet<>(models.byName().keySet()))
                .filter(any -> config.isValid())
                .flatMap(known -> {
                    ExternalModels.Model model = requireNonNull(models.byName().get(known));
                    try {
                        return Optional.of(new ExternalSpec(
                                known, model, config.json(), step, model.connect(config.json(), () -> false)));
                    } catch (ExternalModelException failure) {
                        if (failure.isUnreachable()) {
                            throw failure;
                        }
                        name.error(String.valueOf(failure.getMessage()));
                        return Optional.empty();
                    }
                });
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.EXTERNAL);
    }

    @Override
    public Optional<List<Field>> fields(Optional<DataRows> data) {
        return Optional.of(List.of(BlackBoxPhysics.field(described.inputSize())));
    }

    @Override
    public Domain domain(Field field) {
        return Domain.ANY;
    }

    @Override
    public Survey survey(DataRows data) {
        if (data.table().rowCount() != described.outputSize()) {
            data.error("The model " + Text.quote(name) + " gives " + described.outputSize() + " values, but there are "
                    + data.table().rowCount() + " rows. Give one row for each, in its order.");
        }
        long calls = described.hasGradient() ? 2 : 1 + 2L * described.inputSize();
        return new Survey() {
            @Override
            public Physics physics(Use use, BooleanSupplier abandoned) {
                return new BlackBoxPhysics(model.connect(config, abandoned), differenceStep, model.executor());
            }

            @Override
            public Cost cost(Use use) {
                return new Cost(
                        SECONDS_PER_CALL * (double) calls,
                        1,
                        0,
                        200.0 * (described.inputSize() + described.outputSize()),
                        "Use a smaller model.");
            }

            @Override
            public List<String> warnings(Noise noise) {
                return described.hasGradient()
                        ? List.of()
                        : List.of("The model " + Text.quote(name)
                                + " has no Gradient, so finite differences stand in: each gradient costs " + calls
                                + " evaluations, where Gradient would take 2 calls.");
            }
        };
    }
}
