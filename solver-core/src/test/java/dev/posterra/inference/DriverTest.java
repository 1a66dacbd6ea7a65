package dev.posterra.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.posterra.density.Batch;
import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Noise;
import dev.posterra.density.Target;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianState;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.gaussian.LinearProblem;
import dev.posterra.physics.Physics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.traveltime.Interpolation;
import dev.posterra.traveltime.Kernel;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.Surveys;
import dev.posterra.traveltime.TraveltimePhysics;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest {
    private final LinearProblem problem = new LinearProblem(12, 20, 4, 0.01, 1);

    private Driver<?> driver(Target target, int kernel) {
        return new Driver<>(new GaussianVi(
                problem.prior,
                target,
                FactorPattern.kernel(problem.prior, kernel),
                GaussianSettings.fixed(1000, 2),
                1));
    }

    private static class Recorder implements Supervisor {
        final List<Progress> history = new ArrayList<>();
        final List<Checkpoint> checkpoints = new ArrayList<>();
        long iteration;
        long stopAt = Long.MAX_VALUE;

        /** The clock ticks once an iteration. */
        Driver.Outcome run(Driver<?> driver) {
            return driver.run(this, Duration.ofNanos(333), () -> iteration);
        }

        Checkpoint last() {
            return checkpoints.get(checkpoints.size() - 1);
        }

        @Override
        public boolean stopRequested() {
            return iteration >= stopAt;
        }

        @Override
        public void onIteration(long done) {
            iteration = done;
        }

        @Override
        public void onHistory(Progress point) {
            history.add(point);
        }

        @Override
        public void onCheckpoint(Checkpoint checkpoint) {
            checkpoints.add(checkpoint);
        }
    }

    /** Kernel 1 is mean-field, and 23 covers everything, so is full rank. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 23})
    void aResumedRunHasTheSameBitsAndHistory(int kernel) {
        Recorder calm = new Recorder();
        Driver.Outcome expected = calm.run(driver(problem.target(), kernel));
        assertThat(calm.checkpoints).extracting(Checkpoint::iteration).containsExactly(333L, 666L, 999L, 1000L);

        Recorder disturbed = new Recorder();
        Driver.Outcome outcome = null;
        for (long stop : new long[] {1, 57, 101, 250, 777, 1000, 2000}) {
            Driver<?> driver = driver(problem.target(), kernel);
            if (outcome != null) {
                driver.restore(disturbed.last());
            }
            disturbed.stopAt = stop;
            outcome = disturbed.run(driver);
            assertThat(outcome.stopReason())
                    .isEqualTo(stop < 1000 ? StopReason.INTERRUPTED : StopReason.ITERATION_LIMIT);
        }

        assertThat(outcome).isEqualTo(expected);
        assertThat(disturbed.history).isEqualTo(calm.history);
        assertThat(disturbed.last().arrays())
                .containsExactlyEntriesOf(calm.last().arrays());
    }

    /** Calls {@code fault} after each evaluation whose number passes the test. */
    private Target faulty(IntPredicate when, Consumer<Batch> fault) {
        Target sound = problem.target();
        AtomicInteger calls = new AtomicInteger();
        return new Target() {
            @Override
            public int dimension() {
                return sound.dimension();
            }

            @Override
            public void evaluate(Batch batch) {
                sound.evaluate(batch);
                if (when.test(calls.incrementAndGet())) {
                    fault.accept(batch);
                }
            }
        };
    }

    @Test
    void nonFiniteStepsAreUndoneAndCounted() {
        Driver<?> driver = driver(faulty(call -> call % 10 == 3, batch -> batch.gradient(1)[4] = Double.NaN), 5);
        Driver.Outcome outcome = driver.run();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(outcome.progress().undoneSteps()).isEqualTo(100);
        assertThat(Arrays.stream(driver.posterior().statistics().std())).allMatch(Double::isFinite);
    }

    @Test
    void aDivergedRunKeepsItsLastGoodState() {
        Recorder good = new Recorder();
        good.stopAt = 150;
        good.run(driver(problem.target(), 5));

        Recorder diverging = new Recorder();
        Driver.Outcome outcome = diverging.run(
                driver(faulty(call -> call > 150, batch -> batch.gradient(0)[0] = Double.POSITIVE_INFINITY), 5));

        assertThat(outcome.stopReason()).isEqualTo(StopReason.DIVERGED);
        assertThat(outcome.progress().iteration()).isEqualTo(150 + Driver.MOST_UNDONE_IN_A_ROW);
        assertThat(diverging.last().arrays().get("factor"))
                .isEqualTo(good.last().arrays().get("factor"));
    }

    @Test
    void anAbandonedStepLeavesNoTrace() {
        Driver<?> driver = driver(
                faulty(call -> call == 42, batch -> {
                    throw new CancellationException();
                }),
                5);
        assertThat(driver.run().progress().iteration()).isEqualTo(41);
        assertThat(driver.run()).isEqualTo(driver(problem.target(), 5).run());
    }

    @Test
    void aCheckpointOfAnotherMethodIsRefused() {
        Recorder recorder = new Recorder();
        recorder.run(driver(problem.target(), 1));
        assertThatThrownBy(() -> driver(problem.target(), 5).restore(recorder.last()))
                .hasMessageContaining("Factor");
    }

    /** This also catches a vector loop that the JIT fails to compile whole, since that boxes its vectors. */
    @Test
    void onceCompiledATraveltimeStepAllocatesNothing() {
        Random random = new Random(1);
        Medium medium = Surveys.square(9, Interpolation.BSPLINE, 2);
        Physics physics = new TraveltimePhysics(medium, "km", Surveys.randomPairs(medium, 10, random), Kernel.VECTOR);
        double[] times = physics.predict(Surveys.roughModel(medium, random));
        Prior prior = Prior.of(physics.fields(), new Marginal.Uniform(0.5, 4));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (ThreadedLikelihood likelihood = new ThreadedLikelihood(
                physics, new Noise(times, Arrays.stream(times).map(any -> 0.1).toArray()), 1)) {
            GaussianVi method = new GaussianVi(
                    prior,
                    new BayesianTarget(prior, likelihood),
                    FactorPattern.kernel(prior, 5),
                    GaussianSettings.fixed(1_000_000, 1),
                    1);
            GaussianState state = method.start();
            long allocated = Long.MAX_VALUE;
            for (int round = 0; round < 200 && allocated > 0; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int k = 1; k <= 100; k++) {
                    method.step(state, 100L * round + k);
                }
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).isZero();
        }
    }
}
