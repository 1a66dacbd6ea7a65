package dev.posterra.command;

import dev.posterra.testing.Specs;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** The jobs that a release's store is made of. They are far too short to mean anything. */
final class ReleaseJobs {
    /** What a stopped job has yet to take, at most. More steps would magnify the rounding that differs by machine. */
    static final int STEPS_LEFT = 12;

    private static final int ITERATIONS = 2 * STEPS_LEFT;
    private static final int MANY_LAYERS = 100;

    static final String SOUNDING = """
            ab2,mn2,apparentResistivity,sigma
            1.5,0.5,245,25
            3,0.5,220,22
            8,0.5,92,9
            20,0.5,26,3
            50,0.5,42,4
            120,0.5,95,10
            """;

    private ReleaseJobs() {}

    /** On a sounding, which is solved in double precision and smoothly, so that machines differ only by rounding. */
    static Map<String, ObjectNode> byMethod(String dataset) {
        String steps = "'iterations': " + ITERATIONS;
        String chains = steps + ", 'chains': 2, 'warmup': 6, 'thinning': 1";
        Map<String, String> hyperparameters = new TreeMap<>();
        hyperparameters.put("auto", "'budget': {'gradients': 14000}");
        hyperparameters.put("advi-meanfield", steps);
        hyperparameters.put("advi-fullrank", steps);
        hyperparameters.put("psvi", steps + ", 'kernel': 3");
        hyperparameters.put("flow", steps + """
                , 'samplesPerIteration': 4, 'layers': ['planar', 'radial', {'type': 'affine-coupling', 'hidden': 4},
                  {'type': 'inverse-autoregressive', 'hidden': 4}, 'permutation',
                  {'type': 'spline-coupling', 'hidden': 4, 'bins': 3},
                  {'type': 'spline-autoregressive', 'hidden': 4, 'bins': 3}, 'actnorm', 'linear']""");
        hyperparameters.put("boosting", "'components': 3, 'iterationsPerComponent': " + ITERATIONS / 3);
        hyperparameters.put("svgd", steps + ", 'particles': 8");
        hyperparameters.put("ssvgd", steps + ", 'particles': 4, 'warmup': 6, 'thinning': 1");
        hyperparameters.put("metropolis", chains);
        hyperparameters.put("nuts", chains + ", 'maxTreeDepth': 2");
        hyperparameters.put("mclmc", chains);
        hyperparameters.put("rjmcmc", chains + ", 'maxCells': 4");
        Map<String, ObjectNode> specs = new TreeMap<>();
        hyperparameters.forEach(
                (method, settings) -> specs.put(method, with(sounding(dataset), method, method, settings)));
        specs.put(
                "mclmc from a fit", with(sounding(dataset), "mclmc from a fit", "mclmc", chains + ", 'start': 'fit'"));
        return specs;
    }

    private static ObjectNode sounding(String dataset) {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'sounding', 'lengthUnit': 'm', 'layers': 3},
                 'prior': {'thickness': {'type': 'log-uniform', 'lower': [1, 5], 'upper': [10, 50]},
                   'resistivity': {'type': 'log-uniform', 'lower': 5, 'upper': 2000}}}""");
        spec.putObject("data").put("dataset", dataset);
        return spec;
    }

    /** What those leave out: grids, the other priors, Voronoi cells, traces, and a whole block of samples. */
    static List<ObjectNode> others(String sounding, String traveltimes, String traces) {
        ObjectNode smooth = Specs.job(1);
        smooth.putObject("data").put("dataset", traveltimes);
        smooth.withObject("/prior/velocity").putObject("smoothing").put("std", 0.5);
        smooth.withObject("/prior").set("noiseScale", Specs.json("{'type': 'log-normal', 'median': 1, 'logStd': 0.3}"));

        // With all but one layer fixed, its megabyte of rows takes little room in git.
        ObjectNode blocks = sounding(sounding);
        blocks.withObject("/problem").put("layers", MANY_LAYERS);
        blocks.withObject("/prior/thickness").put("lower", 2).putPOJO("upper", freeAtTop(MANY_LAYERS - 1, 2));
        blocks.withObject("/prior/resistivity").put("lower", 64).putPOJO("upper", freeAtTop(MANY_LAYERS, 64));

        ObjectNode waves = Specs.waveSimulation().retain("problem");
        waves.withObject("/problem").remove("time");
        waves.putObject("data").put("dataset", traces);
        waves.putObject("noise").put("relative", 0.1);
        waves.set(
                "prior",
                Specs.json(
                        "{'velocity': {'type': 'gaussian-field', 'mean': 2050, 'std': 50, 'correlationLength': 60}}"));

        return List.of(
                with(smooth, "smoothing, and a name that isn't ASCII: Ω", "psvi", "'iterations': 8, 'kernel': 3"),
                with(
                        Specs.job(1),
                        "Voronoi cells",
                        "rjmcmc",
                        "'iterations': 12, 'chains': 2, 'warmup': 6, 'thinning': 1"),
                with(
                        blocks,
                        "a block of samples",
                        "metropolis",
                        "'iterations': 56, 'chains': 14, 'warmup': 6, 'thinning': 1"),
                with(waves, "waveforms", "advi-meanfield", "'iterations': 4"));
    }

    private static double[] freeAtTop(int count, double lower) {
        return IntStream.range(0, count)
                .mapToDouble(layer -> layer == 0 ? 5 * lower : lower)
                .toArray();
    }

    static ObjectNode priorReplacement(String posterior) {
        ObjectNode spec = Specs.json("""
                {'prior': {'thickness': {'type': 'log-uniform', 'lower': [1, 5], 'upper': [8, 40]},
                  'resistivity': {'type': 'log-uniform', 'lower': 5, 'upper': 1500}}}""");
        spec.putObject("priorReplacement").put("posterior", posterior);
        return with(spec, "a replaced prior", "advi-fullrank", "'iterations': " + ITERATIONS);
    }

    private static ObjectNode with(ObjectNode spec, String name, String method, String hyperparameters) {
        return spec.put("name", name)
                .put("method", method)
                .set("hyperparameters", Specs.json("{" + hyperparameters + "}"));
    }
}
