package dev.posterra.transdimensional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.Noise;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Runs;
import dev.posterra.inference.StopReason;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import dev.posterra.sounding.ElectrodeArray;
import dev.posterra.sounding.SoundingPhysics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReversibleJumpTest {
    private static final Prior MAP = Prior.of(List.of(Jumps.map(4, 5), Noise.SCALE), new Marginal.Uniform(1, 3));
    private static final Prior COLUMN = Jumps.column(6, new Marginal.LogUniform(1, 10));
    private static final BatchLikelihood SMOOTH =
            Jumps.likelihood(model -> -20 * Math.pow(model[5] - 1.5, 2) - 20 * Math.pow(model[10] - 2.5, 2));

    private static JumpSettings brief(int temperatures) {
        return new JumpSettings(900, 300, 2, 3, temperatures, 1, 6, false);
    }

    @Test
    void findsTheNoiseAndTheLayersOfASounding() {
        List<ElectrodeArray> arrays = IntStream.range(0, 60)
                .mapToObj(i -> ElectrodeArray.symmetric(Math.pow(1.1, i), 0.2))
                .toList();
        double[] clean = new SoundingPhysics(3, "m", arrays, false).predict(new double[] {4, 20, 200, 20, 500});
        double[] sigma = Arrays.stream(clean).map(value -> 0.01 * value).toArray();
        double[] errors = new Random(1)
                .doubles(clean.length)
                .map(StandardNormal::quantile)
                .toArray();
        double[] observed = new double[clean.length];
        Arrays.setAll(observed, i -> clean[i] + 3 * errors[i] * sigma[i]);
        double trueScale =
                3 * Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElseThrow());

        Physics physics = new SoundingPhysics(8, "m", arrays, false);
        Noise noise = new Noise(observed, sigma).withInferredScale();
        List<Marginal> marginals = new ArrayList<>(Collections.nCopies(15, new Marginal.LogUniform(5, 2000)));
        marginals.add(new Marginal.LogUniform(0.1, 10));
        Prior prior = new Prior(Noise.withScale(physics.fields()), marginals);
        JumpSettings settings = new JumpSettings(40_000, 15_000, 50, 2, 1, 1, 8, false);
        try (ThreadedLikelihood likelihood = new ThreadedLikelihood(physics, noise, 1)) {
            Posterior posterior =
                    Runs.toEnd(Jumps.method(prior, likelihood, Partition.logLayers(prior, 1, 199), settings));
            assertThat(median(posterior, "noiseScale", 0)).isCloseTo(trueScale, withinPercentage(8));
            assertThat(median(posterior, "resistivityByDepth", 2)).isCloseTo(200, withinPercentage(10));
            assertThat(median(posterior, "resistivityByDepth", 12)).isCloseTo(20, withinPercentage(25));
            assertThat(median(posterior, "resistivityByDepth", 150)).isCloseTo(500, withinPercentage(40));
            assertThat(Arrays.stream(Jumps.values(posterior, "cellCount", 0))).allMatch(count -> count >= 3);
        }
    }

    private static double median(Posterior posterior, String field, int node) {
        double[] values = Jumps.values(posterior, field, node);
        Arrays.sort(values);
        return values[values.length / 2];
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 3"})
    void resumesWithTheSameBits(boolean layered, int temperatures) {
        Prior prior = layered ? COLUMN : MAP;
        Partition partition = layered ? Partition.logLayers(prior, 0.1, 10) : Partition.voronoi(prior);
        Runs.assertResumesWithTheSameBits((guard, store) -> {
            BatchLikelihood guarded = batch -> {
                guard.run();
                SMOOTH.evaluate(batch);
            };
            return new ReversibleJump(prior, guarded, partition, brief(temperatures), store, 1);
        });
    }

    @Test
    void aStoreThatThrowsLeavesTheStateAsItWas() {
        BlockStore full = new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                throw new IllegalStateException("full");
            }

            @Override
            public double[] get(int block, int receipt) {
                throw new IllegalStateException("empty");
            }
        };
        Partition partition = Partition.layers(COLUMN, 10);
        ReversibleJump failing = new ReversibleJump(COLUMN, SMOOTH, partition, brief(2), full, 1);
        JumpState state = failing.start();
        long[] made = {0};
        assertThatThrownBy(() -> {
                    for (; made[0] < failing.iterations(); made[0]++) {
                        failing.step(state, made[0] + 1);
                    }
                })
                .hasMessage("full");

        ReversibleJump calm = Jumps.method(COLUMN, SMOOTH, partition, brief(2));
        JumpState expected = calm.start();
        for (long iteration = 1; iteration <= made[0]; iteration++) {
            calm.step(expected, iteration);
        }
        // Rows of the tail past the count are scratch.
        Set<String> names = new TreeSet<>(expected.arrays().keySet());
        names.remove("keptTail");
        names.forEach(name -> assertThat(state.arrays().get(name))
                .as(name)
                .isEqualTo(expected.arrays().get(name)));
        assertThat(state.kept.table().tail()).isEqualTo(expected.kept.table().tail());
    }

    @Test
    void searchesForASolvableModelAndNeverLeavesThem() {
        BatchLikelihood picky = Jumps.likelihood(model -> model[0] > 2.95 ? 0 : Double.NEGATIVE_INFINITY);
        Driver<JumpState> driver = new Driver<>(Jumps.method(MAP, picky, Partition.voronoi(MAP), brief(1)));
        Driver.Outcome outcome = driver.run();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(Arrays.stream(Jumps.values(driver.posterior(), "velocity", 0)))
                .hasSize(900)
                .allMatch(value -> value > 2.95);
    }

    @Test
    void divergesIfNothingCanBeSolved() {
        BatchLikelihood hopeless = Jumps.likelihood(model -> Double.NEGATIVE_INFINITY);
        Driver<JumpState> driver = new Driver<>(Jumps.method(MAP, hopeless, Partition.voronoi(MAP), brief(1)));
        assertThat(driver.run().stopReason()).isEqualTo(StopReason.DIVERGED);
        assertThat(Arrays.stream(Jumps.values(driver.posterior(), "velocity", 0)))
                .hasSize(3)
                .allMatch(value -> value >= 1 && value <= 3);
    }

    @Test
    void countsItsSolvesAndReportsItsFigures() {
        long[] solves = {0};
        BatchLikelihood counting = batch -> {
            solves[0] += batch.size();
            SMOOTH.evaluate(batch);
        };
        Driver<JumpState> driver = new Driver<>(Jumps.method(MAP, counting, Partition.voronoi(MAP), brief(1)));
        driver.run();
        assertThat(driver.gradientEvaluations()).isEqualTo(solves[0]).isLessThan(3 * 900);
        double meanCount = Arrays.stream(Jumps.values(driver.posterior(), "cellCount", 0))
                .average()
                .orElseThrow();
        assertThat(driver.figures().get("meanCellCount")).isCloseTo(meanCount, within(0.05));
        assertThat(driver.figures().get("acceptanceRate")).isStrictlyBetween(0.0, 1.0);
        assertThat(driver.figures().get("birthAcceptanceRate")).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void refusesSettingsThatCannotRun() {
        assertThatThrownBy(() -> new JumpSettings(100, 95, 10, 1, 1, 1, 5, false))
                .hasMessageContaining("keep a sample");
        assertThatThrownBy(() -> new JumpSettings(100, 0, 1, 0, 1, 1, 5, false)).hasMessageContaining("a chain");
        assertThatThrownBy(() -> new JumpSettings(100, 0, 1, 1, 1, 6, 5, false)).hasMessageContaining("minCells");
        assertThatThrownBy(() -> Jumps.method(COLUMN, SMOOTH, Partition.layers(COLUMN, 1), JumpSettings.VORONOI))
                .hasMessageContaining("room for 6");
        assertThatThrownBy(() -> Jumps.method(COLUMN, SMOOTH, Partition.voronoi(MAP), brief(1)))
                .hasMessageContaining("other fields");
    }
}
