package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.tables.Layout;
import dev.posterra.traveltime.DiscretisationError;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Topography;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Problem type {@code traveltime}. */
record TraveltimeSpec(MapSpec map) implements ProblemSpec {
    static Optional<ProblemSpec> read(Node problem) {
        Optional<MapSpec> map = MapSpec.read(problem);
        problem.at("grid").rejectUnknown();
        Node line = problem.at(TopographySpec.NAME);
        Optional<Topography> ground = TopographySpec.read(line);
        return map.map(flat -> ground.map(known -> TopographySpec.layOver(flat, known, line))
                        .orElse(flat))
                .map(TraveltimeSpec::new);
    }

    @Override
    public List<Layout> layouts() {
        return List.of(map.isGeographic() ? Layout.GEOGRAPHIC_TRAVELTIME : Layout.CARTESIAN_TRAVELTIME);
    }

    @Override
    public Optional<List<Field>> fields(Optional<DataRows> data) {
        return Optional.of(List.of(TraveltimePhysics.velocityField(map.medium(), map.unit().symbol)));
    }

    @Override
    public FixedNodes fixedNodes(Field field) {
        return field.name().equals(TraveltimePhysics.VELOCITY)
                ? FixedNodes.unread(map.medium()::isInAir)
                : FixedNodes.NONE;
    }

    @Override
    public Survey survey(DataRows data) {
        List<StationPair> pairs = map.pairs(data);
        return new MeshedSurvey() {
            @Override
            public Physics physics(Use use, BooleanSupplier abandoned) {
                return new TraveltimePhysics(map.medium(), map.unit().symbol, pairs, MapSpec.kernel(use), abandoned);
            }

            @Override
            public Cost cost(Use use) {
                return map.cost(pairs, use);
            }

            @Override
            public List<String> accuracyWarnings(Noise noise, List<double[]> models, String origin) {
                return map.accuracyWarnings(solverError(noise, models), origin);
            }

            @Override
            public Optional<DiscretisationError> solverError(Noise noise, List<double[]> models) {
                return map.solverError(pairs, noise, models);
            }
        };
    }
}
