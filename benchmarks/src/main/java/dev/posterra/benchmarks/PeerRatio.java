package dev.posterra.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Times a job's iterations in turn with a peer, so that both meet the same machine.
 *
 * <p>Arguments: the spec, the number of threads, and optionally the peer's command, which must print only its
 * milliseconds for one value and gradient.
 */
public final class PeerRatio {
    private static final int ROUNDS = 5;
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final Duration ROUND = Duration.ofSeconds(1);

    private PeerRatio() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 2) {
            System.err.println("Usage: PeerRatio SPEC THREADS [PEER COMMAND...]");
            System.exit(2);
        }
        List<String> peer = List.of(args).subList(2, args.length);
        double[] ours = new double[ROUNDS];
        double[] theirs = new double[ROUNDS];
        try (Workload workload = new Workload(Path.of(args[0]), Integer.parseInt(args[1]))) {
            millisPerIteration(workload, WARM_UP);
            for (int round = 0; round < ROUNDS; round++) {
                ours[round] = millisPerIteration(workload, ROUND);
                theirs[round] = peer.isEmpty() ? Double.NaN : millisOf(peer);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Java %d, %s threads: iteration %.4f ms, peer %.4f ms, ratio %.1f (medians of %d rounds)%n",
                Runtime.version().feature(),
                args[1],
                median(round -> ours[round]),
                median(round -> theirs[round]),
                median(round -> theirs[round] / ours[round]),
                ROUNDS);
    }

    private static double millisPerIteration(Workload workload, Duration duration) {
        long start = System.nanoTime();
        int iterations = 0;
        for (; System.nanoTime() - start < duration.toNanos(); iterations++) {
            workload.iteration();
        }
        return (System.nanoTime() - start) / 1e6 / iterations;
    }

    private static double millisOf(List<String> command) throws IOException {
        try (InputStream output = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .getInputStream()) {
            return Double.parseDouble(new String(output.readAllBytes(), UTF_8).strip());
        }
    }

    private static double median(IntToDoubleFunction ofRound) {
        return IntStream.range(0, ROUNDS).mapToDouble(ofRound).sorted().toArray()[ROUNDS / 2];
    }
}
