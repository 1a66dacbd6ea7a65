package dev.posterra.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.inference.Checkpoint;
import dev.posterra.posterior.Posterior;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    @ParameterizedTest
    @EnumSource
    void aPosteriorGivesTheSameAnswersOnceStored(Specimen.Kind kind) {
        Specimen specimen = Specimen.of(kind, Specimen.Problem.LAYERS);
        Posterior posterior = specimen.file().posterior();
        Table data = new Table(2, Map.of("../odd", new Table.Words(List.of("é", ""))))
                .with("time", new double[] {1, Double.NaN});

        PosteriorFile file = PosteriorFile.read(
                new PosteriorFile(posterior, Specs.json("{'type': 'x'}"), data).write(), specimen.blocks());

        specimen.assertSameAs(file.posterior());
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
