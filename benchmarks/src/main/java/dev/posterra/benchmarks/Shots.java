package dev.posterra.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of an acoustic shot's value and gradient, with one shot on each thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class Shots {
    @Param
    public ShotProblem problem = ShotProblem.SECTION;

    @Param("1")
    public int threads;

    /** How far the source and receivers lie off the nodes, in cells. */
    @Param("0")
    public double shift;

    private ShotWorkload workload;

    @Setup
    public void load() {
        workload = new ShotWorkload(problem, threads, shift);
    }

    @TearDown
    public void close() {
        workload.close();
    }

    @Benchmark
    public double gradient() {
        return workload.gradient();
    }
}
