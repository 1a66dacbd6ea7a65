package dev.posterra.interrogation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.region.Geometry;
import dev.posterra.region.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LargestBodyTest {
    private static final Field FIELD = new Field(
            "vs",
            "km/s",
            Grid.of(new Axis("z", "km", 0, 40, 4), new Axis("lat", "°", 30, 9, 5), new Axis("lon", "°", 0, 7, 6)));

    /** Against labels that are passed between all pairs of nodes until none changes, in regions with holes. */
    @ParameterizedTest
    @EnumSource
    void randomModelsGiveTheBodyThatLabellingFinds(LargestBody.Connectivity connectivity) {
        Random random = new Random(1);
        Geometry geometry = new Geometry(FIELD.grid(), 6371);
        for (int trial = 0; trial < 60; trial++) {
            double[] model = random.doubles(FIELD.size()).toArray();
            double threshold = 0.05 + 0.4 * random.nextDouble();
            int[] region = IntStream.range(trial, FIELD.size())
                    .filter(node -> random.nextInt(8) > 0)
                    .toArray();
            int[] low = Arrays.stream(region)
                    .filter(node -> model[node] < threshold)
                    .toArray();
            int[] labels = labels(low, connectivity);
            double[] sizes = geometry.sizes(low);
            double[] totals = new double[low.length + 1];
            IntStream.range(0, low.length).forEach(k -> totals[labels[k]] += sizes[k]);
            double largest = Arrays.stream(totals).max().orElseThrow();

            LargestBody body = new LargestBody(
                    Selection.Nodes.of(List.of(FIELD), FIELD, region), geometry, threshold, Side.BELOW, connectivity);
            assertThat(body.valueOf(0, model)).isCloseTo(largest, within(1e-12 * largest));
            double[] map = body.probabilityMap();
            int[] members = IntStream.range(0, map.length)
                    .filter(node -> map[node] == 1)
                    .toArray();
            assertThat(Arrays.stream(geometry.sizes(members)).sum()).isCloseTo(largest, within(1e-12 * largest));
            assertThat(Arrays.stream(members)
                            .map(node -> labels[Arrays.binarySearch(low, node)])
                            .distinct())
                    .hasSizeLessThan(2);
        }
    }

    private static int[] labels(int[] nodes, LargestBody.Connectivity connectivity) {
        int[] labels = IntStream.range(0, nodes.length).toArray();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int a = 0; a < nodes.length; a++) {
                for (int b = 0; b < nodes.length; b++) {
                    int z = Math.abs(nodes[a] / 30 - nodes[b] / 30);
                    int y = Math.abs(nodes[a] / 6 % 5 - nodes[b] / 6 % 5);
                    int x = Math.abs(nodes[a] % 6 - nodes[b] % 6);
                    int apart =
                            connectivity == LargestBody.Connectivity.FACES ? z + y + x : Math.max(z, Math.max(y, x));
                    if (apart == 1 && labels[b] < labels[a]) {
                        labels[a] = labels[b];
                        changed = true;
                    }
                }
            }
        }
        return labels;
    }
}
