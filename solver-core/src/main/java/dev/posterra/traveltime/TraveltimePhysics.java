package dev.posterra.traveltime;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * First-arrival times between pairs of stations, from the eikonal equation |∇T| = 1/c (Zhao and Curtis, GeoPVI,
 * equation 14). The gradient is the exact adjoint of the discrete solution, not a ray approximation.
 *
 * <p>Its weakness is that of all first arrivals: where two paths tie, the time has a kink and its gradient jumps.
 */
public final class TraveltimePhysics implements Physics {
    public static final String VELOCITY = "velocity";

    private final Medium medium;
    private final List<Field> fields;
    private final int dataCount;
    private final Mesh mesh;
    private final EikonalKernel kernel;

    /** Velocities are in {@code lengthUnit} per second. A station in the air is put on the ground under it. */
    public TraveltimePhysics(Medium medium, String lengthUnit, List<StationPair> pairs, Kernel kernel) {
        this(medium, lengthUnit, pairs, kernel, () -> false);
    }

    /** While {@code abandoned} says so, a vector solve ends early with a {@link CancellationException}. */
    @Internal
    public TraveltimePhysics(
            Medium medium, String lengthUnit, List<StationPair> pairs, Kernel kernel, BooleanSupplier abandoned) {
        if (pairs.isEmpty()) {
            throw new IllegalArgumentException("Traveltimes need at least one pair of stations");
        }
        this.medium = medium;
        fields = List.of(velocityField(medium, lengthUnit));
        dataCount = pairs.size();
        mesh = new Mesh(medium);
        List<Shot> shots = Reciprocity.sources(pairs.stream().map(this::onGrid).toList()).entrySet().stream()
                .map(entry -> new Shot(mesh, entry.getKey(), entry.getValue()))
                .toList();
        this.kernel = switch (kernel) {
            case VECTOR -> new SweepingKernel(mesh, shots, Lanes.COUNT, abandoned);
            case PLAIN -> MarchingKernel.of(mesh, shots);
        };
    }

    @Internal
    public static Field velocityField(Medium medium, String lengthUnit) {
        return new Field(VELOCITY, lengthUnit + "/s", medium.grid());
    }

    private StationPair onGrid(StationPair pair) {
        StationPair unwrapped = new StationPair(medium.unwrap(pair.source()), medium.unwrap(pair.receiver()));
        for (Station station : List.of(unwrapped.source(), unwrapped.receiver())) {
            if (!medium.grid().axis(0).contains(station.y())
                    || !medium.grid().axis(1).contains(station.x())) {
                throw new IllegalArgumentException(station + " lies outside the grid");
            }
        }
        if (medium.surface()
                .wrapsAround(unwrapped.source().x(), unwrapped.receiver().x())) {
            throw new IllegalArgumentException("The shortest path of " + pair + " leads round the back of the grid");
        }
        Topography ground = medium.topography();
        return ground == null
                ? unwrapped
                : new StationPair(ground.grounded(unwrapped.source()), ground.grounded(unwrapped.receiver()));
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
        return kernel.groups().size();
    }

    @Override
    public int[] dataIndices(int part) {
        return kernel.groups().get(part).stream()
                .flatMap(shot -> Arrays.stream(shot.receivers))
                .mapToInt(Shot.Receiver::datum)
                .toArray();
    }

    @Override
    public Solver newSolver() {
        Slowness everywhere = new MeshSlowness(medium.grid(), medium.interpolation(), medium.refinement());
        Slowness slowness =
                mesh.fringe == null ? everywhere : new GroundSlowness(everywhere, medium, mesh, mesh.fringe);
        EikonalKernel.Workspace workspace = kernel.newWorkspace();
        double[] bySlowness = new double[mesh.size()];
        return new Solver() {
            @Override
            public void predict(int part, double[] model, double[] predicted) {
                if (slowness.update(model)) {
                    workspace.solve(part, slowness.values(), predicted);
                } else {
                    Arrays.fill(predicted, Double.NaN);
                }
            }

            @Override
            public void pullBack(double[] weights, double[] gradient) {
                Arrays.fill(bySlowness, 0);
                workspace.pullBack(weights, slowness.values(), bySlowness);
                slowness.pullBack(bySlowness, gradient);
            }
        };
    }
}
