package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Documents;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.inference.Progress;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobRun;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.SimulationSpec;
import dev.posterra.tables.Table;
import dev.posterra.testing.Specs;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** A step at the size of Zhang and others' overthrust: its grid, its receivers, and three of its shots. */
@Tag("validation")
class OverthrustTest {
    @Test
    void meanField() {
        assertFitsItsEstimate("advi-meanfield", "{'iterations': 1, 'samplesPerIteration': 4, 'shotsPerIteration': 1}");
    }

    @Test
    void ssvgd() {
        assertFitsItsEstimate("ssvgd", "{'iterations': 2, 'particles': 20, 'shotsPerIteration': 1}");
    }

    private static void assertFitsItsEstimate(String method, String hyperparameters) {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'acoustic', 'lengthUnit': 'm', 'spaceOrder': 8,
                   'grid': {'z': {'start': 0, 'step': 50, 'count': 63}, 'y': {'start': 0, 'step': 50, 'count': 101},
                            'x': {'start': 0, 'step': 50, 'count': 101}},
                   'wavelet': {'type': 'ricker', 'frequency': 5}, 'time': {'start': 0, 'step': 0.012, 'count': 250}},
                 'data': {'sources': {'z': 0, 'y': 2500, 'x': {'start': 1500, 'step': 1000, 'count': 3}},
                   'receivers': {'z': 0, 'y': {'start': 0, 'step': 50, 'count': 101}, 'x': {'start': 0, 'step': 50, 'count': 101}}},
                 'noise': {'relative': 0.02}}""");
        ObjectNode simulation = spec.deepCopy().put("addNoise", true);
        simulation
                .withObject("/model/velocity")
                .putPOJO(
                        "byDepth",
                        IntStream.range(0, 63).map(k -> 2800 + 35 * k).toArray());
        Table traces = SimulationSpec.read(
                        Documents.JSON.readTree(simulation.toString()),
                        new Environment(id -> Optional.empty(), 8_000_000_000L, 1))
                .run(() -> false)
                .table();
        spec.withObject("/data/traces").put("dataset", new UUID(0, 0).toString());
        spec.put("method", method).set("hyperparameters", Specs.json(hyperparameters));
        spec.set("prior", Specs.json("{'velocity': {'type': 'uniform', 'lower': 2400, 'upper': 6000}}"));
        int threads = Integer.getInteger("posterra.threads", 2);
        long before = liveBytes();
        JobSpec read = JobSpec.read(spec, new Environment(id -> Optional.of(traces), 8_000_000_000L, threads));
        try (JobRun run = new JobRun(read, threads, BlockStore.inMemory(), () -> false)) {
            long started = System.nanoTime();
            Progress progress = run.driver().run().progress();
            double seconds = (System.nanoTime() - started) / 1e9;
            long held = liveBytes() - before;
            System.out.printf(
                    "full size, %s: %d shot gradients in %.0f s on %d threads (%.0f s expected), holding %.2f GB (%.2f expected)%n",
                    method,
                    progress.gradientEvaluations(),
                    seconds,
                    threads,
                    read.estimate().seconds(),
                    held / 1e9,
                    read.estimate().memoryBytes() / 1e9);
            assertThat(progress.undoneSteps()).isZero();
            assertThat(held).isLessThan(read.estimate().memoryBytes());
        }
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
