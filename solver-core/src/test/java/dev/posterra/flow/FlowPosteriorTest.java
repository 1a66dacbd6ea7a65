package dev.posterra.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowPosteriorTest {
    private static FlowPosterior mixed(Prior prior) {
        double[] parameters = new double[(int) LayerSpec.parameterCount(Stacks.mixed(), prior.dimension())];
        Arrays.setAll(parameters, k -> (k * 7 % 23 - 11) / 40.0);
        return new FlowPosterior(prior, Stacks.mixed(), parameters);
    }

    /** A failure here means that posteriors which are already stored would give other samples. */
    @Test
    void theStoredFormatKeepsItsMeaning() {
        FlowPosterior posterior = mixed(Stacks.normalPrior(5));
        double[][] recorded = {
            {0.6001915912699, -0.8057993557848, 1.1500649134734, -1.7370400240776, -2.1092947554110},
            {-0.1756529494641, -0.3456523500637, 0.0639881562533, 1.0528190913598, -1.2803495913133},
            {0.2591786040723, -1.1507769205636, 2.2399166235037, 1.5022481039392, -0.9006181996693}
        };
        double[] logDensities = {-4.46418766255, -6.85224838379, -6.42153399993};
        double[] model = new double[5];
        assertThat(posterior.parameters()).hasSize(464);
        for (int k = 0; k < recorded.length; k++) {
            posterior.sampler(1).draw(k, model);
            assertThat(model).containsExactly(recorded[k], within(1e-11));
            assertThat(posterior.logDensity(recorded[k])).isCloseTo(logDensities[k], within(1e-9));
        }
    }

    @Test
    void theDensityIntegratesToOneAndHasTheMomentsOfTheSamples() {
        FlowPosterior posterior = mixed(Stacks.prior(2, new Marginal.Uniform(1, 2)));
        int cells = 150;
        double[] moments = new double[3];
        for (int row = 0; row < cells; row++) {
            for (int column = 0; column < cells; column++) {
                double[] model = {1 + (row + 0.5) / cells, 1 + (column + 0.5) / cells};
                double mass = Math.exp(posterior.logDensity(model)) / (cells * cells);
                Arrays.setAll(moments, power -> moments[power] + mass * Math.pow(model[0], power));
            }
        }
        Statistics statistics = posterior.statistics();
        assertThat(moments[0]).isCloseTo(1, within(0.002));
        double mean = moments[1] / moments[0];
        assertThat(statistics.mean()[0]).isCloseTo(mean, within(0.005));
        assertThat(statistics.std()[0])
                .isCloseTo(Math.sqrt(moments[2] / moments[0] - mean * mean), withinPercentage(2));
        assertThat(posterior.logDensity(new double[] {0.5, 1.5})).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void quantilesAreThoseOfAKnownFlow() {
        List<LayerSpec> stack = List.of(LayerSpec.of(LayerSpec.Type.ACTNORM, 1));
        Statistics statistics =
                new FlowPosterior(Stacks.normalPrior(1), stack, new double[] {Math.log(2), 5}).statistics(0.1, 0.5);
        assertThat(statistics.quantiles()[0][0]).isCloseTo(5 + 2 * StandardNormal.quantile(0.1), within(0.08));
        assertThat(statistics.quantiles()[1][0]).isCloseTo(5, within(0.06));
    }

    @Test
    void aRebuiltPosteriorGivesTheSameBitsOnAnyThread() {
        FlowPosterior original = mixed(Stacks.normalPrior(5));
        double[] parameters = original.parameters();
        FlowPosterior rebuilt = new FlowPosterior(original.prior(), original.layers(), parameters);
        Arrays.fill(parameters, 0);
        assertThat(densitiesOfSamples(rebuilt, IntStream.range(0, 2000).parallel()))
                .containsExactly(densitiesOfSamples(original, IntStream.range(0, 2000)));
        assertThat(rebuilt.statistics().std())
                .containsExactly(original.statistics().std());
    }

    private static double[] densitiesOfSamples(FlowPosterior posterior, IntStream indices) {
        return indices.mapToDouble(index -> {
                    double[] model = new double[5];
                    posterior.sampler(3).draw(index, model);
                    return posterior.logDensity(model);
                })
                .toArray();
    }

    @Test
    void parametersThatDoNotFitAreRefused() {
        Prior prior = Stacks.normalPrior(1);
        List<LayerSpec> stack = List.of(LayerSpec.of(LayerSpec.Type.ACTNORM, 1));
        for (double[] parameters : List.of(new double[3], new double[] {0, Double.NaN})) {
            assertThatThrownBy(() -> new FlowPosterior(prior, stack, parameters))
                    .hasMessage("These layers need 2 finite parameters");
        }
        assertThatThrownBy(() -> new FlowPosterior(prior, List.of(), new double[0]))
                .hasMessageContaining("needs a layer");
    }
}
