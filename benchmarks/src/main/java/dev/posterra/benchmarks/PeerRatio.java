package dev.posterra.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.acoustic.AcousticPlan;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times a job's iterations, or a shot's value and gradient, in turn with a peer. One thread is timed by its CPU time.
 *
 * <p>Arguments: the spec or the name of a {@link ShotProblem}, the number of threads, and optionally the peer's command,
 * which must print only its milliseconds for one value and gradient. With {@code -Dposterra.gradient=true} a spec's value
 * and gradient are timed, in place of its iterations.
 */
public final class PeerRatio {
    private PeerRatio() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 2) {
            System.err.println("Usage: PeerRatio SPEC|SHOT THREADS [PEER COMMAND...]");
            System.err.println("SHOT is one of " + Arrays.toString(ShotProblem.values()));
            System.exit(2);
        }
        int threads = Integer.parseInt(args[1]);
        List<String> peer = List.of(args).subList(2, args.length);
        if (Arrays.stream(ShotProblem.values())
                .anyMatch(problem -> problem.name().equals(args[0]))) {
            try (ShotWorkload workload = new ShotWorkload(ShotProblem.valueOf(args[0]), threads, 0)) {
                printRates(workload.plan(), compare(workload::gradient, threads, peer));
            }
        } else {
            try (Workload workload = new Workload(Path.of(args[0]), threads)) {
                compare(
                        Boolean.getBoolean("posterra.gradient") ? workload::gradient : workload::iteration,
                        threads,
                        peer);
            }
        }
    }

    /** Prints the comparison, and gives our milliseconds. */
    private static double compare(Runnable iteration, int threads, List<String> peer) {
        Rounds rounds = new Rounds(Rounds.timer(iteration, threads == 1), () -> millisOf(peer));
        System.out.printf(
                Locale.ROOT,
                "Java %d, %d threads: iteration %.4f ms, peer %.4f ms, ratio %.1f (medians of %d rounds), %.0f MB held%n",
                Runtime.version().feature(),
                threads,
                rounds.first(),
                rounds.second(),
                rounds.secondOverFirst(),
                Rounds.COUNT,
                liveBytes() / 1e6);
        return rounds.first();
    }

    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static void printRates(AcousticPlan plan, double millis) {
        System.out.printf(
                Locale.ROOT,
                "%.2f billion cell updates a second on a thread, where streaming alone allows %.2f; planned %.1f ms%n",
                2e-6 * plan.cells() * plan.steps() / millis,
                1e-9 * Streaming.cellsPerSecond(Math.toIntExact(plan.cells())),
                1e3 * plan.secondsPerShot());
    }

    private static double millisOf(List<String> command) {
        if (command.isEmpty()) {
            return Double.NaN;
        }
        try (InputStream output = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .getInputStream()) {
            return Double.parseDouble(new String(output.readAllBytes(), UTF_8).strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
