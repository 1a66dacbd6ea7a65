package dev.posterra.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegionTest {
    private static final double RADIUS = 6371;
    private static final Grid VOLUME =
            Grid.of(new Axis("z", "m", 0, 0.1, 9), new Axis("y", "m", -3, 1, 4), new Axis("x", "m", 5, 0.3, 14));

    private static double total(Grid grid, Region region) {
        return Arrays.stream(new Geometry(grid, RADIUS).sizes(region.nodes(grid)))
                .sum();
    }

    private static Region polygon(String first, double[] along, String second, double[] across) {
        return new Region(Map.of(), Optional.of(new Polygon(first, along, second, across)));
    }

    @Test
    void aBoxKeepsItsEndsDespiteRoundingAndACoordinateTakesTheNearestNode() {
        Region region = Region.of(Map.of("z", new Span(0.3, 0.6), "y", Span.at(-1.6), "x", new Span(8.6, 1e9)));
        assertThat(region.nodes(VOLUME)).containsExactly(194, 195, 250, 251, 306, 307, 362, 363);
        assertThat(Region.of(Map.of("y", Span.at(0.2))).nodes(VOLUME)).isEmpty();
    }

    @Test
    void polygonsInSectionHoldTheNodesThatJava2dFinds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] x = random.doubles(3 + trial % 7, 4, 10).toArray();
            double[] z = random.doubles(x.length, -0.2, 1).toArray();
            Path2D outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            outline.moveTo(x[0], z[0]);
            IntStream.range(1, x.length).forEach(k -> outline.lineTo(x[k], z[k]));
            outline.closePath();
            int[] held = polygon("x", x, "z", z).nodes(VOLUME);
            for (int node = 0; node < VOLUME.size(); node++) {
                double across = VOLUME.axis(2).coordinate(node % 14);
                double down = VOLUME.axis(0).coordinate(node / 56);
                if (outline.contains(across, down - 2e-5) == outline.contains(across, down + 2e-5)) {
                    assertThat(Arrays.binarySearch(held, node) >= 0).isEqualTo(outline.contains(across, down));
                }
            }
        }
    }

    @Test
    void nodesOnAPolygonsEdgesAndCornersAreInside() {
        assertThat(polygon("z", new double[] {0.3, 0.3, 0.7, 0.7}, "x", new double[] {5.3, 6.2, 6.2, 5.3})
                        .nodes(VOLUME))
                .isEqualTo(Region.of(Map.of("z", new Span(0.3, 0.7), "x", new Span(5.3, 6.2)))
                        .nodes(VOLUME));
        Grid square = Grid.of(new Axis("y", "m", 0, 1, 5), new Axis("x", "m", 0, 1, 5));
        assertThat(polygon("y", new double[] {0, 2, 4, 2}, "x", new double[] {2, 4, 2, 0})
                        .nodes(square))
                .hasSize(13);
    }

    @Test
    void longitudesMayFollowEitherConvention() {
        Grid pacific = Grid.of(new Axis("lat", "°", 0, 1, 2), new Axis("lon", "°", 170, 5, 5));
        assertThat(Region.of(Map.of("lon", new Span(-176, -160))).nodes(pacific))
                .containsExactly(3, 4, 8, 9);
        assertThat(Region.of(Map.of("lon", Span.at(-174))).nodes(pacific)).containsExactly(3, 8);
        assertThat(polygon("lon", new double[] {-177, -173, -175}, "lat", new double[] {-1, -1, 0.5})
                        .nodes(pacific))
                .containsExactly(3);
    }

    @Test
    void cellsFillABoxAnOctantAndAShell() {
        assertThat(total(VOLUME, Region.EVERYWHERE)).isCloseTo(0.8 * 3 * 3.9, within(1e-12));
        Axis lat = new Axis("lat", "°", 0, 15, 7);
        Axis lon = new Axis("lon", "°", 10, 30, 4);
        assertThat(total(Grid.of(lat, lon), Region.EVERYWHERE))
                .isCloseTo(Math.PI * RADIUS * RADIUS / 2, withinPercentage(1e-10));
        assertThat(total(Grid.of(new Axis("z", "km", 0, 500, 5), lat, lon), Region.EVERYWHERE))
                .isCloseTo(Math.PI / 6 * (Math.pow(RADIUS, 3) - Math.pow(RADIUS - 2000, 3)), withinPercentage(1e-10));
        assertThat(new Geometry(Grid.of(lat, lon), RADIUS).distance(0, 7))
                .as("from (0, 10) to (15, 100)")
                .isCloseTo(Math.PI / 2 * RADIUS, withinPercentage(1e-10));
        assertThat(new Geometry(VOLUME, RADIUS).distance(0, 4 * 56 + 1)).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void layersOfNoThicknessAreNotThere() {
        Strata.Layers layers = new Strata.Layers(new int[] {0, 1, 2}, new int[] {3, 4, 5, 6});
        double[] model = {2, 0, 3, 10, 99, 20, 40};
        double[] profile = new double[7];
        layers.profile(model, new Axis("z", "m", 0, 1, 7), profile);
        assertThat(profile).containsExactly(10, 10, 20, 20, 20, 40, 40);
        assertThat(layers.integral(model, new Span(1, 6), value -> value)).isEqualTo(110);
        assertThat(layers.depthTo(model, 30, 1, 0)).isEqualTo(5);
        assertThat(layers.depthTo(model, 25, -1, 3)).isEqualTo(3);
        assertThat(layers.depthTo(model, 50, 1, 0)).isInfinite();
        assertThat(layers.interfaces(model)).containsExactly(2, 5);
    }
}
