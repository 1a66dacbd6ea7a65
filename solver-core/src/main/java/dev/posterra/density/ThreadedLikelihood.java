package dev.posterra.density;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a batch on this machine's cores. Every (model, part) is a task with its own result, and results are summed in
 * task order, so the bits do not depend on the number of threads. Not safe for concurrent use.
 */
@Internal
public final class ThreadedLikelihood implements BatchLikelihood, AutoCloseable {
    /** Tasks per thread between sums, which bounds the memory for results. */
    public static final int TASKS_PER_THREAD = 8;

    private final Physics physics;
    private final Noise noise;
    private final BooleanSupplier abandoned;
    private final int[][] dataByPart;
    private final Physics.@Nullable Solver[] solvers;
    private final double[][] predictions;
    private final int physicsSize;
    private final Noise.Misfit total = new Noise.Misfit();
    private final Noise.Misfit[] taskMisfits;
    private final double[][] taskGradients;
    private final WorkerTeam team;
    private Batch models = Batch.ofValues(0, 0);
    private final int[] allParts;
    private int[] parts;
    private int firstTask;

    public ThreadedLikelihood(Physics physics, Noise noise, int threads) {
        this(physics, noise, threads, () -> false);
    }

    /** While {@code abandoned} says so, an evaluation ends at its next task with a {@link CancellationException}. */
    public ThreadedLikelihood(Physics physics, Noise noise, int threads, BooleanSupplier abandoned) {
        if (physics.dataCount() != noise.dataCount() || threads < 1) {
            throw new IllegalArgumentException("A likelihood needs a thread, and one observation for each prediction");
        }
        this.physics = physics;
        this.noise = noise;
        this.abandoned = abandoned;
        dataByPart = IntStream.range(0, physics.partCount())
                .mapToObj(physics::dataIndices)
                .toArray(int[][]::new);
        allParts = IntStream.range(0, dataByPart.length).toArray();
        parts = allParts;
        solvers = new Physics.Solver[threads];
        predictions = new double[threads]
                [Arrays.stream(dataByPart).mapToInt(data -> data.length).max().orElse(0)];
        physicsSize = Field.totalSize(physics.fields());
        taskMisfits = Stream.generate(Noise.Misfit::new)
                .limit((long) TASKS_PER_THREAD * threads)
                .toArray(Noise.Misfit[]::new);
        taskGradients = new double[taskMisfits.length][physicsSize];
        team = new WorkerTeam(threads, this::solve);
    }

    @Override
    public void evaluate(Batch models) {
        this.models = models;
        parts = requireNonNullElse(models.parts(), allParts);
        int taskCount = Math.multiplyExact(models.size(), parts.length);
        for (firstTask = 0; firstTask < taskCount; firstTask += taskMisfits.length) {
            int round = Math.min(taskMisfits.length, taskCount - firstTask);
            team.run(round);
            for (int slot = 0; slot < round; slot++) {
                int sample = (firstTask + slot) / parts.length;
                int part = (firstTask + slot) % parts.length;
                if (part == 0) {
                    total.clear();
                }
                total.add(taskMisfits[slot]);
                if (models.wantsGradients()) {
                    accumulate(taskGradients[slot], models.gradient(sample), part == 0);
                }
                if (part == parts.length - 1) {
                    finish(sample);
                }
            }
        }
    }

    private void finish(int sample) {
        if (parts.length < allParts.length) {
            scaleToAllParts(sample, (double) allParts.length / parts.length);
        }
        double scale = scale(models.point(sample));
        models.setResult(sample, noise.logLikelihood(total, scale), total.chiSquared() / noise.effectiveCount());
        if (noise.infersScale() && models.wantsGradients()) {
            models.gradient(sample)[physicsSize] = noise.scaleDerivative(total, scale);
        }
    }

    private void scaleToAllParts(int sample, double factor) {
        total.multiply(factor);
        for (int i = 0; models.wantsGradients() && i < physicsSize; i++) {
            models.gradient(sample)[i] *= factor;
        }
    }

    private double scale(double[] model) {
        return noise.infersScale() ? model[physicsSize] : 1;
    }

    private static void accumulate(double[] ofPart, double[] sum, boolean first) {
        if (first) {
            Arrays.fill(sum, 0);
        }
        for (int i = 0; i < ofPart.length; i++) {
            sum[i] += ofPart[i];
        }
    }

    private void solve(int worker, int slot) {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
        Physics.Solver solver = solvers[worker];
        if (solver == null) {
            // Made on first use: with few parts, some threads never need one.
            solver = physics.newSolver();
            solvers[worker] = solver;
        }
        int part = parts[(firstTask + slot) % parts.length];
        double[] model = models.point((firstTask + slot) / parts.length);
        solver.predict(part, model, predictions[worker]);
        taskMisfits[slot].clear();
        noise.addMisfit(dataByPart[part], predictions[worker], scale(model), taskMisfits[slot]);
        if (models.wantsGradients()) {
            Arrays.fill(taskGradients[slot], 0);
            if (taskMisfits[slot].isFinite()) {
                solver.pullBack(predictions[worker], taskGradients[slot]);
            }
        }
    }

    @Override
    public void close() {
        team.close();
    }
}
