package dev.posterra.spec;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.Minibatches;
import dev.posterra.density.Target;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Method;
import dev.posterra.methods.MethodSpec;
import dev.posterra.physics.Physics;
import dev.posterra.problems.Survey;
import dev.posterra.reuse.ImpliedLikelihood;
import dev.posterra.reuse.Replacement;
import dev.posterra.reuse.Start;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A spec made ready to run: its physics on some threads, and its method in a driver. */
public final class JobRun implements AutoCloseable {
    private final @Nullable Physics physics;
    private final @Nullable BatchLikelihood likelihood;
    private final Target target;
    private final Driver<?> driver;

    /** While {@code abandoned} says so, solves end with a {@link CancellationException}. */
    public JobRun(JobSpec spec, int threads, BlockStore samples, BooleanSupplier abandoned) {
        this(spec, threads, samples, abandoned, local -> local);
    }

    /** With its solves placed by what {@code spread} makes of this machine's threads, and closes with them. */
    public JobRun(
            JobSpec spec,
            int threads,
            BlockStore samples,
            BooleanSupplier abandoned,
            Function<ThreadedLikelihood, BatchLikelihood> spread) {
        physics = spec.simulates() ? spec.survey().physics(Survey.Use.INVERSION, abandoned) : null;
        likelihood = physics == null
                ? null
                : spread.apply(new ThreadedLikelihood(physics, spec.noise(), threads, abandoned));
        try {
            Optional<Start> start =
                    spec.earlier().map(known -> Start.from(known.file().posterior(), spec.prior()));
            Optional<MethodSpec.Parts> implied = spec.replacement()
                    .map(known -> new MethodSpec.Parts(
                                    spec.prior(), new ImpliedLikelihood(known.fit()), samples, spec.seed())
                            .from(start));
            MethodSpec.Parts whole = likelihood == null
                    ? implied.orElseThrow()
                    : new MethodSpec.Parts(spec.prior(), likelihood, samples, spec.seed());
            Optional<Minibatches> minibatches = spec.shotsPerIteration().stream()
                    .mapToObj(shots -> new Minibatches(
                            whole.target(),
                            spec.survey().shotCount(),
                            shots,
                            spec.method().stepsPerMinibatch(),
                            spec.seed()))
                    .findFirst();
            MethodSpec.Parts real = minibatches.map(whole::on).orElse(whole);
            target = whole.target();
            Method<?> method = implied.isEmpty()
                    ? spec.method().create(real.from(start))
                    : new Replacement(
                            spec.method().create(implied.get()),
                            spec.refinement().map(second -> refinement(second, real)));
            driver = new Driver<>(method, iteration -> minibatches.ifPresent(known -> known.moveTo(iteration)));
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    private static Replacement.Refinement refinement(MethodSpec method, MethodSpec.Parts real) {
        return new Replacement.Refinement(
                method.iterations(), fit -> method.create(real.from(Optional.of(Start.from(fit, real.prior())))));
    }

    /** Nothing, if the job runs no simulation. */
    public Optional<Physics> physics() {
        return Optional.ofNullable(physics);
    }

    /** What the result is a fit to, with all of the data. */
    public Target target() {
        return target;
    }

    public Driver<?> driver() {
        return driver;
    }

    @Override
    public void close() {
        if (likelihood != null) {
            likelihood.close();
        }
    }
}
