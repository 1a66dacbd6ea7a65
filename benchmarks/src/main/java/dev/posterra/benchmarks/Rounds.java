package dev.posterra.benchmarks;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** The milliseconds of two things that were timed in turn, so that both met the same machine. */
final class Rounds {
    static final int COUNT = 5;
    private static final Duration WARM_UP = Duration.ofSeconds(4);
    private static final Duration ROUND = Duration.ofSeconds(1);

    private final double[] first = new double[COUNT];
    private final double[] second = new double[COUNT];

    Rounds(DoubleSupplier timeFirst, DoubleSupplier timeSecond) {
        for (int round = 0; round < COUNT; round++) {
            first[round] = timeFirst.getAsDouble();
            second[round] = timeSecond.getAsDouble();
        }
    }

    /**
     * Warms some work up, and gives what times a round of it.
     *
     * @param byCpu whether to count only this thread's time on a core, which other processes disturb less
     */
    static DoubleSupplier timer(Runnable work, boolean byCpu) {
        LongSupplier clock = byCpu ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime : System::nanoTime;
        millisPerRun(work, WARM_UP, clock);
        return () -> millisPerRun(work, ROUND, clock);
    }

    double first() {
        return median(round -> first[round]);
    }

    double second() {
        return median(round -> second[round]);
    }

    double secondOverFirst() {
        return median(round -> second[round] / first[round]);
    }

    private static double millisPerRun(Runnable work, Duration duration, LongSupplier clock) {
        long end = System.nanoTime() + duration.toNanos();
        long start = clock.getAsLong();
        int runs = 0;
        for (; System.nanoTime() - end < 0; runs++) {
            work.run();
        }
        return (clock.getAsLong() - start) / 1e6 / runs;
    }

    private static double median(IntToDoubleFunction ofRound) {
        return IntStream.range(0, COUNT).mapToDouble(ofRound).sorted().toArray()[COUNT / 2];
    }
}
