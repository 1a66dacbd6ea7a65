package dev.posterra.spec;

import static dev.posterra.spec.JobSpecTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.posterra.automatic.Budget;
import dev.posterra.boosting.BoostingSettings;
import dev.posterra.boosting.WeightRule;
import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.NutsSettings;
import dev.posterra.flow.FlowSettings;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.inversion.InferenceMethod;
import dev.posterra.inversion.Inversion;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Survey;
import dev.posterra.stein.StochasticSvgdSettings;
import dev.posterra.stein.SvgdSettings;
import dev.posterra.testing.Specs;
import dev.posterra.transdimensional.JumpSettings;
import dev.posterra.transdimensional.Partition;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.ObjectNode;

/** The library's front door and a spec each put methods together, and must not drift apart. */
class LibraryMethodsTest {
    private static final int SMALL = Specs.NODES;
    private static final int LARGE = 9 * 11;
    private static final GaussianSettings FIT = GaussianSettings.fixed(30, 2);
    private static final ChainSettings CHAINS = new ChainSettings(4, 6, 2, 1);
    private static final String OF_FIT = "{'iterations': 30}";
    private static final String OF_CHAINS = "{'iterations': 6, 'warmup': 2, 'thinning': 1}";

    private static Arguments row(String name, int nodes, String settings, Function<Prior, InferenceMethod> method) {
        return arguments(name, nodes, settings, method);
    }

    static Stream<Arguments> methods() {
        return Stream.of(
                row(
                        "auto",
                        SMALL,
                        "{'budget': {'gradients': 90}}",
                        any -> InferenceMethod.auto(Budget.ofGradients(90))),
                row("advi-meanfield", SMALL, OF_FIT, any -> InferenceMethod.adviMeanField(FIT)),
                row("advi-fullrank", SMALL, OF_FIT, any -> InferenceMethod.adviFullRank(FIT)),
                row("psvi", SMALL, OF_FIT, any -> InferenceMethod.psvi(FIT)),
                row("psvi", SMALL, "{'iterations': 30, 'kernel': [1, 3]}", any -> InferenceMethod.psvi(FIT, 1, 3)),
                row(
                        "flow",
                        SMALL,
                        "{'iterations': 10}",
                        any -> InferenceMethod.flow(new FlowSettings(10, 4, 0.02, 0), LayerSpec.defaultStack(SMALL))),
                row(
                        "boosting",
                        SMALL,
                        "{'components': 1, 'iterationsPerComponent': 20}",
                        any -> InferenceMethod.boosting(
                                new BoostingSettings(1, 20, 2, 0.1, 0, WeightRule.OPTIMISED, 0.002))),
                row(
                        "svgd",
                        SMALL,
                        "{'particles': 5, 'iterations': 6}",
                        any -> InferenceMethod.svgd(SvgdSettings.fixed(5, 6))),
                row(
                        "ssvgd",
                        SMALL,
                        "{'particles': 5, 'iterations': 6}",
                        any -> InferenceMethod.ssvgd(StochasticSvgdSettings.of(5, 6))),
                row("metropolis", SMALL, OF_CHAINS, any -> InferenceMethod.metropolis(CHAINS)),
                row("nuts", SMALL, OF_CHAINS, any -> InferenceMethod.nuts(CHAINS, NutsSettings.suitedTo(SMALL))),
                row("mclmc", SMALL, OF_CHAINS, any -> InferenceMethod.mclmc(CHAINS)),
                row("mclmc", LARGE, OF_CHAINS, any -> InferenceMethod.mclmc(CHAINS)),
                row(
                        "rjmcmc",
                        SMALL,
                        OF_CHAINS,
                        prior -> InferenceMethod.rjmcmc(
                                new JumpSettings(6, 2, 1, 4, 1, 4, 100, false), Partition.voronoi(prior))));
    }

    @ParameterizedTest(name = "{0} on {1} nodes")
    @MethodSource("methods")
    void aMethodGivesTheBitsOfItsSpec(
            String name, int nodes, String settings, Function<Prior, InferenceMethod> method) {
        ObjectNode document = with(Specs.job(1).put("method", name).put("seed", 7), "/hyperparameters", settings);
        with(document, "/problem/refinement", "1");
        if (nodes == LARGE) {
            with(document, "/problem/grid/y", "{'start': -2, 'step': 0.5, 'count': 9}");
            with(document, "/problem/grid/x", "{'start': -2.5, 'step': 0.5, 'count': 11}");
        }
        JobSpec spec = JobSpec.read(document, Examples.NO_DATASETS);
        Statistics ofSpec = Inverted.of(spec).posterior().statistics();

        Statistics ofLibrary = Inversion.of(
                        spec.survey().physics(Survey.Use.INVERSION, () -> false), spec.noise(), spec.prior())
                .withSeed(7)
                .withThreads(1)
                .run(method.apply(spec.prior()))
                .posterior()
                .statistics();

        assertThat(ofLibrary.mean()).isEqualTo(ofSpec.mean());
        assertThat(ofLibrary.std()).isEqualTo(ofSpec.std());
    }
}
