package dev.posterra.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.interrogation.Answer;
import dev.posterra.interrogation.Question;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleSetTest {
    private static final Field ONE = new Field("m", "", Grid.of(Axis.indices("i", 1)));

    /** Four stationary autoregressive chains. */
    private static Ensemble chains(double memory, int rounds, Random random) {
        double[] rows = new double[3 * 4 * rounds];
        for (int row = 0; row < 4 * rounds; row++) {
            rows[3 * row] = row < 4
                    ? random.nextGaussian()
                    : memory * rows[3 * (row - 4)] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
        }
        return Ensemble.of(
                Prior.of(List.of(ONE), new Marginal.Normal(0, 1)),
                new SampleTable(1, 4, 4 * rounds + 1, new int[0], rows, BlockStore.inMemory()));
    }

    /** The mean of n samples, each with a correlation ρ to the last, has the variance (1 + ρ) / (1 − ρ) / n. */
    @ParameterizedTest
    @CsvSource({"0, 1000", "0.9, 1000", "0.9, 203"})
    void theMonteCarloErrorOfChainsIsTheRealOne(double memory, int used) {
        Random random = new Random(1);
        double squares = 0;
        for (int run = 0; run < 60; run++) {
            Answer answer = Answer.of(
                            Question.of(new int[] {0}, model -> model[0]),
                            SampleSet.stored(chains(memory, 250, random), used))
                    .orElseThrow();
            squares += Math.pow(answer.monteCarloError(), 2);
        }
        double rho = Math.pow(memory, 1000.0 / used);
        assertThat(Math.sqrt(squares / 60 / ((1 + rho) / (1 - rho) / used))).isBetween(0.85, 1.15);
    }

    @Test
    void aGaussianDrawsPartOfASampleWithTheSameBits() {
        Random random = new Random(1);
        Field field = new Field("m", "", Grid.of(Axis.indices("i", 6), Axis.indices("j", 7)));
        Prior prior = new Prior(
                List.of(field),
                IntStream.range(0, 42)
                        .mapToObj(place -> place % 5 == 0 ? new Marginal.Fixed(place) : new Marginal.Uniform(1, 2))
                        .toList());
        FactorPattern pattern = FactorPattern.kernel(prior, 5);
        GaussianPosterior posterior = new GaussianPosterior(
                prior,
                pattern,
                random.doubles(prior.dimension()).toArray(),
                random.doubles(pattern.entryCount(), 0.1, 1).toArray());
        double[] whole = new double[42];
        for (int trial = 0; trial < 50; trial++) {
            int[] places = random.ints(1 + trial % 4, 0, 42).toArray();
            double[] part = new double[42];
            Posterior.Sampler sampler = posterior.sampler(3, places);
            for (int index : new int[] {0, 1, 2, 3, 4, trial, 2, 2, trial + 3}) {
                posterior.sampler(3).draw(index, whole);
                sampler.draw(index, part);
                Arrays.stream(places).forEach(place -> assertThat(part[place]).isEqualTo(whole[place]));
            }
        }
    }

    @Test
    void binsLoseNoValueAndHoldAsManyMultiplesEach() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double grain = Math.exp(random.nextGaussian(0, 5));
            int first = 1 + random.nextInt(1000);
            double[] values = IntStream.rangeClosed(first, first + trial)
                    .mapToDouble(k -> k * grain)
                    .toArray();
            for (boolean logarithmic : new boolean[] {false, true}) {
                assertThat(Arrays.stream(Bins.over(values[0], values[trial], 7, logarithmic)
                                        .count(values))
                                .sum())
                        .isEqualTo(values.length);
            }
            int[] counts = Bins.ofMultiples(values[0], values[trial], 7, grain).count(values);
            assertThat(Arrays.stream(counts).sum()).isEqualTo(values.length);
            assertThat(Arrays.stream(counts).limit(counts.length - 1L).distinct())
                    .hasSizeLessThan(2);
            assertThat(counts).hasSizeLessThanOrEqualTo(7);
        }
    }
}
