package dev.posterra.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.traveltime.Interpolation;
import dev.posterra.traveltime.Kernel;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Surveys;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BayesianTargetTest {
    private final Random random = new Random(1);
    private final Medium medium = Surveys.square(6, Interpolation.BSPLINE, 2);
    private final List<StationPair> pairs = Surveys.randomPairs(medium, 20, random);
    private final Noise noise = new Noise(
            random.doubles(pairs.size(), 1, 4).toArray(),
            random.doubles(pairs.size(), 0.5, 1).toArray());

    @Test
    void theGradientMatchesFiniteDifferencesThroughEveryKindOfPrior() {
        Physics physics = new TraveltimePhysics(medium, "km", pairs, Kernel.PLAIN);
        List<Marginal> kinds = List.of(
                new Marginal.Uniform(1, 3),
                new Marginal.LogUniform(1, 4),
                new Marginal.Normal(2, 0.2),
                new Marginal.Fixed(2));
        Prior prior = new Prior(
                physics.fields(),
                IntStream.range(0, 36).mapToObj(i -> kinds.get(i % 4)).toList());
        double[] theta = random.doubles(27, -1, 1).toArray();
        double[] direction = random.doubles(27, -1, 1).toArray();
        Batch batch = Batch.withGradients(3, 27);
        for (int k = 0; k < 3; k++) {
            System.arraycopy(Adjoints.moved(theta, direction, (k - 1) * 1e-6), 0, batch.point(k), 0, 27);
        }
        try (ThreadedLikelihood likelihood = new ThreadedLikelihood(physics, noise, 2)) {
            new BayesianTarget(prior, likelihood).evaluate(batch);
        }
        assertThat(Adjoints.dot(batch.gradient(1), direction))
                .isCloseTo((batch.logDensity(2) - batch.logDensity(0)) / 2e-6, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void theBitsDoNotDependOnTheThreadCount(Kernel kernel) {
        Physics physics = new TraveltimePhysics(medium, "km", pairs, kernel);
        Set<String> results = new HashSet<>();
        for (int threads : new int[] {1, 2, 5}) {
            Batch batch = Batch.withGradients(7, 36);
            for (int k = 0; k < batch.size(); k++) {
                System.arraycopy(Surveys.roughModel(medium, new Random(k)), 0, batch.point(k), 0, 36);
            }
            try (ThreadedLikelihood likelihood = new ThreadedLikelihood(physics, noise, threads)) {
                likelihood.evaluate(batch);
            }
            results.add(IntStream.range(0, batch.size())
                    .mapToObj(k -> batch.logDensity(k) + Arrays.toString(batch.gradient(k)))
                    .collect(Collectors.joining()));
        }
        assertThat(results).hasSize(1).noneMatch(text -> text.contains("NaN"));
    }

    @Test
    void anUnsolvableModelHasNoLikelihoodAndSparesItsNeighbours() {
        Batch batch = Batch.withGradients(2, 36);
        Arrays.fill(batch.point(0), -1);
        Arrays.fill(batch.point(1), 2);
        try (ThreadedLikelihood likelihood =
                new ThreadedLikelihood(new TraveltimePhysics(medium, "km", pairs, Kernel.VECTOR), noise, 2)) {
            likelihood.evaluate(batch);
        }
        assertThat(batch.logDensity(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(batch.logDensity(1)).isFinite();
    }

    @Test
    void aTeamRunsEachTaskOnceAndPassesOnFailures() {
        AtomicLong sum = new AtomicLong();
        WorkerTeam.Task task = (worker, index) -> {
            if (index == 9) {
                throw new CancellationException();
            }
            sum.addAndGet(1L << index);
        };
        try (WorkerTeam team = new WorkerTeam(3)) {
            assertThatThrownBy(() -> team.run(10, task)).isInstanceOf(CancellationException.class);
            for (int round = 0; round < 5000; round++) {
                sum.set(0);
                team.run(round % 9 + 1, task);
                assertThat(sum.get()).isEqualTo((2L << (round % 9)) - 1);
            }
        }
    }
}
