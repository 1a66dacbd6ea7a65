package dev.posterra.runner.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.density.Batch;
import dev.posterra.density.BatchSum;
import dev.posterra.density.LikelihoodParts;
import dev.posterra.density.PartResult;
import dev.posterra.testing.FreePorts;
import dev.posterra.testing.PemFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.apache.ignite.Ignite;
import org.apache.ignite.spi.communication.CommunicationSpi;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints what a task costs besides its solve, between two nodes in this JVM, over TLS on loopback. */
@Tag("validation")
class TaskCostTest {
    private static final Duration LONG = Duration.ofSeconds(60);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    @Test
    void bySizeOfModel(@TempDir Path folder) throws IOException {
        PemFiles files = PemFiles.create(folder);
        int port = FreePorts.next();
        try (ToyRunner owner = new ToyRunner(ToyRunner.settings(files, LONG, port, port), "same");
                ToyRunner helper = new ToyRunner(ToyRunner.settings(files, LONG, FreePorts.next(), port), "same")) {
            await().atMost(ToyRunner.PATIENCE)
                    .until(() -> owner.grid.peers().size() + helper.grid.peers().size() == 2);
            for (int round = 0; round < 3; round++) {
                System.out.println("Round " + round + ", of which the last has the code compiled");
                measure(owner, 1480, 3000);
                measure(owner, 27_500, 500);
                measure(owner, 642_663, 40);
            }
        }
    }

    private static void measure(ToyRunner owner, int size, int count) {
        double[] model = new Random(1).doubles(size).toArray();
        Ignite node = owner.grid.ignite().orElseThrow();
        CommunicationSpi<?> wire = node.configuration().getCommunicationSpi();
        long bytesOut = wire.getSentBytesCount();
        long bytesIn = wire.getReceivedBytesCount();
        long nodeCpu = cpuNanos(node);
        long senderCpu = THREADS.getCurrentThreadCpuTime();
        long[] trips = new long[count];
        double[] echo = {};
        for (int k = 0; k < count; k++) {
            long sent = System.nanoTime();
            echo = owner.grid
                    .send(new Errand<>(new Request.Echo(model)), owner.grid.peers())
                    .get();
            trips[k] = System.nanoTime() - sent;
        }
        senderCpu = THREADS.getCurrentThreadCpuTime() - senderCpu;
        nodeCpu = cpuNanos(node) - nodeCpu;
        assertThat(Arrays.equals(echo, model)).isTrue();
        Arrays.sort(trips);
        System.out.printf(
                "%d parameters: %d bytes out and %d back, round trip %.2f ms (median),"
                        + " the owner's CPU %.3f ms in the sender and %.3f ms in Ignite's threads, sum %.3f ms%n",
                size,
                (wire.getSentBytesCount() - bytesOut) / count,
                (wire.getReceivedBytesCount() - bytesIn) / count,
                trips[count / 2] / 1e6,
                senderCpu / 1e6 / count,
                nodeCpu / 1e6 / count,
                sumMillis(size));
    }

    /** Ignite puts a node's name into those of its threads. */
    private static long cpuNanos(Ignite node) {
        return Arrays.stream(THREADS.dumpAllThreads(false, false, 0))
                .filter(thread -> thread.getThreadName().contains(node.name()))
                .mapToLong(thread -> THREADS.getThreadCpuTime(thread.getThreadId()))
                .sum();
    }

    /** From more arrays than a cache holds of the largest. */
    private static double sumMillis(int size) {
        PartResult[] results = new PartResult[16];
        Arrays.setAll(results, k -> new PartResult(size));
        BatchSum sum = new BatchSum(new LikelihoodParts(new ToyPhysics(() -> 0), ToyPhysics.noise()));
        sum.begin(Batch.withGradients(16, size));
        long started = System.nanoTime();
        for (int task = 0; task < sum.taskCount(); task++) {
            sum.add(results[task % results.length]);
        }
        return (System.nanoTime() - started) / 1e6 / sum.taskCount();
    }
}
