package dev.posterra.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.archive.Npy;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Makes the waveform examples' traces from their true models. With -Dposterra.rewriteExamples=true it writes them too. */
class ExampleTracesTest {
    @ParameterizedTest
    @EnumSource
    void theStoredTracesAreThoseOfTheTrueModel(WaveformExample example) throws IOException {
        SimulationSpec.Result made = example.simulate();
        double[] values = made.predicted();
        if (Boolean.getBoolean("posterra.rewriteExamples")) {
            int traces = made.table().rowCount();
            byte[] header = new String(Npy.doublesHeader(traces, values.length / traces), StandardCharsets.ISO_8859_1)
                    .replace("<f8", "<f4")
                    .getBytes(StandardCharsets.ISO_8859_1);
            byte[] bytes = new byte[header.length + Float.BYTES * values.length];
            ByteBuffer file = Npy.littleEndian(bytes).put(header);
            Arrays.stream(values).forEach(value -> file.putFloat((float) value));
            Files.write(example.tracesFile(), bytes);
        }
        double[] stored = Reading.of("npy", Files.readAllBytes(example.tracesFile()))
                .table()
                .numbers(Layout.VALUE);
        assertThat(stored).containsExactly(values, within(0.05 * made.table().numbers(Layout.SIGMA)[0]));
    }
}
