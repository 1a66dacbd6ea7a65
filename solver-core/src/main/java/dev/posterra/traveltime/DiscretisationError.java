package dev.posterra.traveltime;

import dev.posterra.Internal;
import dev.posterra.density.Noise;
import dev.posterra.physics.Physics;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The solver's own error, set against the noise of the data. It is measured by solving again on a mesh twice as fine.
 *
 * @param errorOverNoise the root mean square over the data of the error divided by sigma
 * @param curingRefinement a refinement at which that should be well below {@link #TOLERABLE}
 */
@Internal
public record DiscretisationError(double errorOverNoise, int curingRefinement) {
    /** Beyond this share of the noise, the error adds more than a tenth to χ². */
    public static final double TOLERABLE = 1.0 / 3;

    /** The scheme is of order 2, and reaches about this on coarse meshes in rough models. */
    private static final double ORDER = 1.5;

    public boolean isTolerable() {
        return errorOverNoise <= TOLERABLE;
    }

    /**
     * Measures on the given models, with the data of as many sources as the budget allows.
     *
     * @param nodeBudget the most mesh nodes to solve, over all sources and models
     * @return nothing, if the budget does not cover one source or no model can be solved
     */
    public static Optional<DiscretisationError> measure(
            Medium medium, List<StationPair> pairs, Noise noise, List<double[]> models, double nodeBudget) {
        Medium finer = medium.withRefinement(2 * medium.refinement());
        double affordable = nodeBudget / models.size() / (medium.meshNodeCount() + finer.meshNodeCount());
        if (affordable < 1 || models.isEmpty()) {
            return Optional.empty();
        }
        List<Map<Integer, Station>> bySource =
                List.copyOf(Reciprocity.sources(pairs).values());
        int stride = (int) Math.ceil(bySource.size() / Math.floor(affordable));
        List<Integer> data = IntStream.iterate(0, k -> k < bySource.size(), k -> k + stride)
                .boxed()
                .flatMap(k -> bySource.get(k).keySet().stream())
                .sorted()
                .toList();
        List<StationPair> chosen = data.stream().map(pairs::get).toList();
        Physics coarse = new TraveltimePhysics(medium, "", chosen, Kernel.PLAIN);
        Physics fine = new TraveltimePhysics(finer, "", chosen, Kernel.PLAIN);
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (double[] model : models) {
            double[] rough = coarse.predict(model);
            double[] better = fine.predict(model);
            IntStream.range(0, data.size())
                    .mapToDouble(k -> Math.pow((rough[k] - better[k]) / noise.sigma(data.get(k)), 2))
                    .filter(Double::isFinite)
                    .forEach(squares);
        }
        if (squares.getCount() == 0) {
            return Optional.empty();
        }
        // Richardson: the finer solution still has 2^−ORDER of the error.
        double error = Math.sqrt(squares.getAverage()) / (1 - Math.pow(2, -ORDER));
        double cure = medium.refinement() * Math.pow(error / (0.8 * TOLERABLE), 1 / ORDER);
        return Optional.of(new DiscretisationError(error, (int) Math.max(medium.refinement(), Math.ceil(cure))));
    }
}
