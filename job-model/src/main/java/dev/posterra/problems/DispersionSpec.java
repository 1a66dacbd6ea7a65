package dev.posterra.problems;

import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.DispersionPhysics;
import dev.posterra.dispersion.Layering;
import dev.posterra.dispersion.Measurement;
import dev.posterra.dispersion.VpRule;
import dev.posterra.dispersion.Water;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.tables.Layout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Problem type {@code dispersion}. */
record DispersionSpec(Layering layering, LengthUnit unit) implements ProblemSpec {
    /** For one root in one layer, with its gradient. */
    static final double SECONDS_PER_LAYER = 0.7e-6;

    static Optional<ProblemSpec> read(Node problem) {
        LengthUnit unit = LengthUnit.read(problem);
        Optional<Integer> layers = Layers.readCount(problem);
        // A bad rule still means that its quantity is no field.
        VpRule vp = problem.at("vp").isPresent()
                ? ElasticRules.readVp(problem.at("vp")).orElse(new VpRule.Ratio(2))
                : null;
        DensityRule density = problem.at("density").isPresent()
                ? ElasticRules.readDensity(problem.at("density")).orElse(new DensityRule.Gardner())
                : null;
        Water water = readWater(problem.at("water"), unit);
        return layers.map(count -> new DispersionSpec(new Layering(count, unit.symbol, vp, density, water), unit));
    }

    private static @Nullable Water readWater(Node water, LengthUnit unit) {
        if (!water.isPresent() || !water.expectObject("depth, and optionally velocity and density")) {
            return null;
        }
        double depth = water.at("depth").number(value -> value >= 0 && value < 1e9, "a depth, 0 or more");
        double velocity = water.at("velocity")
                .orDefault(1.5 * unit.perKilometre)
                .number(value -> value > 0 && value < 1e9, "a velocity above 0");
        double density =
                water.at("density").orDefault(1).number(value -> value > 0 && value < 100, "a density in g/cm³");
        water.rejectUnknown();
        return water.isValid() ? new Water(depth, velocity, density) : null;
    }

    @Override
    public ProblemSpec withLayers(int layers) {
        return new DispersionSpec(
                new Layering(layers, unit.symbol, layering.vp(), layering.density(), layering.water()), unit);
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.DISPERSION);
    }

    @Override
    public Optional<List<Field>> fields(Optional<DataRows> data) {
        return Optional.of(layering.fields());
    }

    @Override
    public void fillDefaults(Node fieldMap, List<Field> fields, Survey.Use use) {
        Layers.allowIdleThickness(fieldMap);
    }

    @Override
    public void check(Map<String, Range> rangeByField) {
        ElasticRules.check(rangeByField, layering.vp(), unit);
    }

    @Override
    public Survey survey(DataRows data) {
        List<Measurement> measurements = Measurements.read(data);
        return new Survey() {
            @Override
            public Physics physics(Use use, BooleanSupplier abandoned) {
                return new DispersionPhysics(layering, measurements);
            }

            @Override
            public Cost cost(Use use) {
                double size = (double) layering.layers() * measurements.size();
                return new Cost(SECONDS_PER_LAYER * size, 1, 0, 100 * size, "Use fewer layers or periods.");
            }
        };
    }
}
