package dev.posterra.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class DamagedFilesTest {
    @Test
    void everyFormatIsReadOrRefusedAndNothingElse() {
        Random random = new Random(3);
        byte[] likely = "\",;\n\r #\t.-e|019(%".getBytes(UTF_8);
        for (byte[] seed : ReadingFuzzer.seeds()) {
            assertThat(ReadingFuzzer.isRead(seed)).isTrue();
            int refused = 0;
            for (int trial = 0; trial < 100; trial++) {
                byte[] file = Arrays.copyOf(seed, trial % 10 == 0 ? 2 + random.nextInt(seed.length) : seed.length);
                for (int k = 0; k < 3; k++) {
                    // The end of a SEG-Y file is its headers.
                    int at = file.length - 1 - random.nextInt(Math.min(900, file.length - 1));
                    file[at] = random.nextInt(4) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
                }
                refused += ReadingFuzzer.isRead(file) ? 0 : 1;
            }
            assertThat(refused).isPositive();
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "posterra.fuzzSeconds", matches = "\\d+")
    void jazzerFindsNothing(@TempDir Path corpus) throws IOException, InterruptedException {
        List<byte[]> seeds = ReadingFuzzer.seeds();
        for (int k = 0; k < seeds.size(); k++) {
            Files.write(corpus.resolve("seed-" + k), seeds.get(k));
        }
        int seconds = Integer.getInteger("posterra.fuzzSeconds");
        Path log = Path.of("target", "jazzer.log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:-OmitStackTraceInFastThrow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + ReadingFuzzer.class.getName(),
                        "--instrumentation_includes=dev.posterra.tables.**",
                        "--custom_hook_includes=dev.posterra.tables.**",
                        "--reproducer_path=target",
                        "-artifact_prefix=target/",
                        "-max_len=8000",
                        "-timeout=10",
                        "-seed=1",
                        "-max_total_time=" + seconds,
                        corpus.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(seconds + 60L, TimeUnit.SECONDS)).isTrue();
        } finally {
            jazzer.destroyForcibly();
        }
        String output = Files.readString(log, StandardCharsets.ISO_8859_1);
        assertThat(output.substring(Math.max(0, output.length() - 6000))).containsPattern("Done \\d+ runs");
        assertThat(jazzer.exitValue()).isZero();
    }
}
