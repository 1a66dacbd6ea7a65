package dev.posterra.inversion;

import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Noise;
import dev.posterra.density.Target;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Driver;
import dev.posterra.inference.StopReason;
import dev.posterra.inference.Supervisor;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.reuse.Start;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * p(m | d) ∝ p(d | m) p(m), from physics, noisy data and a prior. Immutable, so one inversion can be run with several
 * methods.
 *
 * <pre>{@code
 * Result result = Inversion.of(physics, new Noise(observed, sigma), Map.of("density", new Marginal.Normal(0, 300)))
 *         .run(InferenceMethod.auto());
 * double[] mean = result.posterior().statistics().mean();
 * }</pre>
 */
public final class Inversion {
    private final Problem problem;
    private final long seed;
    private final int threads;
    private final Optional<Start> start;
    private final Optional<BlockStore> store;
    private final Watch watch;

    private record Watch(Supervisor supervisor, Duration checkpointInterval) {}

    private Inversion(
            Problem problem, long seed, int threads, Optional<Start> start, Optional<BlockStore> store, Watch watch) {
        this.problem = problem;
        this.seed = seed;
        this.threads = threads;
        this.start = start;
        this.store = store;
        this.watch = watch;
    }

    /**
     * Takes a prior over the physics' fields, which {@link Noise#SCALE} follows if the noise infers its scale.
     *
     * @throws IllegalArgumentException if the three do not go together
     */
    public static Inversion of(Physics physics, Noise noise, Prior prior) {
        return new Inversion(
                new Problem(physics, noise, prior),
                1,
                Runtime.getRuntime().availableProcessors(),
                Optional.empty(),
                Optional.empty(),
                new Watch(Supervisor.NONE, Duration.ofDays(1)));
    }

    /** Takes one marginal for all nodes of each field, by the field's name. */
    public static Inversion of(Physics physics, Noise noise, Map<String, ? extends Marginal> priorByField) {
        return of(physics, noise, Problem.priorOf(physics, noise, priorByField));
    }

    /** With another seed than 1. */
    public Inversion withSeed(long seed) {
        return new Inversion(problem, seed, threads, start, store, watch);
    }

    /** On this many threads, and not one for each processor. Their number changes no bit of a result. */
    public Inversion withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("An inversion needs at least one thread, not " + threads);
        }
        return new Inversion(problem, seed, threads, start, store, watch);
    }

    /**
     * Beginning at an earlier posterior, whose grid and prior may differ. That shortens a run, and leaves its answer alone.
     */
    public Inversion withStart(Posterior earlier) {
        problem.checkStart(earlier);
        return new Inversion(problem, seed, threads, Optional.of(Start.from(earlier, problem.prior())), store, watch);
    }

    /** With the samples of chains and particles kept in a store, and not in memory. A store serves one result. */
    public Inversion withStore(BlockStore store) {
        return new Inversion(problem, seed, threads, start, Optional.of(store), watch);
    }

    /** Watched by a supervisor, which gets a checkpoint this often and another when the run stops. */
    public Inversion withSupervisor(Supervisor supervisor, Duration checkpointInterval) {
        return new Inversion(problem, seed, threads, start, store, new Watch(supervisor, checkpointInterval));
    }

    /**
     * Runs a method until it ends, or the supervisor stops it. Whatever the physics throws is passed on.
     *
     * @throws IllegalStateException if the run diverges
     */
    public Result run(InferenceMethod method) {
        return run(method, Optional.empty());
    }

    /**
     * Goes on from a checkpoint of this inversion and method, to the bits of a run that was never stopped. Chains and
     * particles need the {@linkplain #withStore store} that they had.
     *
     * @throws IllegalArgumentException if the checkpoint's arrays are not those of the method
     * @throws IllegalStateException if its samples are not in the store, or the run diverges
     */
    public Result resume(InferenceMethod method, Checkpoint checkpoint) {
        return run(method, Optional.of(checkpoint));
    }

    private Result run(InferenceMethod method, Optional<Checkpoint> checkpoint) {
        try (ThreadedLikelihood likelihood = new ThreadedLikelihood(problem.physics(), problem.noise(), threads)) {
            Target target = new BayesianTarget(problem.prior(), likelihood);
            Driver<?> driver = new Driver<>(method.create(new RunParts(
                    problem.prior(), likelihood, target, store.orElseGet(BlockStore::inMemory), seed, start)));
            if (checkpoint.isPresent()) {
                driver.restore(checkpoint.get());
                // This reads the samples so far, so that a store which lacks them fails now and not at the end.
                var unused = driver.posterior();
            }
            Driver.Outcome outcome = driver.run(watch.supervisor, watch.checkpointInterval, System::nanoTime);
            if (outcome.stopReason() == StopReason.DIVERGED) {
                throw new IllegalStateException("The run diverged at iteration "
                        + outcome.progress().iteration() + ": its predictions or gradients were not finite. Narrow"
                        + " the prior to models that the physics can solve, and try GradientCheck on the physics.");
            }
            return new Result(driver, target, method, seed);
        }
    }
}
