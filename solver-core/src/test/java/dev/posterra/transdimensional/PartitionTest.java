package dev.posterra.transdimensional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.Noise;
import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.DispersionPhysics;
import dev.posterra.dispersion.Layering;
import dev.posterra.dispersion.Measurement;
import dev.posterra.dispersion.VpRule;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 300})
    void everyNodeTakesTheNearestSiteInTrueDistance(int count) {
        Grid grid = Grid.of(new Axis("lat", "°", 51, 0.5, 37), new Axis("lon", "°", -9, 0.5, 40));
        Prior prior = Prior.of(List.of(new Field("velocity", "km/s", grid)), Jumps.STANDARD);
        Partition partition = Partition.voronoi(prior);
        Random random = new Random(count);
        Cells cells = new Cells(partition, 0, count);
        double[][] sites = new double[count][];
        for (int i = 0; i < count; i++) {
            sites[i] = new double[] {random.nextDouble(), random.nextDouble()};
            cells.insert(sites[i], new double[] {i});
        }
        double[] model = new double[grid.size()];
        new Painter(prior, partition).paint(cells, model);

        double[] expected = new double[model.length];
        // A degree of longitude is half one of latitude at 60° north.
        Arrays.setAll(expected, i -> Jumps.nearest(sites, i % 40 / 39.0, Math.floorDiv(i, 40) / 36.0, 19.5 / 2, 18));
        assertThat(model).containsExactly(expected);
    }

    @Test
    void nodesOfOneCellKeepTheirOwnPriors() {
        Marginal wide = new Marginal.Uniform(0, 4);
        Prior prior = new Prior(
                List.of(Jumps.map(2, 2), Noise.SCALE),
                List.of(wide, wide, new Marginal.Fixed(7), new Marginal.LogUniform(1, 100), new Marginal.Normal(5, 2)));
        Partition partition = Partition.voronoi(prior);
        Cells cells = new Cells(partition, 1, 1);
        cells.insert(new double[] {0.5, 0.5}, new double[] {0});
        cells.setGlobal(0, 1);
        double[] model = new double[5];
        new Painter(prior, partition).paint(cells, model);
        assertThat(model).containsExactly(new double[] {2, 2, 7, 10, 7}, within(1e-12));
    }

    @Test
    void unusedLayersAreEmptyAndTheProfileFollowsTheInterfaces() {
        Prior prior = Jumps.column(5, Jumps.STANDARD);
        Partition partition = Partition.logLayers(prior, 0.1, 1000);
        Sample sample = new Sample(new Cells(partition, 0, 5), prior.modelSize());
        sample.cells.insert(new double[] {0}, new double[] {1});
        sample.cells.insert(new double[] {0.75}, new double[] {3});
        sample.cells.insert(new double[] {0.5}, new double[] {2});
        new Painter(prior, partition).paint(sample.cells, sample.model);
        assertThat(sample.model).containsExactly(new double[] {10, 90, 0, 0, 1, 2, 3, 3, 3}, within(1e-10));

        List<Field> fields = partition.fields();
        assertThat(fields)
                .extracting(Field::name)
                .containsExactly("thickness", "resistivity", "cellCount", "resistivityByDepth");
        double[] row = new double[Field.totalSize(fields)];
        new SampleRound(partition, chain -> sample).model(0, row);
        Axis z = fields.get(3).grid().axis(0);
        assertThat(z).isEqualTo(new Axis("z", "m", 0, 1000.0 / 199, 200));
        double[] expected = new double[z.count()];
        Arrays.setAll(expected, i -> z.coordinate(i) < 10 ? 1 : z.coordinate(i) < 100 ? 2 : 3);
        assertThat(fields.get(2).slice(fields, row)).containsExactly(3);
        assertThat(fields.get(3).slice(fields, row)).containsExactly(expected);
    }

    @Test
    void paddingChangesNoDispersionCurve() {
        List<Measurement> data = new ArrayList<>();
        for (Measurement.Wave wave : Measurement.Wave.values()) {
            for (Measurement.Kind kind : Measurement.Kind.values()) {
                data.add(new Measurement(wave, kind, 0, 2));
                data.add(new Measurement(wave, kind, 1, 0.5));
            }
        }
        VpRule vp = new VpRule.Ratio(1.8);
        DensityRule density = new DensityRule.Constant(2);
        double[] bare = new DispersionPhysics(new Layering(3, "km", vp, density, null), data)
                .predict(new double[] {0.3, 0.8, 0.6, 1, 2});
        double[] padded = new DispersionPhysics(new Layering(6, "km", vp, density, null), data)
                .predict(new double[] {0.3, 0.8, 0, 0, 0, 0.6, 1, 2, 2, 2, 2});
        assertThat(Arrays.stream(bare)).allMatch(Double::isFinite);
        assertThat(padded).containsExactly(bare, within(1e-9));
    }

    @Test
    void refusesWhatItCannotDivide() {
        Prior column = Jumps.column(2, Jumps.STANDARD);
        Prior map = Prior.of(List.of(Jumps.map(2, 2)), Jumps.STANDARD);
        Prior uneven = new Prior(column.fields(), List.of(Jumps.STANDARD, Jumps.STANDARD, new Marginal.Fixed(1)));
        assertThatThrownBy(() -> Partition.voronoi(column)).hasMessageContaining("2-D grid");
        assertThatThrownBy(() -> Partition.voronoi(map).withLowestOnTop()).hasMessageContaining("Only layers");
        assertThatThrownBy(() -> Partition.layers(map, 1)).hasMessageContaining("thicknesses");
        assertThatThrownBy(() -> Partition.layers(uneven, 1)).hasMessageContaining("same prior for resistivity");
        assertThatThrownBy(() -> Partition.layers(column, Double.NaN)).hasMessageContaining("maxDepth");
        assertThatThrownBy(() -> Partition.logLayers(column, 2, 1)).hasMessageContaining("minDepth");
    }
}
