package dev.posterra.api.figures;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.query.Bins;
import dev.posterra.query.Marginals;
import dev.posterra.query.SampleSet;
import dev.posterra.questions.Places;
import dev.posterra.questions.Subject;
import dev.posterra.region.Selection;
import dev.posterra.sounding.SoundingPhysics;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Vs or resistivity against depth, as the density of samples at each depth, with its quantiles. */
final class ProfileFigure {
    private static final int SAMPLES = 4000;
    private static final int BINS = 120;
    private static final int WIDTH = 480;
    private static final int HEIGHT = 600;
    private static final BasicStroke SOLID = new BasicStroke(2);
    private static final BasicStroke DASHED =
            new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

    private ProfileFigure() {}

    static byte[] draw(PosteriorFile file, String caption) {
        Subject subject = Subject.of(file, Duration.ZERO);
        Field shown = subject.mainField();
        Selection profile = new Places(subject, shown).whole();
        Axis depths = profile.field().grid().axis(0);
        Marginals byDepth = Marginals.of(profile, SampleSet.of(file.posterior(), SAMPLES, 1));
        DoubleStream ends =
                Arrays.stream(byDepth.statistics(0.002, 0.998).quantiles()).flatMapToDouble(Arrays::stream);
        Scale across = Scale.over(
                        Scale.label(shown.name(), shown.unit()),
                        ends,
                        shown.name().equals(SoundingPhysics.RESISTIVITY))
                .padded();

        Canvas canvas = new Canvas(
                Plot.LEFT + WIDTH + Plot.COLOUR_BAR,
                Canvas.HEADING + HEIGHT + Plot.BELOW,
                "Posterior " + shown.name() + " with its 5, 50 and 95 % quantiles",
                caption);
        Plot plot = new Plot(
                canvas,
                new Rectangle2D.Double(Plot.LEFT, Canvas.HEADING, WIDTH, HEIGHT),
                across,
                new Scale(Scale.label("depth", depths.unit()), depths.end(), 0, false));
        drawDensity(plot, depths, byDepth);
        double[][] quantiles = byDepth.statistics(0.05, 0.5, 0.95).quantiles();
        for (int q = 0; q < quantiles.length; q++) {
            Path2D line = new Path2D.Double();
            line.moveTo(plot.x(quantiles[q][0]), plot.y(0));
            for (int row = 1; row < depths.count(); row++) {
                line.lineTo(plot.x(quantiles[q][row]), plot.y(depths.coordinate(row)));
            }
            canvas.stroke(line, Color.WHITE, q == 1 ? SOLID : DASHED);
        }
        plot.frame();
        plot.colourBar(new Scale("density, over its peak at that depth", 0, 1, false), ColourMap.VIRIDIS);
        return canvas.png();
    }

    private static void drawDensity(Plot plot, Axis depths, Marginals byDepth) {
        Bins bins = Bins.over(
                plot.across().from(), plot.across().to(), BINS, plot.across().logarithmic());
        int[][] counts = byDepth.count(bins);
        for (int row = 0; row < counts.length; row++) {
            double peak = Math.max(1, Arrays.stream(counts[row]).max().orElse(0));
            double top = Math.max(0, depths.coordinate(row) - depths.step() / 2);
            double bottom = Math.min(depths.end(), depths.coordinate(row) + depths.step() / 2);
            for (int bin = 0; bin < BINS; bin++) {
                Color colour = ColourMap.VIRIDIS.at(counts[row][bin] / peak);
                plot.cell(bins.edges()[bin], top, bins.edges()[bin + 1], bottom, colour);
            }
        }
    }
}
