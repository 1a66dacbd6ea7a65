package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.physics.Field;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The parameters of a user's model, each as a point with its range. */
final class ParameterFigure {
    private ParameterFigure() {}

    static byte[] draw(PosteriorFile file, String caption) {
        List<Field> fields = file.posterior().fields();
        double[][] quantiles = file.posterior()
                .statistics(0.05, 0.5, 0.95)
                .map(values -> fields.get(0).slice(fields, values))
                .quantiles();
        int count = quantiles[0].length;
        Plot plot = Plot.alone(
                "Posterior parameters (median, 5 to 95 %)",
                caption,
                new Scale("parameter", -0.5, count - 0.5, false),
                Scale.over("value", Stream.of(quantiles).flatMapToDouble(Arrays::stream), false),
                Plot.MARGIN);
        for (int i = 0; i < count; i++) {
            plot.point(i, quantiles[1][i], quantiles[0][i], quantiles[2][i], ColourMap.ofSeries(0));
        }
        return plot.canvas().png();
    }
}
