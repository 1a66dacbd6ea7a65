package dev.posterra.benchmarks;

import java.util.Arrays;
import java.util.Locale;

/** Times a {@link ShotProblem} on one thread in turn with a shot on each of several. It needs an idle machine. */
public final class ThreadRatio {
    private ThreadRatio() {}

    public static void main(String[] args) {
        if (args.length < 2) {
            System.err.println("Usage: ThreadRatio THREADS SHOT..., of " + Arrays.toString(ShotProblem.values()));
            System.exit(2);
        }
        int threads = Integer.parseInt(args[0]);
        for (int k = 1; k < args.length; k++) {
            compare(ShotProblem.valueOf(args[k]), threads);
        }
    }

    private static void compare(ShotProblem problem, int threads) {
        try (ShotWorkload together = new ShotWorkload(problem, threads, 0);
                ShotWorkload alone = new ShotWorkload(problem, 1, 0)) {
            Rounds rounds = new Rounds(Rounds.timer(together::gradient, false), Rounds.timer(alone::gradient, false));
            System.out.printf(
                    Locale.ROOT,
                    "Java %d, %s: one shot %.1f ms, %d at once %.1f ms, %.2f times as fast (medians of %d rounds)%n",
                    Runtime.version().feature(),
                    problem,
                    rounds.second(),
                    threads,
                    rounds.first(),
                    threads * rounds.secondOverFirst(),
                    Rounds.COUNT);
        }
    }
}
