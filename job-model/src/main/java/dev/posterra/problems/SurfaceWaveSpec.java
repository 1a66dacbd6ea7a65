package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.Measurement;
import dev.posterra.dispersion.VpRule;
import dev.posterra.documents.Node;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.surfacewave.Arrival;
import dev.posterra.surfacewave.SurfaceWavePhysics;
import dev.posterra.surfacewave.Volume;
import dev.posterra.tables.Layout;
import dev.posterra.traveltime.DiscretisationError;
import dev.posterra.traveltime.StationPair;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Problem type {@code surface-wave}. */
record SurfaceWaveSpec(MapSpec map, Volume volume) implements ProblemSpec {
    /** What the maps may take on which the solver's own error is measured. */
    private static final double CHECK_SECONDS = 0.5;

    static Optional<ProblemSpec> read(Node problem) {
        Optional<MapSpec> map = MapSpec.read(problem);
        Node grid = problem.at("grid");
        Optional<Axis> depth = Axes.read(
                        grid, "z", map.map(known -> known.unit().symbol).orElse(""))
                .filter(axis -> grid.at("z").at("start").expect(axis.start() >= 0, "a depth, 0 or more"))
                .filter(axis -> grid.at("z").at("count").expect(axis.count() <= Layers.MOST, "at most " + Layers.MOST));
        grid.rejectUnknown();
        VpRule vp = ElasticRules.readVp(problem.at("vp").orDefault(Map.of("type", "brocher")))
                .orElse(new VpRule.Ratio(2));
        DensityRule density = ElasticRules.readDensity(problem.at("density").orDefault(Map.of("type", "brocher")))
                .orElse(new DensityRule.Gardner());
        return map.flatMap(known -> depth.filter(axis -> Axes.fitsInMemory(
                        grid, (double) axis.count() * known.medium().grid().size()))
                .map(axis -> new SurfaceWaveSpec(
                        known, new Volume(axis, known.medium(), known.unit().symbol, vp, density))));
    }

    @Override
    public List<Layout> layouts() {
        return List.of(map.isGeographic() ? Layout.GEOGRAPHIC_SURFACE_WAVE : Layout.CARTESIAN_SURFACE_WAVE);
    }

    @Override
    public Optional<List<Field>> fields(Optional<DataRows> data) {
        return Optional.of(List.of(volume.field()));
    }

    @Override
    public void check(Map<String, Range> rangeByField) {
        ElasticRules.check(rangeByField, volume.vp(), map.unit());
    }

    @Override
    public Survey survey(DataRows data) {
        List<StationPair> pairs = map.pairs(data);
        List<Measurement> measurements = Measurements.read(data);
        List<Arrival> arrivals = IntStream.range(0, pairs.size())
                .mapToObj(row -> new Arrival(pairs.get(row), measurements.get(row)))
                .toList();
        Collection<List<Integer>> rowsByMap = IntStream.range(0, pairs.size())
                .boxed()
                .collect(Collectors.groupingBy(measurements::get, LinkedHashMap::new, Collectors.toList()))
                .values();
        return new MeshedSurvey() {
            @Override
            public Physics physics(Use use, BooleanSupplier abandoned) {
                return new SurfaceWavePhysics(volume, arrivals, MapSpec.kernel(use), abandoned);
            }

            /** Maps with the same paths share their memory, and the adjoint solves most sources twice. */
            @Override
            public Cost cost(Use use) {
                Map<List<StationPair>, Long> mapsByPaths = rowsByMap.stream()
                        .collect(Collectors.groupingBy(
                                rows -> rows.stream().map(pairs::get).toList(), Collectors.counting()));
                double nodes = volume.field().size();
                Cost total = new Cost(
                        DispersionSpec.SECONDS_PER_LAYER * nodes * rowsByMap.size(),
                        rowsByMap.size(),
                        0,
                        8 * nodes,
                        "");
                for (Map.Entry<List<StationPair>, Long> paths : mapsByPaths.entrySet()) {
                    Cost one = map.cost(paths.getKey(), use);
                    total = new Cost(
                            total.seconds() + 1.5 * (double) paths.getValue() * one.seconds(),
                            total.parts(),
                            total.sharedBytes() + one.sharedBytes(),
                            total.bytesPerThread() + one.bytesPerThread(),
                            one.cure());
                }
                return total;
            }

            @Override
            public int refinement() {
                return map.medium().refinement();
            }

            @Override
            public boolean canCheck(int models) {
                return map.canCheck(models)
                        && (double) volume.field().size() * models * DispersionSpec.SECONDS_PER_LAYER <= CHECK_SECONDS;
            }

            /** On the map of the shortest period, which is the roughest. */
            @Override
            public Optional<DiscretisationError> solverError(Noise noise, List<double[]> models) {
                List<Integer> rows = Collections.min(
                        rowsByMap,
                        Comparator.comparingDouble(
                                ofMap -> measurements.get(ofMap.get(0)).period()));
                if (!canCheck(models.size())) {
                    return Optional.empty();
                }
                List<double[]> maps = models.stream()
                        .flatMap(model ->
                                SurfaceWavePhysics.velocityMap(volume, measurements.get(rows.get(0)), model).stream())
                        .toList();
                double[] sigma = rows.stream().mapToDouble(noise::sigma).toArray();
                return map.solverError(
                        rows.stream().map(pairs::get).toList(), new Noise(new double[sigma.length], sigma), maps);
            }
        };
    }
}
