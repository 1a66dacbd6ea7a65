package dev.posterra.transdimensional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.inference.Runs;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each datum is the value at one point plus normal noise, and values are standard normal. Given which data share a cell
 * the evidence has a closed form, so p(k | d) needs only an average over sites.
 */
class EvidenceTest {
    private static final double[] DATA = {-0.9, -1.1, 0.2, 0.5, 1.4, 1.1};
    private static final double SIGMA = 0.35;
    private static final int MOST_CELLS = 5;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theNumberOfLayersFollowsTheExactEvidences(int temperatures) {
        // Datum i lies at depth i, so each interface falls in one of five equal gaps.
        int gaps = DATA.length - 1;
        double[] evidences = new double[MOST_CELLS];
        for (int interfaces = 0; interfaces < MOST_CELLS; interfaces++) {
            int placings = (int) Math.pow(gaps, interfaces);
            for (int placing = 0; placing < placings; placing++) {
                int[] owners = new int[DATA.length];
                for (int i = 0, digits = placing; i < interfaces; i++, digits /= gaps) {
                    for (int datum = digits % gaps + 1; datum < DATA.length; datum++) {
                        owners[datum]++;
                    }
                }
                evidences[interfaces] += evidence(owners) / placings;
            }
        }
        Prior prior = Jumps.column(MOST_CELLS, Jumps.STANDARD);
        BatchLikelihood likelihood = Jumps.likelihood(model -> logLikelihood(depth -> valueAt(model, depth)));
        assertCountsFollow(evidences, prior, likelihood, Partition.layers(prior, gaps), temperatures);
    }

    @Test
    void theNumberOfVoronoiCellsFollowsEvidencesAveragedOverSites() {
        Random random = new Random(1);
        double[] evidences = new double[MOST_CELLS];
        int draws = 100_000;
        for (int count = 1; count <= MOST_CELLS; count++) {
            for (int draw = 0; draw < draws; draw++) {
                double[][] sites = new double[count][];
                Arrays.setAll(sites, i -> new double[] {random.nextDouble(), random.nextDouble()});
                int[] owners = new int[DATA.length];
                Arrays.setAll(owners, node -> Jumps.nearest(sites, node % 2, Math.floorDiv(node, 2) / 2.0, 1, 2));
                evidences[count - 1] += evidence(owners) / draws;
            }
        }
        Prior prior = Prior.of(List.of(Jumps.map(3, 2)), Jumps.STANDARD);
        BatchLikelihood likelihood = Jumps.likelihood(model -> logLikelihood(node -> model[node]));
        assertCountsFollow(evidences, prior, likelihood, Partition.voronoi(prior), 1);
    }

    private static void assertCountsFollow(
            double[] evidences, Prior prior, BatchLikelihood likelihood, Partition partition, int temperatures) {
        JumpSettings settings =
                new JumpSettings(300_000 / temperatures, 5000, 25, 4, temperatures, 1, MOST_CELLS, false);
        Posterior posterior = Runs.toEnd(Jumps.method(prior, likelihood, partition, settings));
        double total = Arrays.stream(evidences).sum();
        double[] expected = Arrays.stream(evidences).map(value -> value / total).toArray();
        assertThat(Jumps.countShares(posterior, settings)).containsExactly(expected, within(0.015));
    }

    private static double valueAt(double[] model, double depth) {
        int layer = 0;
        for (double top = 0; layer < MOST_CELLS - 1 && top + model[layer] <= depth; layer++) {
            top += model[layer];
        }
        return model[MOST_CELLS - 1 + layer];
    }

    private static double logLikelihood(IntToDoubleFunction predicted) {
        double sum = 0;
        for (int datum = 0; datum < DATA.length; datum++) {
            sum += StandardNormal.logDensity((DATA[datum] - predicted.applyAsDouble(datum)) / SIGMA);
        }
        return sum;
    }

    /** Up to a factor that is the same for all owners. */
    private static double evidence(int[] owners) {
        double[] sums = new double[MOST_CELLS];
        int[] sizes = new int[MOST_CELLS];
        for (int datum = 0; datum < DATA.length; datum++) {
            sums[owners[datum]] += DATA[datum] / (SIGMA * SIGMA);
            sizes[owners[datum]]++;
        }
        double evidence = 1;
        for (int cell = 0; cell < MOST_CELLS; cell++) {
            double precision = 1 + sizes[cell] / (SIGMA * SIGMA);
            evidence *= Math.exp(sums[cell] * sums[cell] / (2 * precision)) / Math.sqrt(precision);
        }
        return evidence;
    }
}
