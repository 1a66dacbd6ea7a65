package dev.posterra.surfacewave;

import dev.posterra.Internal;
import dev.posterra.dispersion.DispersionPhysics;
import dev.posterra.dispersion.Measurement;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.traveltime.Kernel;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Times from |∇T| = 1/c(y, x), where c is the velocity of one mode at one period in the column of Vs under each node.
 * Its weakness is that of the two steps: every column is taken for a flat, laterally uniform earth, and modes do not
 * couple. Group times follow the rays of the group map, although energy follows those of the phase map.
 *
 * <p>Each depth node is a uniform layer that reaches halfway to its neighbours. The first reaches up to depth zero, and
 * the last is the half-space. If any column lacks a mode, all times of that mode and period are NaN.
 *
 * <p>A part is one map with all its sources, so that no column is solved twice.
 */
public final class SurfaceWavePhysics implements Physics {
    private final Volume volume;
    private final List<Field> fields;
    private final int dataCount;
    private final List<Part> parts = new ArrayList<>();

    /** The data of each group of sources follow those of the one before, from {@code groupStarts}. */
    private static final class Part {
        final Physics dispersion;
        final Physics traveltime;
        final int[] data;
        final int[] groupStarts;

        Part(Physics dispersion, Physics traveltime, List<Integer> dataByPair) {
            this.dispersion = dispersion;
            this.traveltime = traveltime;
            int groups = traveltime.partCount();
            data = IntStream.range(0, groups)
                    .flatMap(group -> Arrays.stream(traveltime.dataIndices(group)))
                    .map(dataByPair::get)
                    .toArray();
            groupStarts = new int[groups + 1];
            for (int group = 0; group < groups; group++) {
                groupStarts[group + 1] = groupStarts[group] + traveltime.dataIndices(group).length;
            }
        }
    }

    public SurfaceWavePhysics(Volume volume, List<Arrival> arrivals, Kernel kernel) {
        this(volume, arrivals, kernel, () -> false);
    }

    /** {@code abandoned} is that of {@link TraveltimePhysics}. */
    @Internal
    public SurfaceWavePhysics(Volume volume, List<Arrival> arrivals, Kernel kernel, BooleanSupplier abandoned) {
        if (arrivals.isEmpty()) {
            throw new IllegalArgumentException("Surface waves need at least one arrival");
        }
        this.volume = volume;
        fields = List.of(volume.field());
        dataCount = arrivals.size();
        Map<Measurement, List<Integer>> dataByMap = new LinkedHashMap<>();
        for (int datum = 0; datum < dataCount; datum++) {
            dataByMap
                    .computeIfAbsent(arrivals.get(datum).measurement(), key -> new ArrayList<>())
                    .add(datum);
        }
        // Maps with the same paths share one traveltime physics, and so its working memory.
        Map<List<StationPair>, Physics> byPaths = new HashMap<>();
        dataByMap.forEach((measurement, data) -> {
            Physics traveltime = byPaths.computeIfAbsent(
                    data.stream().map(datum -> arrivals.get(datum).pair()).toList(),
                    pairs -> new TraveltimePhysics(volume.medium(), volume.lengthUnit(), pairs, kernel, abandoned));
            parts.add(new Part(new DispersionPhysics(volume.layering(), List.of(measurement)), traveltime, data));
        });
    }

    /** The velocity of one mode and period under each node. Nothing, if a column lacks the mode. */
    @Internal
    public static Optional<double[]> velocityMap(Volume volume, Measurement measurement, double[] model) {
        VelocityMap map = new VelocityMap(volume);
        Solver dispersion = new DispersionPhysics(volume.layering(), List.of(measurement)).newSolver();
        return map.update(dispersion, model) ? Optional.of(map.velocities) : Optional.empty();
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public int dataCount() {
        return dataCount;
    }

    @Override
    public int partCount() {
        return parts.size();
    }

    @Override
    public int[] dataIndices(int part) {
        return parts.get(part).data.clone();
    }

    @Override
    public Solver newSolver() {
        return new MapSolver();
    }

    private final class MapSolver implements Solver {
        private final IdentityHashMap<Physics, Solver> solvers = new IdentityHashMap<>();
        private final VelocityMap map = new VelocityMap(volume);
        private final double[] byVelocity = new double[map.velocities.length];
        private final double[] ofGroup = new double
                [parts.stream().mapToInt(part -> part.data.length).max().orElseThrow()];
        private Part current = parts.get(0);
        /** The group whose times the traveltime solver holds. */
        private int solvedGroup;

        private Solver solverOf(Physics physics) {
            return solvers.computeIfAbsent(physics, Physics::newSolver);
        }

        @Override
        public void predict(int part, double[] model, double[] predicted) {
            current = parts.get(part);
            if (!map.update(solverOf(current.dispersion), model)) {
                Arrays.fill(predicted, 0, current.data.length, Double.NaN);
                return;
            }
            int[] starts = current.groupStarts;
            for (int group = 0; group < starts.length - 1; group++) {
                solve(group);
                System.arraycopy(ofGroup, 0, predicted, starts[group], starts[group + 1] - starts[group]);
            }
        }

        private void solve(int group) {
            solverOf(current.traveltime).predict(group, map.velocities, ofGroup);
            solvedGroup = group;
        }

        /** All groups but the last are solved again, which keeps the memory from growing with the sources. */
        @Override
        public void pullBack(double[] weights, double[] gradient) {
            Arrays.fill(byVelocity, 0);
            int[] starts = current.groupStarts;
            for (int group = starts.length - 2; group >= 0; group--) {
                if (group != solvedGroup) {
                    solve(group);
                }
                System.arraycopy(weights, starts[group], ofGroup, 0, starts[group + 1] - starts[group]);
                solverOf(current.traveltime).pullBack(ofGroup, byVelocity);
            }
            map.pullBack(byVelocity, gradient);
        }
    }
}
