package dev.posterra.spec;

import static dev.posterra.spec.JobSpecTest.errorsOf;
import static dev.posterra.spec.JobSpecTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.density.Batch;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Method;
import dev.posterra.methods.MethodSpec;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Correlation;
import dev.posterra.prior.Marginal;
import dev.posterra.problems.Survey;
import dev.posterra.testing.Specs;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Hyperparameters, priors and noise, from the spec to what they do. */
class MethodSpecTest {
    private static JobSpec job(JsonNode spec) {
        return JobSpec.read(spec, Examples.NO_DATASETS);
    }

    private static ObjectNode spec(String problem, String method, String hyperparameters) {
        ObjectNode spec = problem.equals("map") ? Specs.job(1) : Examples.spec(problem);
        return with(spec.put("method", method), "/hyperparameters", hyperparameters);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            map | auto       | {'budget': {}}                           | /hyperparameters/budget          | seconds, gradients or both
            map | auto       | {'budget': {'seconds': 0}}               | /hyperparameters/budget/seconds  | above 0
            map | nuts       | {'iterations': 100, 'warmup': 100}       | /hyperparameters/warmup          | below iterations (100)
            map | nuts       | {'iterations': 0}                        | /hyperparameters/iterations      | whole number
            map | nuts       | {'iterations': 100, 'thinning': 99}      | /hyperparameters/thinning        | from 1 to 84
            map | nuts       | {'targetAcceptance': 1}                  | /hyperparameters/targetAcceptance | between 0 and 1
            map | nuts       | {'kernel': 3}                            | /hyperparameters/kernel          | Only psvi
            map | metropolis | {'iterations': 1e9, 'thinning': 1}       | /hyperparameters/thinning        | would keep more
            map | metropolis | {'start': 'fit'}                         | /hyperparameters/start           | no field
            map | flow       | {'layers': []}                           | /hyperparameters/layers          | list of 1 to
            map | flow       | {'layers': ['planer']}                   | /hyperparameters/layers/0        | Did you mean 'planar'
            map | flow       | {'layers': [{'type': 'radial', 'bins': 3}]} | /hyperparameters/layers/0/bins | no field
            map | flow       | {'layers': [{'type': 'spline-autoregressive', 'hidden': 4096, 'bins': 64, 'count': 200}]} | /method | smaller layers
            map | boosting   | {'weights': 'best'}                      | /hyperparameters/weights         | not known
            map | svgd       | {'particles': 1}                         | /hyperparameters/particles       | from 2
            map | rjmcmc     | {'minCells': 9, 'maxCells': 8}           | /hyperparameters/minCells        | from 1 to 8
            map | rjmcmc     | {'maxDepth': 9}                          | /hyperparameters/maxDepth        | no field
            electrical-sounding       | rjmcmc | {'minDepth': 500}      | /hyperparameters/minDepth        | below maxDepth
            surface-wave-checkerboard | rjmcmc | {}                     | /method                          | only traveltime, dispersion and sounding
            """)
    void oneFaultGivesOneError(String problem, String method, String hyperparameters, String at, String words) {
        assertThat(errorsOf(() -> job(spec(problem, method, hyperparameters))))
                .containsOnlyKeys(at)
                .extractingByKey(at)
                .asString()
                .contains(words);
    }

    /** A spec that is accepted must also give a method that can take a step. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "flow", "boosting", "svgd", "ssvgd", "metropolis", "nuts", "mclmc", "rjmcmc"})
    void defaultsReadBackTheSameAndNoMutationEscapes(String method) {
        ObjectNode spec = spec(
                "electrical-sounding",
                method,
                method.equals("auto") ? "{'budget': {'seconds': 9, 'gradients': 99}}" : "{}");
        with(spec, "/noise", "{'distribution': 'student-t'}");
        if (method.equals("auto")) {
            with(
                    spec,
                    "/prior/resistivity",
                    "{'type': 'log-normal', 'median': 99, 'logStd': 1, 'correlationLength': {'layer': 2}, 'smoothing': {'std': 500}}");
        }
        JobSpec read = job(spec);
        assertThat(job(read.document()).document()).isEqualTo(read.document());
        assertThat(job(read.document()).estimate()).isEqualTo(read.estimate());
        assertThat(read.estimate().seconds()).isBetween(0.0, 600.0);

        ObjectNode whole = (ObjectNode) read.document();
        assertThat(JobSpecTest.mutate(whole.deepCopy().retain("prior", "noise", "method", "hyperparameters"), part -> {
                    JobSpec accepted = job(whole.deepCopy().setAll((ObjectNode) part));
                    accepted.method()
                            .create(new MethodSpec.Parts(accepted.prior(), models -> {}, BlockStore.inMemory(), 1))
                            .start();
                }))
                .isGreaterThan(150);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "psvi",
                "advi-fullrank",
                "flow",
                "boosting",
                "svgd",
                "ssvgd",
                "metropolis",
                "nuts",
                "mclmc",
                "rjmcmc"
            })
    void theDemandCoversTheCheckpoint(String method) {
        ObjectNode spec = spec("map", method, method.matches("nuts|mclmc") ? "{'start': 'prior'}" : "{}");
        with(
                spec,
                "/problem/grid",
                "{'y': {'start': -3, 'step': 0.2, 'count': 31}, 'x': {'start': -3, 'step': 0.2, 'count': 31}}");
        JobSpec read = job(spec);
        Method<?> created =
                read.method().create(new MethodSpec.Parts(read.prior(), models -> {}, BlockStore.inMemory(), 1));
        double values = created.start().arrays().values().stream()
                .mapToDouble(array -> array.length)
                .sum();
        assertThat(read.method().demand().storedValues()).isBetween(values, 3 * values);
        assertThat(read.method().iterations()).isEqualTo(created.iterations());
    }

    @Test
    void rjmcmcGetsRoomForItsLayersAndOnePriorForAll() {
        JobSpec read = job(spec("dispersion-curves", "rjmcmc", "{'maxCells': 7}"));
        assertThat(read.prior().fields())
                .extracting(Field::name, Field::size)
                .containsExactly(tuple("thickness", 6), tuple("vs", 7), tuple("noiseScale", 1));
        assertThat(read.prior().marginalAt(6)).isEqualTo(new Marginal.Uniform(100, 1000));
        assertThat(read.document().at("/hyperparameters/maxDepth").asDouble()).isEqualTo(50);
        assertThat(read.solvedProblem().path("layers").asInt()).isEqualTo(7);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("widest bounds of any: 100 to 1000"));

        assertThat(errorsOf(() -> job(with(
                        spec("dispersion-curves", "rjmcmc", "{}"),
                        "/prior/vs",
                        "{'type': 'normal', 'mean': [200, 200, 400, 700], 'std': 30}"))))
                .containsOnlyKeys("/prior/vs");
        assertThat(errorsOf(() -> job(with(spec("map", "rjmcmc", "{}"), "/prior/velocity/smoothing", "{'std': 1}"))))
                .containsOnlyKeys("/prior/velocity");
        assertThat(errorsOf(() -> job(with(
                        with(spec("electrical-sounding", "rjmcmc", "{}"), "/problem/layers", "1"),
                        "/prior/thickness",
                        "null"))))
                .containsOnlyKeys("/hyperparameters/maxDepth");
    }

    @Test
    void rjmcmcFindsTheSoundingsLayersAndItsShifts() {
        Inverted result = Inverted.of(
                job(spec("electrical-sounding", "rjmcmc", "{'iterations': 120000, 'warmup': 40000, 'chains': 2}")));
        // The profile runs to 120 m in 200 nodes, and the clay of 30 Ω·m lies from 3 to 23 m.
        assertThat(result.median("resistivityByDepth")[1]).isCloseTo(250, withinPercentage(15));
        assertThat(result.median("resistivityByDepth")[15]).isCloseTo(30, withinPercentage(40));
        assertThat(result.mean("shift")).containsExactly(new double[] {1, 1.25, 0.9}, within(0.15));
        assertThat(result.mean("noiseScale")[0]).isCloseTo(1, within(0.35));
    }

    @Test
    void aCorrelationLengthOnTheSphereIsADistance() {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'traveltime', 'lengthUnit': 'm', 'grid': {
                   'lat': {'start': 59, 'step': 1, 'count': 3}, 'lon': {'start': 0, 'step': 1, 'count': 3}}},
                 'data': {'rows': [{'sourceLat': 59, 'sourceLon': 0, 'receiverLat': 60, 'receiverLon': 1, 'time': 40, 'sigma': 1}]},
                 'prior': {'velocity': {'type': 'gaussian-field', 'mean': 3000, 'std': 100, 'correlationLength': 111195}}}""");
        assertThat(((Correlation) job(spec).prior().couplings().get(0)).lengths())
                .containsExactly(new double[] {1, 2}, within(1e-4));
    }

    private static double roughness(String prior) {
        Posterior posterior = Inverted.of(job(with(Specs.job(2000), "/prior/velocity", prior)))
                .posterior();
        Posterior.Sampler sampler = posterior.sampler(1);
        double[] model = new double[Specs.NODES];
        return Math.sqrt(IntStream.range(0, 400)
                .mapToDouble(k -> {
                    sampler.draw(k, model);
                    return Math.pow(model[0] - 2 * model[1] + model[2], 2);
                })
                .average()
                .orElseThrow());
    }

    /** At the grid's edge, where the data say little. */
    @Test
    void smoothingAndCorrelationShowInThePosterior() {
        assertThat(roughness("{'type': 'normal', 'mean': 2, 'std': 0.3}"))
                .isCloseTo(0.3 * Math.sqrt(6), withinPercentage(12));
        assertThat(roughness("{'type': 'uniform', 'lower': 1, 'upper': 4, 'smoothing': {'std': {'x': 0.05}}}"))
                .isCloseTo(0.05, withinPercentage(30));
        double rho = Math.exp(-0.1);
        assertThat(roughness("{'type': 'gaussian-field', 'mean': 2, 'std': 0.3, 'correlationLength': 10}"))
                .isCloseTo(0.3 * Math.sqrt(6 - 8 * rho + 2 * rho * rho), withinPercentage(15));
    }

    @Test
    void studentTShrugsOffAnOutlierAndAnInferredScaleFindsTheNoise() {
        Inverted clean = Inverted.of(job(spec("electrical-sounding", "nuts", "{'iterations': 700}")));
        ObjectNode spoilt = spec("electrical-sounding", "nuts", "{'iterations': 700}");
        with(
                spoilt,
                "/data/rows/0/apparentResistivity",
                String.valueOf(2 * spoilt.at("/data/rows/0/apparentResistivity").asDouble()));
        double truth = clean.mean("resistivity")[0];
        double spread = clean.std("resistivity")[0];
        assertThat(Inverted.of(job(spoilt)).mean("resistivity")[0]).isGreaterThan(truth + 5 * spread);
        assertThat(Inverted.of(job(with(spoilt, "/noise", "{'distribution': 'student-t'}")))
                        .mean("resistivity")[0])
                .isCloseTo(truth, within(1.5 * spread));

        ObjectNode understated =
                with(spec("electrical-sounding", "nuts", "{'iterations': 700}"), "/noise", "{'scale': 0.2}");
        with(understated, "/prior/noiseScale", "{'type': 'log-uniform', 'lower': 0.1, 'upper': 100}");
        assertThat(Inverted.of(job(understated)).mean("noiseScale")[0]).isCloseTo(5, withinPercentage(30));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispersion-curves", "electrical-sounding", "surface-wave-checkerboard", "ring-tomography"})
    void noPhysicsMindsTheNoiseScaleThatFollowsItsFields(String example) {
        JobSpec spec = job(Examples.spec(example));
        Physics physics = spec.survey().physics(Survey.Use.INVERSION, () -> false);
        int size = spec.prior().modelSize();
        Batch plain = Batch.withGradients(1, size);
        Batch scaled = Batch.withGradients(1, size + 1);
        spec.prior().toModel(new double[size], plain.point(0));
        spec.prior().toModel(new double[size], scaled.point(0));
        scaled.point(0)[size] = 1;
        new ThreadedLikelihood(physics, spec.noise(), 1).evaluate(plain);
        new ThreadedLikelihood(physics, spec.noise().withInferredScale(), 1).evaluate(scaled);
        assertThat(scaled.logDensity(0)).isFinite().isEqualTo(plain.logDensity(0));
        assertThat(scaled.gradient(0)).startsWith(plain.gradient(0));
    }

    @Test
    void aSimulationTakesTheNoiseScaleOfASample() {
        ObjectNode request = with(
                with(Specs.simulation().put("gradient", true), "/model/velocity", "2.2"), "/noise", "{'scale': 3}");
        SimulationSpec.Result expected =
                SimulationSpec.read(request, Examples.NO_DATASETS).run(() -> false);
        request.remove("noise");
        SimulationSpec.Result scaled = SimulationSpec.read(
                        with(request, "/model/noiseScale", "3"), Examples.NO_DATASETS)
                .run(() -> false);
        assertThat(scaled.logLikelihood().getAsDouble())
                .isCloseTo(expected.logLikelihood().getAsDouble(), within(1e-9));
        assertThat(scaled.gradient().orElseThrow()).containsOnlyKeys("velocity", "noiseScale");
    }
}
