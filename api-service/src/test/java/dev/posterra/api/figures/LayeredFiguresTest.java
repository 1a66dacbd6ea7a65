package dev.posterra.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.density.Noise;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.sounding.SoundingPhysics;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class LayeredFiguresTest {
    /** 8 m of about 30 Ω·m over about 300 Ω·m, with a noise scale unless that is 1. */
    private static PosteriorFile sounding(double sigma, double scale) {
        List<Field> layers = SoundingPhysics.fields(2, "m", 0);
        List<Marginal> marginals = List.of(
                new Marginal.Fixed(8),
                new Marginal.LogNormal(30, 0.1),
                new Marginal.LogNormal(300, 0.1),
                new Marginal.Fixed(scale));
        Prior prior =
                scale == 1 ? new Prior(layers, marginals.subList(0, 3)) : new Prior(Noise.withScale(layers), marginals);
        Table data = new Table(3, Map.of())
                .with("ab2", new double[] {3, 30, 300})
                .with("mn2", new double[] {1, 1, 1})
                .with("apparentResistivity", new double[] {31, 85, 250})
                .with(Layout.SIGMA, new double[] {sigma, sigma, sigma})
                .with("predictedLow", new double[] {25, 70, 220})
                .with("predictedMedian", new double[] {30, 80, 260})
                .with("predictedHigh", new double[] {35, 90, 300});
        return new PosteriorFile(
                new GaussianPosterior(prior, FactorPattern.diagonal(2), new double[2], new double[] {1, 1}),
                Specs.json("{'type': 'sounding', 'lengthUnit': 'm'}"),
                data);
    }

    @Test
    void errorBarsAreSigmaTimesTheInferredScale() {
        byte[] scaled = FitFigure.draw(sounding(2, 4), "");

        assertThat(scaled).isEqualTo(FitFigure.draw(sounding(8, 1), ""));
        assertThat(scaled).isNotEqualTo(FitFigure.draw(sounding(2, 1), ""));
    }

    @Test
    void aProfileIsDensestAtEachLayersValueAndStepsAtTheInterface() throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(ProfileFigure.draw(sounding(2, 1), "")));

        // The picture reaches 10 m, and from about 20 to 450 Ω·m.
        assertThat(densest(image, 0.1)).isBetween(0.08, 0.17);
        assertThat(densest(image, 0.78)).isBetween(0.08, 0.17);
        assertThat(densest(image, 0.82)).isBetween(0.83, 0.92);
    }

    /** How far across the plot the reddest pixel is, at a share of its depth. Viridis is that at its top. */
    private static double densest(BufferedImage image, double down) {
        int row = Canvas.HEADING + (int) (600 * down);
        return IntStream.range(2, 478)
                        .boxed()
                        .filter(x -> new Color(image.getRGB(Plot.LEFT + x, row)).getBlue() < 100)
                        .max(Comparator.comparingInt(x -> new Color(image.getRGB(Plot.LEFT + x, row)).getRed()))
                        .orElseThrow()
                / 480.0;
    }
}
