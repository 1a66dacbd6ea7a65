package dev.posterra.problems;

import static java.util.Objects.requireNonNull;

import dev.posterra.acoustic.AcousticMedium;
import dev.posterra.acoustic.Wavelet;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.tables.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Problem type {@code acoustic}.
 *
 * @param node the {@code problem}, whose {@code time} may be left to the data
 * @param water the depth down to which the velocity is known, and that velocity
 */
record AcousticSpec(
        Node node,
        Grid grid,
        LengthUnit unit,
        int spaceOrder,
        boolean freeSurface,
        Wavelet wavelet,
        TraceProcessing processing,
        Optional<Water> water,
        OptionalDouble maxVelocity,
        boolean keepsEveryStep)
        implements ProblemSpec {
    private static final String VELOCITY = "velocity";
    private static final String EVERY_STEP = "every-step";
    private static final String FREE = "free";

    record Water(double depth, double velocity) {}

    static Optional<ProblemSpec> read(Node problem, Datasets datasets) {
        LengthUnit unit = LengthUnit.read(problem);
        Optional<Grid> grid = readGrid(problem.at("grid"), unit);
        Node order = problem.at("spaceOrder").orDefault(8);
        boolean fourth = order.number(value -> value == 4 || value == 8, "4 or 8") == 4;
        Optional<String> top = problem.at("topBoundary").orDefault("absorbing").choice(List.of("absorbing", FREE));
        Optional<Wavelet> wavelet = Wavelets.read(problem.at("wavelet"), datasets);
        TraceProcessing processing = TraceProcessing.read(problem);
        Optional<Water> water = readWater(problem.at("water"), unit);
        Node bound = problem.at("maxVelocity");
        OptionalDouble maxVelocity = bound.isPresent()
                ? DoubleStream.of(bound.positive()).filter(Double::isFinite).findFirst()
                : OptionalDouble.empty();
        Optional<String> snapshots = problem.at("snapshots").orDefault("band").choice(List.of("band", EVERY_STEP));
        problem.at("time");
        return grid.map(known -> new AcousticSpec(
                problem,
                known,
                unit,
                fourth ? 4 : 8,
                top.equals(Optional.of(FREE)),
                wavelet.orElse(new Wavelet.Ricker(1, 1)),
                processing,
                water,
                maxVelocity,
                snapshots.equals(Optional.of(EVERY_STEP))));
    }

    private static Optional<Grid> readGrid(Node grid, LengthUnit unit) {
        grid.expectObject("the axes z and x, and y too in 3-D");
        List<Axis> axes = new ArrayList<>();
        for (String name : grid.at("y").isPresent() ? List.of("z", "y", "x") : List.of("z", "x")) {
            MapSpec.readAxis(grid, name, unit.symbol)
                    .filter(axis -> grid.at(name)
                            .at("count")
                            .expect(axis.count() >= AcousticMedium.MIN_NODES, "at least " + AcousticMedium.MIN_NODES))
                    .ifPresent(axes::add);
        }
        grid.rejectUnknown();
        double nodes = axes.stream().mapToDouble(Axis::count).reduce(1, (a, b) -> a * b);
        return grid.isValid() && MapSpec.fitsInMemory(grid, nodes) ? Optional.of(new Grid(axes)) : Optional.empty();
    }

    private static Optional<Water> readWater(Node water, LengthUnit unit) {
        if (!water.isPresent() || !water.expectObject("depth, and optionally velocity")) {
            return Optional.empty();
        }
        Water read = new Water(
                water.at("depth").number(),
                water.at(VELOCITY).orDefault(1.5 * unit.perKilometre).positive());
        water.rejectUnknown();
        return Optional.of(read).filter(any -> water.isValid());
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.TRACES);
    }

    @Override
    public Optional<DataRows> readData(Node data, Datasets datasets) {
        return new TraceData(grid, node, datasets).read(data);
    }

    @Override
    public Optional<List<Field>> fields(Optional<DataRows> data) {
        return Optional.of(List.of(new Field(VELOCITY, unit.symbol + "/s", grid)));
    }

    /** A node on the seabed itself is not water. */
    @Override
    public FixedNodes fixedNodes(Field field) {
        Axis z = grid.axis(0);
        int perDepth = grid.size() / z.count();
        return water.filter(any -> field.name().equals(VELOCITY))
                .map(known -> FixedNodes.at(
                        known.velocity, index -> z.coordinate(index / perDepth) < known.depth - 1e-6 * z.step()))
                .orElse(FixedNodes.NONE);
    }

    @Override
    public void check(Map<String, Range> rangeByField) {
        Range range = requireNonNull(rangeByField.get(VELOCITY));
        double most =
                IntStream.range(0, range.size()).mapToDouble(range.most()).max().orElseThrow();
        if (maxVelocity.orElse(most) < most) {
            node.at("maxVelocity")
                    .error("Velocities reach " + Text.number(most, 6) + ", which a step for this bound could not"
                            + " follow. Raise it, or leave it out.");
        }
    }

    @Override
    public Survey survey(DataRows data) {
        return Recording.of(this, data);
    }
}
