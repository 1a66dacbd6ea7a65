package dev.posterra.problems;

import dev.posterra.density.GaussianNoise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.tables.Layout;
import dev.posterra.traveltime.DiscretisationError;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.List;
import java.util.Optional;

/** Problem type {@code traveltime}. */
record TraveltimeSpec(MapSpec map) implements ProblemSpec {
    /** About half a second of fast marching. */
    private static final double ACCURACY_BUDGET_NODES = 4e6;

    static Optional<ProblemSpec> read(Node problem) {
        Optional<MapSpec> map = MapSpec.read(problem);
        problem.at("grid").rejectUnknown();
        return map.map(TraveltimeSpec::new);
    }

    @Override
    public Layout layout() {
        return map.isGeographic() ? Layout.GEOGRAPHIC_TRAVELTIME : Layout.CARTESIAN_TRAVELTIME;
    }

    @Override
    public List<Field> fields(Optional<DataRows> data) {
        return List.of(TraveltimePhysics.velocityField(map.medium(), map.unit().symbol));
    }

    @Override
    public Survey survey(DataRows data) {
        List<StationPair> pairs = map.pairs(data);
        return new Survey() {
            @Override
            public Physics physics(Use use) {
                return new TraveltimePhysics(map.medium(), map.unit().symbol, pairs, MapSpec.kernel(use));
            }

            @Override
            public Cost cost(Use use) {
                return map.cost(pairs, use);
            }

            @Override
            public List<String> accuracyWarnings(GaussianNoise noise, List<double[]> models, String origin) {
                return DiscretisationError.measure(map.medium(), pairs, noise, models, ACCURACY_BUDGET_NODES)
                        .filter(error -> !error.isTolerable())
                        .map(error -> "At refinement " + map.medium().refinement() + " the solver's own error is about "
                                + Text.number(error.errorOverNoise(), 2) + " times the noise, on models drawn from the "
                                + origin
                                + ", so the result partly fits that error. Set /problem/refinement to "
                                + error.curingRefinement() + " to cure it.")
                        .stream()
                        .toList();
            }
        };
    }
}
