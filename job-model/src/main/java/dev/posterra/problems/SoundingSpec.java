package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.sounding.JumpCheck;
import dev.posterra.sounding.SegmentJump;
import dev.posterra.sounding.Segments;
import dev.posterra.sounding.SoundingPhysics;
import dev.posterra.tables.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Problem type {@code sounding}. {@code shifts} is the place of the switch for a shift in each segment of MN. */
record SoundingSpec(int layers, LengthUnit unit, boolean shifted, Node shifts) implements ProblemSpec {
    /** By default a shift lies within this factor of 1. */
    private static final double WIDEST_SHIFT = 5;
    /** The check for jumps is meant for a field sheet, and grows quickly with its rows. */
    private static final int MOST_ROWS_FOR_JUMPS = 500;

    static Optional<ProblemSpec> read(Node problem) {
        LengthUnit unit = LengthUnit.read(problem);
        Optional<Integer> layers = Layers.readCount(problem);
        Node shifts = problem.at("segmentShifts").orDefault(false);
        boolean shifted = shifts.bool();
        return layers.map(count -> new SoundingSpec(count, unit, shifted, shifts));
    }

    @Override
    public ProblemSpec withLayers(int count) {
        return new SoundingSpec(count, unit, shifted, shifts);
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.SYMMETRIC_SOUNDING, Layout.COLLINEAR_SOUNDING);
    }

    @Override
    public Optional<List<Field>> fields(Optional<DataRows> data) {
        if (!shifted) {
            return Optional.of(SoundingPhysics.fields(layers, unit.symbol, 0));
        }
        return data.map(rows -> Segments.of(Electrodes.read(rows.table(), (row, column, detail) -> {}))
                        .count())
                .filter(segments -> segments > 1)
                .map(segments -> SoundingPhysics.fields(layers, unit.symbol, segments));
    }

    /** The first shift is 1, since a factor common to all would only trade with the resistivities. */
    @Override
    public void fillDefaults(Node fieldMap, List<Field> fields, Survey.Use use) {
        Layers.allowIdleThickness(fieldMap);
        if (shifted) {
            DoubleFunction<double[]> bounds =
                    bound -> IntStream.range(0, fields.get(fields.size() - 1).size())
                            .mapToDouble(k -> k == 0 ? 1 : bound)
                            .toArray();
            fieldMap.at(SoundingPhysics.SHIFT)
                    .orDefault(
                            use == Survey.Use.SIMULATION
                                    ? 1
                                    : new TreeMap<>(Map.of(
                                            "type",
                                            "log-uniform",
                                            "lower",
                                            bounds.apply(1 / WIDEST_SHIFT),
                                            "upper",
                                            bounds.apply(WIDEST_SHIFT))));
        }
    }

    @Override
    public Survey survey(DataRows data) {
        List<ElectrodeArray> arrays = Electrodes.read(data.table(), data::error);
        if (shifted && Segments.of(arrays).count() < 2) {
            shifts.error(
                    "There is nothing to shift: that needs two or more segments in which MN stays while AB grows. Leave this out.");
        }
        return new Survey() {
            @Override
            public Physics physics(Use use, BooleanSupplier abandoned) {
                return new SoundingPhysics(layers, unit.symbol, arrays, shifted);
            }

            @Override
            public Cost cost(Use use) {
                double setUp = use == Use.SIMULATION ? 4e-4 * arrays.size() : 0;
                return new Cost(
                        setUp + 0.5e-6 * layers + 0.1e-6 * arrays.size(),
                        1,
                        5000.0 * arrays.size(),
                        20_000.0 * layers,
                        "Use fewer rows.");
            }

            @Override
            public List<String> warnings(Noise noise) {
                List<String> warnings = new ArrayList<>();
                if (!shifted && arrays.size() <= MOST_ROWS_FOR_JUMPS) {

                    JumpCheck.find(arrays, data.table().numbers(data.layout().observed()), noise.sigmas())
                            .forEach(jump -> warnings.add(describe(jump, arrays)));
                }
                return warnings;
            }
        };
    }

    private String describe(SegmentJump jump, List<ElectrodeArray> arrays) {
        return "The curve jumps by a factor of " + Text.number(jump.excess(), 3)
                + " beyond what layering explains, where MN/2 goes from "
                + Text.number(arrays.get(jump.before()).mn2(), 4) + " to "
                + Text.number(arrays.get(jump.after()).mn2(), 4) + " " + unit.symbol
                + " (rows " + (jump.before() + 1) + " and " + (jump.after() + 1)
                + "). Check those readings, or set /problem/segmentShifts to true to infer a shift for each segment.";
    }
}
