package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.dispersion.Layering;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.sounding.SoundingPhysics;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Vs or resistivity against depth, as the density of samples at each depth, with its quantiles. */
final class ProfileFigure {
    private static final int SAMPLES = 4000;
    private static final int DEPTHS = 300;
    private static final int BINS = 120;
    private static final double[] PROBABILITIES = {0.05, 0.5, 0.95};

    private ProfileFigure() {}

    static byte[] draw(PosteriorFile file, String caption) {
        List<Field> fields = file.posterior().fields();
        Optional<Field> thickness = fields.stream()
                .filter(field -> field.name().equals(Layering.THICKNESS))
                .findFirst();
        Field shown = fields.get(thickness.isPresent() ? 1 : 0);
        Posterior.Sampler sampler = file.posterior().sampler(1);
        double[] model = new double[Field.totalSize(fields)];
        double[][] bases = new double[SAMPLES][];
        double[][] values = new double[SAMPLES][];
        for (int k = 0; k < SAMPLES; k++) {
            sampler.draw(k, model);
            bases[k] = thickness.map(field -> field.slice(fields, model)).orElse(new double[0]);
            Arrays.parallelPrefix(bases[k], Double::sum);
            values[k] = shown.slice(fields, model);
        }
        double[] deepest = Stream.of(bases)
                .mapToDouble(base -> Arrays.stream(base).max().orElse(0))
                .sorted()
                .toArray();
        double bottom =
                deepest[SAMPLES - 1] > 0 ? 1.25 * Math.max(quantile(deepest, 0.95), deepest[SAMPLES - 1] / 100) : 1;
        double[][] byDepth = IntStream.range(0, DEPTHS)
                .mapToObj(row -> IntStream.range(0, SAMPLES)
                        .mapToDouble(k -> valueAt(bottom * (row + 0.5) / DEPTHS, bases[k], values[k]))
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);

        DoubleStream ends = Stream.of(byDepth)
                .flatMapToDouble(sorted -> DoubleStream.of(quantile(sorted, 0.002), quantile(sorted, 0.998)));
        Scale across = Scale.over(
                        Scale.label(shown.name(), shown.unit()),
                        ends,
                        shown.name().equals(SoundingPhysics.RESISTIVITY))
                .padded();
        Scale down =
                new Scale(Scale.label("depth", file.problem().path("lengthUnit").asString()), bottom, 0, false);
        Canvas canvas = new Canvas(
                Plot.LEFT + 480 + Plot.COLOUR_BAR,
                Canvas.HEADING + 2 * DEPTHS + Plot.BELOW,
                "Posterior " + shown.name() + " with its 5, 50 and 95 % quantiles",
                caption);
        Plot plot = new Plot(canvas, new Rectangle2D.Double(Plot.LEFT, Canvas.HEADING, 480, 2 * DEPTHS), across, down);
        drawDensity(plot, byDepth);
        for (double probability : PROBABILITIES) {
            Path2D line = new Path2D.Double();
            line.moveTo(plot.x(quantile(byDepth[0], probability)), plot.y(0));
            IntStream.range(0, DEPTHS)
                    .forEach(row -> line.lineTo(
                            plot.x(quantile(byDepth[row], probability)), plot.y(bottom * (row + 0.5) / DEPTHS)));
            canvas.stroke(
                    line,
                    Color.WHITE,
                    probability == 0.5
                            ? new BasicStroke(2)
                            : new BasicStroke(
                                    1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
        }
        plot.frame();
        plot.colourBar(new Scale("density, over its peak at that depth", 0, 1, false), ColourMap.VIRIDIS);
        return canvas.png();
    }

    private static void drawDensity(Plot plot, double[][] byDepth) {
        Rectangle2D area = plot.area();
        for (int row = 0; row < DEPTHS; row++) {
            int[] counts = new int[BINS];
            Arrays.stream(byDepth[row])
                    .map(plot.across()::share)
                    .filter(share -> share >= 0 && share < 1)
                    .forEach(share -> counts[(int) (share * BINS)]++);
            double peak = Math.max(1, Arrays.stream(counts).max().orElse(0));
            for (int bin = 0; bin < BINS; bin++) {
                plot.canvas()
                        .block(
                                new Rectangle2D.Double(
                                        area.getX() + area.getWidth() * bin / BINS,
                                        area.getY() + area.getHeight() * row / DEPTHS,
                                        area.getWidth() / BINS,
                                        area.getHeight() / DEPTHS),
                                ColourMap.VIRIDIS.at(counts[bin] / peak));
            }
        }
    }

    private static double valueAt(double depth, double[] bases, double[] values) {
        int layer = 0;
        while (layer < bases.length && depth >= bases[layer]) {
            layer++;
        }
        return values[layer];
    }

    private static double quantile(double[] sorted, double probability) {
        return sorted[(int) (probability * (sorted.length - 1))];
    }
}
