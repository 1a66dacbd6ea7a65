package dev.posterra.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.density.Noise;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.flow.FlowPosterior;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.inference.Checkpoint;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Correlation;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.prior.Smoothing;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
    private final Checkpoint checkpoint =
            new Checkpoint(7, Map.of("a", new double[] {1e-300, Double.NaN, -0.0}, "b", new double[0]));

    @Test
    void aCheckpointKeepsItsBits() {
        Checkpoint read = CheckpointFile.read(CheckpointFile.write(checkpoint));
        assertThat(read.iteration()).isEqualTo(7);
        assertThat(read.arrays()).containsExactlyInAnyOrderEntriesOf(checkpoint.arrays());
    }

    @Test
    void noDamagePassesForOtherContent() {
        byte[] whole = CheckpointFile.write(checkpoint);
        int refused = 0;
        for (int at = 0; at < whole.length; at++) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x10;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
                try {
                    assertThat(CheckpointFile.write(CheckpointFile.read(damaged)))
                            .isEqualTo(whole);
                } catch (DamagedArchiveException expected) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(whole.length);
    }

    @Test
    void aNewerOrForeignFileIsRefusedByName() {
        assertThatThrownBy(() -> CheckpointFile.read(
                        Archive.create("posterra-checkpoint", 2).toBytes()))
                .hasMessageContaining("version 2");
        assertThatThrownBy(() -> TableFile.read(CheckpointFile.write(checkpoint)))
                .hasMessageContaining("not a posterra-table");
    }

    private static Prior priorOfEveryKind() {
        Field line = new Field("a", "m", Grid.of(new Axis("x", "m", -1, 1.0 / 3, 3)));
        Field pair = new Field("b", "", Grid.of(Axis.indices("i", 2)));
        return new Prior(
                List.of(line, pair),
                List.of(
                        new Marginal.Uniform(1, 2),
                        new Marginal.Fixed(3),
                        new Marginal.LogUniform(1, 9),
                        new Marginal.Normal(0, 2),
                        new Marginal.LogNormal(3, 0.2)),
                List.of(new Smoothing(line, new double[] {0.5}), new Correlation(pair, new double[] {2})));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "mixture", "flow", "ensemble", "ensemble with a fit"})
    void aPosteriorGivesTheSameAnswersOnceStored(String kind) {
        Prior prior = priorOfEveryKind();
        Random random = new Random(1);
        Supplier<GaussianPosterior> gaussian = () -> new GaussianPosterior(
                prior,
                FactorPattern.full(4),
                random.doubles(4).toArray(),
                random.doubles(10).toArray());
        List<LayerSpec> layers = Stream.of(LayerSpec.Type.values())
                .map(type -> LayerSpec.of(type, 4))
                .toList();
        BlockStore blocks = BlockStore.inMemory();
        SampleTable table = new SampleTable(
                6,
                2,
                3,
                new int[] {blocks.put(0, random.doubles(24).toArray())},
                random.doubles(8).toArray(),
                blocks);
        Ensemble ensemble = Ensemble.of(prior, Noise.withScale(prior.fields()), table);
        Posterior posterior = switch (kind) {
            case "gaussian" -> gaussian.get();
            case "mixture" -> new MixturePosterior(List.of(gaussian.get(), gaussian.get()), new double[] {0.4, 0.6});
            case "flow" ->
                new FlowPosterior(
                        prior,
                        layers,
                        random.doubles(LayerSpec.parameterCount(layers, 4), -0.1, 0.1)
                                .toArray());
            case "ensemble" -> ensemble;
            default ->
                Ensemble.of(
                                prior,
                                new SampleTable(
                                        5, 1, 3, new int[0], random.doubles(14).toArray(), blocks))
                        .withFit(gaussian.get());
        };
        Table data = new Table(2, Map.of("../odd", new Table.Words(List.of("é", ""))))
                .with("time", new double[] {1, Double.NaN});

        PosteriorFile file =
                PosteriorFile.read(new PosteriorFile(posterior, Specs.json("{'type': 'x'}"), data).write(), blocks);

        Posterior read = file.posterior();
        double[][] samples = new double[2][Field.totalSize(posterior.fields())];
        for (int index = 0; index < 8; index++) {
            posterior.sampler(5).draw(index, samples[0]);
            read.sampler(5).draw(index, samples[1]);
            assertThat(samples[1]).isEqualTo(samples[0]);
        }
        assertThat(read.statistics(0.3)).usingRecursiveComparison().isEqualTo(posterior.statistics(0.3));
        assertThat(read.fit().map(fit -> fit.logDensity(samples[0])))
                .isEqualTo(posterior.fit().map(fit -> fit.logDensity(samples[0])));
        assertThat(read.fields()).isEqualTo(posterior.fields());
        assertThat(read.prior()).usingRecursiveComparison().isEqualTo(prior);
        assertThat(List.of(file.data().row(0), file.data().row(1))).containsExactly(data.row(0), data.row(1));
    }

    @Test
    void theNpyHeaderIsAsTheFormatLaysItOut() {
        String header = new String(Npy.doublesHeader(3, 441), StandardCharsets.ISO_8859_1);
        assertThat(header)
                .hasSize(128)
                .startsWith("\u0093NUMPY\1\0v\0{'descr': '<f8', 'fortran_order': False, 'shape': (3, 441, ), }")
                .endsWith(" \n");
    }
}
