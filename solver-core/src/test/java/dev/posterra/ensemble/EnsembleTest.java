package dev.posterra.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleTest {
    private static Prior prior(int size) {
        return Prior.of(List.of(new Field("m", "", Grid.of(Axis.indices("i", size)))), new Marginal.Normal(0, 1));
    }

    /** Every value of row r is r. */
    private static KeptSamples.Round round(int number, int chains) {
        return new KeptSamples.Round() {
            @Override
            public void model(int chain, double[] out) {
                Arrays.fill(out, number * chains + chain);
            }

            @Override
            public double logDensity(int chain) {
                return -(number * chains + chain);
            }

            @Override
            public double chiSquaredPerDatum(int chain) {
                return chain;
            }
        };
    }

    /** From all rows in one block to a block for each row, with a store that fails every seventh write. */
    @ParameterizedTest
    @ValueSource(ints = {3, 16_000, 50_000, 200_000})
    void rowsSurviveAStoreThatFailsMidRound(int size) {
        BlockStore sound = BlockStore.inMemory();
        int[] writes = {0};
        KeptSamples kept = new KeptSamples(
                new BlockStore() {
                    @Override
                    public int put(int block, double[] values) {
                        if (++writes[0] % 7 == 2) {
                            throw new IllegalStateException("away");
                        }
                        return sound.put(block, values);
                    }

                    @Override
                    public double[] get(int block, int receipt) {
                        return sound.get(block, receipt);
                    }
                },
                size,
                5,
                9);
        int failures = 0;
        while (kept.rounds() < 9) {
            try {
                kept.add(round(kept.rounds(), 5));
            } catch (IllegalStateException outage) {
                assertThat(++failures).isLessThan(50);
            }
        }
        assertThat(failures > 0).isEqualTo(size > 3);
        assertThat(kept.arrays().get("keptTail").length).isLessThanOrEqualTo(Math.max(1 << 17, size + 2));
        SampleTable.Reader reader = kept.table().reader();
        for (int row = 0; row < 45; row++) {
            assertThat(new double[] {
                        reader.value(row, 0),
                        reader.value(row, size - 1),
                        -reader.logDensity(row),
                        reader.chiSquaredPerDatum(row)
                    })
                    .containsExactly(new double[] {row, row, row, row % 5}, within(0.0));
        }
    }

    @Test
    void theSummaryOfKeptSamplesReadsNoneBack() {
        BlockStore writeOnly = new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                return 0;
            }

            @Override
            public double[] get(int block, int receipt) {
                throw new AssertionError("Block " + block + " was read");
            }
        };
        Prior prior = prior(50_000);
        KeptSamples kept = new KeptSamples(writeOnly, 50_000, 3, 7);
        IntStream.range(0, 7).forEach(number -> kept.add(round(number, 3)));

        Ensemble ensemble = kept.ensembleOr(round(99, 3), prior, prior.fields());

        assertThat(ensemble.table().receipts()).hasSize(10);
        assertThat(ensemble.summary().most()).containsOnly(20);
        for (Statistics statistics : List.of(ensemble.statistics(), kept.statisticsOr(round(99, 3)))) {
            assertThat(statistics.mean()).containsOnly(10);
            assertThat(statistics.std()[49_999]).isCloseTo(Math.sqrt(21 * 22 / 12.0), within(1e-12));
        }
    }

    private static Ensemble counting(int size, int count) {
        KeptSamples kept = new KeptSamples(BlockStore.inMemory(), size, 1, count);
        IntStream.range(0, count).forEach(row -> kept.add(round(row, 1)));
        return Ensemble.of(prior(size), kept.table());
    }

    /** The larger one is too many numbers to sort. */
    @ParameterizedTest
    @CsvSource({"2, 1e-9", "17000, 1.5"})
    void statisticsAreThoseOfTheRows(int size, double quantileError) {
        Statistics statistics = counting(size, 1001).statistics(0.05, 0.5, 0.9);
        assertThat(statistics.mean()[size - 1]).isCloseTo(500, within(1e-9));
        assertThat(statistics.std()[size - 1]).isCloseTo(Math.sqrt(1001 * 1002 / 12.0), within(1e-9));
        assertThat(Arrays.stream(statistics.quantiles())
                        .mapToDouble(row -> row[size - 1])
                        .toArray())
                .containsExactly(new double[] {50, 500, 900}, within(quantileError));
    }

    private static List<Double> drawn(Posterior.Sampler sampler, int from, int to) {
        double[] model = new double[1];
        return IntStream.range(from, to)
                .mapToObj(index -> {
                    sampler.draw(index, model);
                    return model[0];
                })
                .toList();
    }

    @Test
    void eachStoredSampleComesOnceAndThenTheFitTakesOver() {
        Ensemble ensemble = counting(1, 100);
        List<Double> first = drawn(ensemble.sampler(1), 0, 100);
        assertThat(first)
                .doesNotHaveDuplicates()
                .isNotEqualTo(drawn(ensemble.sampler(2), 0, 100))
                .isEqualTo(drawn(ensemble.sampler(1), 100, 200));

        Ensemble withFit = ensemble.withFit(
                new GaussianPosterior(prior(1), FactorPattern.diagonal(1), new double[] {-50}, new double[] {1}));
        assertThat(drawn(withFit.sampler(1), 0, 100)).isEqualTo(first);
        assertThat(drawn(withFit.sampler(1), 100, 200)).doesNotHaveDuplicates().allMatch(value -> value < 0);
    }
}
