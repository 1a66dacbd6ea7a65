package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.tables.Layout;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Problem type {@code traveltime}. */
record TraveltimeSpec(MapSpec map) implements ProblemSpec {
    static Optional<ProblemSpec> read(Node problem) {
        Optional<MapSpec> map = MapSpec.read(problem);
        problem.at("grid").rejectUnknown();
        return map.map(TraveltimeSpec::new);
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
    public Survey survey(DataRows data) {
        List<StationPair> pairs = map.pairs(data);
        return new Survey() {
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
                return map.accuracyWarnings(pairs, noise, models, origin);
            }
        };
    }
}
