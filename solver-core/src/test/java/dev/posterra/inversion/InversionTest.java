package dev.posterra.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.posterra.automatic.Budget;
import dev.posterra.chains.ChainSettings;
import dev.posterra.density.Noise;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.LinearProblem;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.StopReason;
import dev.posterra.inference.Supervisor;
import dev.posterra.physics.Field;
import dev.posterra.physics.GradientCheck;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InversionTest {
    private static final LinearProblem PROBLEM = new LinearProblem(4, 12, 3, 0.5, 1);
    private static final Inversion INVERSION =
            Inversion.of(PROBLEM, PROBLEM.noise, PROBLEM.prior).withThreads(1);

    /** The problem with other parts, or with predictions that are spoilt. */
    private record Altered(List<int[]> parts, double spoiler) implements Physics {
        @Override
        public List<Field> fields() {
            return PROBLEM.fields();
        }

        @Override
        public int dataCount() {
            return PROBLEM.dataCount();
        }

        @Override
        public int partCount() {
            return parts.size();
        }

        @Override
        public int[] dataIndices(int part) {
            return parts.get(part);
        }

        @Override
        public Solver newSolver() {
            Solver solver = PROBLEM.newSolver();
            return new Solver() {
                @Override
                public void predict(int part, double[] model, double[] predicted) {
                    solver.predict(part, model, predicted);
                    predicted[0] *= spoiler;
                }

                @Override
                public void pullBack(double[] weights, double[] gradient) {
                    solver.pullBack(weights, gradient);
                }
            };
        }
    }

    private static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    @Test
    void autoEndsInChainsThatMatchTheClosedForm() {
        Result result = INVERSION.run(InferenceMethod.auto(Budget.ofGradients(60_000)));

        assertThat(result.choice().orElseThrow().methods()).containsExactly("advi-fullrank", "nuts");
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.diagnostics().get("rHat")).isLessThan(1.01);
        assertThat(result.diagnostics()).containsKeys("elbo", "bulkEss", "chiSquaredPerDatum", "acceptanceRate");
        PROBLEM.assertMoments(result.posterior(), 0.1, 0.08);
    }

    @Test
    void aStoppedRunGoesOnToTheSameBitsWithItsStoreAndIsRefusedWithout() {
        InferenceMethod method = InferenceMethod.metropolis(new ChainSettings(4, 9000, 1000, 1));
        AtomicReference<Checkpoint> saved = new AtomicReference<>();
        Supervisor stopper = new Supervisor() {
            private long done;

            @Override
            public void onIteration(long iteration) {
                done = iteration;
            }

            @Override
            public boolean stopRequested() {
                return done == 8000;
            }

            @Override
            public void onCheckpoint(Checkpoint checkpoint) {
                saved.set(checkpoint);
            }
        };
        Inversion stored = INVERSION.withStore(BlockStore.inMemory());

        assertThat(stored.withSupervisor(stopper, Duration.ofDays(1))
                        .run(method)
                        .stopReason())
                .isEqualTo(StopReason.INTERRUPTED);
        assertThat(stored.withThreads(2)
                        .resume(method, saved.get())
                        .posterior()
                        .statistics()
                        .std())
                .isEqualTo(INVERSION.run(method).posterior().statistics().std());
        assertThatIllegalStateException()
                .isThrownBy(() -> INVERSION.resume(method, saved.get()))
                .withMessageContaining("the store that it began with");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stored.resume(InferenceMethod.auto(), saved.get()))
                .withMessageContaining("The checkpoint has no");
    }

    @Test
    void aStartSparesTheWayToThePosterior() {
        Posterior earlier = INVERSION
                .run(InferenceMethod.adviFullRank(GaussianSettings.DEFAULT))
                .posterior();
        InferenceMethod brief = InferenceMethod.adviFullRank(GaussianSettings.fixed(3, 2));

        PROBLEM.assertMoments(INVERSION.withStart(earlier).run(brief).posterior(), 0.1, 0.1);
        assertThat(INVERSION.run(brief).diagnostics().get("chiSquaredPerDatum")).isGreaterThan(10);
    }

    @Test
    void priorsGoByTheNamesOfFieldsAndTheNoisesScaleIsOne() {
        Marginal normal = new Marginal.Normal(3, 2);
        Noise scaled = PROBLEM.noise.withInferredScale();
        Posterior posterior = Inversion.of(PROBLEM, scaled, Map.of("m", normal, "noiseScale", new Marginal.Fixed(1)))
                .run(InferenceMethod.adviFullRank(GaussianSettings.DEFAULT))
                .posterior();

        assertThat(posterior.fields()).endsWith(Noise.SCALE);
        PROBLEM.assertMoments(posterior, 0.05, 0.05);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Inversion.of(PROBLEM, scaled, Map.of("m", normal)))
                .withMessageContaining("[m, noiseScale]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Inversion.of(PROBLEM, scaled, PROBLEM.prior))
                .withMessageContaining("Noise.withScale");
    }

    @Test
    void whatDoesNotGoTogetherIsRefusedWithItsCause() {
        Map<String, Runnable> faults = Map.of(
                "but 1 were observed",
                () -> Inversion.of(PROBLEM, new Noise(new double[1], new double[] {1}), PROBLEM.prior),
                "nothing to infer",
                () -> Inversion.of(PROBLEM, PROBLEM.noise, Map.of("m", new Marginal.Fixed(1))),
                "No part has datum 11",
                () -> Inversion.of(new Altered(List.of(range(0, 11)), 1), PROBLEM.noise, PROBLEM.prior),
                "Part 1 has datum 5",
                () -> Inversion.of(new Altered(List.of(range(0, 6), range(5, 12)), 1), PROBLEM.noise, PROBLEM.prior),
                "at least one thread",
                () -> INVERSION.withThreads(0));

        faults.forEach((words, fault) ->
                assertThatIllegalArgumentException().isThrownBy(fault::run).withMessageContaining(words));
    }

    @Test
    void physicsThatSolvesNothingFailsTheRun() {
        Inversion hopeless = Inversion.of(new Altered(List.of(range(0, 12)), Double.NaN), PROBLEM.noise, PROBLEM.prior);

        assertThatIllegalStateException()
                .isThrownBy(() -> hopeless.run(InferenceMethod.auto()))
                .withMessageContaining("diverged");
    }

    @Test
    void theGradientCheckTellsARightAdjointFromOneThatIsSlightlyWrong() {
        double[] model = {1, -2, 0, 3};
        List<int[]> whole = List.of(range(0, 12));

        assertThat(GradientCheck.relativeError(PROBLEM, model, 1e-5)).isLessThan(1e-8);
        assertThat(GradientCheck.relativeError(new Altered(whole, 1.01), model, 1e-5))
                .isGreaterThan(1e-4);
        assertThat(GradientCheck.relativeError(new Altered(whole, Double.NaN), model, 1e-5))
                .isNaN();
    }
}
