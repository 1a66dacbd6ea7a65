package dev.posterra.acoustic;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Adjoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;

/** A small seeded problem: a rough model, two shots with points anywhere up to the edges, and white weights. */
record Experiment(AcousticMedium medium, AcousticSurvey survey, double[] model, double[] weights) {
    static final long AMPLE = 1L << 30;
    static final Storage EXACT = new Storage(Storage.Snapshots.EVERY_STEP, AMPLE);
    static final Storage BAND = Storage.forGradients(AMPLE);

    static Experiment random(long seed, int order, boolean freeSurface, int samples, int... shape) {
        Random random = new Random(seed);
        List<Axis> axes = new ArrayList<>();
        for (int count : shape) {
            axes.add(new Axis("axis" + axes.size(), "m", random.nextDouble(-50, 50), random.nextDouble(9, 12), count));
        }
        Grid grid = new Grid(axes);
        List<ShotLayout> shots = new ArrayList<>();
        for (int shot = 0; shot < 2; shot++) {
            List<Location> receivers = new ArrayList<>(List.of(at(grid, () -> 0), at(grid, () -> 1)));
            for (int k = 0; k < 3 + 14 * shot; k++) {
                receivers.add(at(grid, random::nextDouble));
            }
            shots.add(new ShotLayout(at(grid, random::nextDouble), receivers));
        }
        AcousticSurvey survey =
                new AcousticSurvey(shots, new Wavelet.Ricker(15, 0.08), new Axis("time", "s", 0.01, 0.003, samples));
        return new Experiment(
                new AcousticMedium(grid, "m", 3000, order, freeSurface),
                survey,
                random.doubles(grid.size(), 2000, 2800).toArray(),
                random.doubles(survey.dataCount(), -1, 1).toArray());
    }

    /** The model has {@code dimensions} axes, and is small enough for the waves to cross it several times. */
    static Experiment small(int dimensions, int order, boolean freeSurface) {
        return dimensions == 2
                ? random(1, order, freeSurface, 150, 31, 44)
                : random(2, order, freeSurface, 70, 9, 12, 8);
    }

    Experiment with(Wavelet wavelet, TraceOperator... processing) {
        return new Experiment(
                medium,
                new AcousticSurvey(survey.shots(), wavelet, survey.time(), List.of(processing)),
                model,
                weights);
    }

    AcousticPhysics physics(Storage storage) {
        return new AcousticPhysics(medium, survey, storage);
    }

    /** The smallest budget that gives a gradient. */
    Storage leastStorage(Storage.Snapshots snapshots) {
        AcousticPlan least = AcousticPlan.of(medium, survey, new Storage(snapshots, 1), WaveKernel.VECTOR);
        return new Storage(snapshots, (long) least.bytesPerThread());
    }

    /** The same survey at other times, with new weights. */
    Experiment sampledAt(double start, double step, int samples) {
        AcousticSurvey resampled = new AcousticSurvey(
                survey.shots(), survey.wavelet(), new Axis("time", "s", start, step, samples), survey.processing());
        return new Experiment(
                medium,
                resampled,
                model,
                new Random(samples).doubles(resampled.dataCount(), -1, 1).toArray());
    }

    /** A slow cover over the same rough model from halfway down, and every point within the cover's top cells. */
    Experiment covered() {
        double[] layered = model.clone();
        for (int i = 0; i < layered.length / 2; i++) {
            layered[i] *= 0.55;
        }
        double top = medium.grid().axis(0).start();
        UnaryOperator<Location> raise = point -> new Location(point.x(), point.y(), top + (point.z() - top) / 20);
        return moved(medium, raise, layered);
    }

    /** Lengths and velocities in a unit this many times as long. */
    Experiment inUnitOf(double length) {
        Grid grid = new Grid(medium.grid().axes().stream()
                .map(axis -> new Axis(axis.name(), "km", axis.start() / length, axis.step() / length, axis.count()))
                .toList());
        return moved(
                new AcousticMedium(
                        grid, "km", medium.maxVelocity() / length, medium.spaceOrder(), medium.freeSurface()),
                point -> new Location(point.x() / length, point.y() / length, point.z() / length),
                Arrays.stream(model).map(c -> c / length).toArray());
    }

    private Experiment moved(AcousticMedium to, UnaryOperator<Location> move, double[] velocities) {
        List<ShotLayout> shots = survey.shots().stream()
                .map(shot -> new ShotLayout(
                        move.apply(shot.source()),
                        shot.receivers().stream().map(move).toList()))
                .toList();
        return new Experiment(
                to,
                new AcousticSurvey(shots, survey.wavelet(), survey.time(), survey.processing()),
                velocities,
                weights);
    }

    double[] gradient(Storage storage) {
        return Adjoints.gradient(physics(storage), model, weights);
    }

    /** Names a test's case. */
    @Override
    public String toString() {
        return Arrays.toString(medium.grid().shape()) + " nodes, order " + medium.spaceOrder() + ", "
                + survey.time().count() + " samples";
    }

    private static Location at(Grid grid, DoubleSupplier share) {
        double[] point = grid.axes().stream()
                .mapToDouble(axis -> axis.start() + share.getAsDouble() * (axis.end() - axis.start()))
                .toArray();
        return new Location(point[point.length - 1], point[1], point[0]);
    }
}
