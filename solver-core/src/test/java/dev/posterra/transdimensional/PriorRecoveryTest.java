package dev.posterra.transdimensional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.Noise;
import dev.posterra.dispersion.Layering;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** With the data off, any error in a move's ratio shows as a count, a site or a value that is not the prior's. */
class PriorRecoveryTest {
    private static final int MOST_CELLS = 6;
    private static final int BINS = 5;

    record Setup(Prior prior, Partition partition) {}

    static List<Arguments> setups() {
        Prior map = Prior.of(List.of(Jumps.map(2, 3), Noise.SCALE), Jumps.STANDARD);
        Prior elastic = Prior.of(new Layering(MOST_CELLS, "km", null, null, null).fields(), Jumps.STANDARD);
        Prior logarithmic = Jumps.column(MOST_CELLS, new Marginal.LogUniform(1, 1000));
        Prior linear = Jumps.column(MOST_CELLS, new Marginal.Uniform(1, 1000));
        return List.of(
                arguments("Voronoi", 2, new Setup(map, Partition.voronoi(map))),
                arguments("three quantities", 1, new Setup(elastic, Partition.layers(elastic, 3))),
                arguments("log depth", 1, new Setup(logarithmic, Partition.logLayers(logarithmic, 0.5, 50))),
                arguments("uniform resistivity", 2, new Setup(linear, Partition.layers(linear, 50))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("setups")
    void returnsThePrior(String name, int minCells, Setup setup) {
        Partition partition = setup.partition();
        int[] counts = new int[MOST_CELLS - minCells + 1];
        int[][] sites = new int[partition.dimensions()][BINS];
        int[][] scores = new int[partition.quantities()][BINS];
        int[] globals = new int[BINS];
        // Births near the host that went uncorrected would keep every marginal, and only make neighbours alike.
        int[] contrasts = new int[BINS];
        run(setup, minCells, cells -> {
            counts[cells.count() - minCells]++;
            for (int cell = 0; cell < cells.count(); cell++) {
                for (int axis = 0; axis < sites.length && cell >= partition.pinnedCells(); axis++) {
                    sites[axis][bin(cells.site(cell, axis))]++;
                }
                for (int quantity = 0; quantity < scores.length; quantity++) {
                    scores[quantity][bin(StandardNormal.cumulative(cells.score(cell, quantity)))]++;
                }
            }
            for (int cell = 1; cell < cells.count(); cell++) {
                double contrast = (cells.score(cell, 0) - cells.score(cell - 1, 0)) / Math.sqrt(2);
                contrasts[bin(StandardNormal.cumulative(contrast))]++;
            }
            for (int global = 0; global < cells.globalCount(); global++) {
                globals[bin(StandardNormal.cumulative(cells.global(global)))]++;
            }
        });
        assertFlat(name + ": count", counts);
        assertFlat(name + ": contrasts", contrasts);
        Arrays.stream(sites).forEach(histogram -> assertFlat(name + ": sites", histogram));
        Arrays.stream(scores).forEach(histogram -> assertFlat(name + ": values", histogram));
        if (setup.prior().fields().contains(Noise.SCALE)) {
            assertFlat(name + ": global", globals);
        }
    }

    @Test
    void theLowestValueOnTopLeavesTheCountUniform() {
        Prior prior = Jumps.column(MOST_CELLS, Jumps.STANDARD);
        int[] counts = new int[MOST_CELLS];
        int[] tops = new int[BINS];
        run(new Setup(prior, Partition.layers(prior, 1).withLowestOnTop()), 1, cells -> {
            counts[cells.count() - 1]++;
            // The distribution function of the least of k values.
            tops[bin(1 - Math.pow(StandardNormal.cumulative(-cells.score(0, 0)), cells.count()))]++;
        });
        assertFlat("count", counts);
        assertFlat("top", tops);
    }

    private static void run(Setup setup, int minCells, Consumer<Cells> observer) {
        JumpSettings settings = new JumpSettings(400_000, 1000, 100_000, 2, 1, minCells, MOST_CELLS, true);
        BatchLikelihood unused = batch -> {
            throw new AssertionError("Nothing is to be solved");
        };
        ReversibleJump method = Jumps.method(setup.prior(), unused, setup.partition(), settings);
        JumpState state = method.start();
        for (long iteration = 1; iteration <= settings.iterations(); iteration++) {
            method.step(state, iteration);
            if (iteration % 10 == 0) {
                Arrays.stream(state.samples).forEach(sample -> observer.accept(sample.cells));
            }
        }
        assertThat(method.lastStepCost()).isZero();
        assertThat(state.chiSquaredPerDatum()).isNaN();
    }

    private static int bin(double share) {
        return Math.min(BINS - 1, (int) (share * BINS));
    }

    private static void assertFlat(String what, int[] histogram) {
        double mean = Arrays.stream(histogram).average().orElseThrow();
        assertThat(Arrays.stream(histogram).mapToDouble(count -> count / mean))
                .as(what)
                .allSatisfy(height -> assertThat(height).isCloseTo(1, within(0.07)));
    }
}
