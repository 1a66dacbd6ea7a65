package dev.posterra.runner.grid;

import dev.posterra.density.LikelihoodParts;
import dev.posterra.testing.FreePorts;
import dev.posterra.testing.PemFiles;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A real node of the grid, in a runner of two cores that has only {@link ToyPhysics} and can be made to misbehave. */
final class ToyRunner implements Host, AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(9);
    static final int CORES = 2;
    static final long SOLVE_MILLIS = 20;

    final MeterRegistry meters = new SimpleMeterRegistry();
    final AtomicInteger visits = new AtomicInteger();
    final AtomicInteger loads = new AtomicInteger();
    final AtomicInteger mostAtOnce = new AtomicInteger();
    final AtomicLong lent = new AtomicLong();
    final GridSettings settings;
    final IgniteGrid grid;
    private final AtomicInteger solving = new AtomicInteger();
    volatile int freeCores;
    volatile long memory;
    volatile Runnable onLoad;
    volatile DoubleSupplier eachSolve;
    volatile Runnable recall;
    volatile BooleanSupplier abandoned;

    ToyRunner(GridSettings settings, String fingerprint) {
        this.settings = settings;
        behave();
        grid = new IgniteGrid(settings, this, meters, fingerprint);
    }

    static GridSettings settings(PemFiles files, Duration timeouts, int port, int... peers) {
        return new GridSettings(
                true,
                "127.0.0.1",
                port,
                FreePorts.next(),
                Arrays.stream(peers).mapToObj(peer -> "127.0.0.1:" + peer).toList(),
                new GridSettings.Tls(
                        files.certificate().toString(),
                        files.privateKey().toString(),
                        files.ca().toString()),
                timeouts,
                timeouts,
                null);
    }

    static double sleep(long millis) {
        try {
            Thread.sleep(millis);
            return 0;
        } catch (InterruptedException cancelled) {
            throw new CancellationException();
        }
    }

    void behave() {
        freeCores = CORES;
        memory = Long.MAX_VALUE;
        onLoad = () -> {};
        eachSolve = () -> sleep(SOLVE_MILLIS);
        List.of(visits, loads, mostAtOnce).forEach(count -> count.set(0));
    }

    double sent(String outcome) {
        return meters.counter("posterra.grid.tasks.sent", "outcome", outcome).count();
    }

    double solvedForOthers() {
        return meters.counter("posterra.grid.tasks.solved").count();
    }

    double gauge(String name) {
        return meters.get("posterra.grid." + name).gauge().value();
    }

    int solving() {
        return solving.get();
    }

    @Override
    public int cores() {
        return CORES;
    }

    @Override
    public int freeCores() {
        visits.incrementAndGet();
        return freeCores;
    }

    @Override
    public Optional<Runnable> borrow(long bytes, Runnable onRecall) {
        if (bytes > memory - lent.get()) {
            return Optional.empty();
        }
        lent.addAndGet(bytes);
        recall = onRecall;
        return Optional.of(() -> lent.addAndGet(-bytes));
    }

    @Override
    public LikelihoodParts load(Ticket ticket, BooleanSupplier abandoned) {
        this.abandoned = abandoned;
        loads.incrementAndGet();
        onLoad.run();
        return new LikelihoodParts(new ToyPhysics(this::solve), ToyPhysics.noise());
    }

    private double solve() {
        mostAtOnce.accumulateAndGet(solving.incrementAndGet(), Math::max);
        try {
            return eachSolve.getAsDouble();
        } finally {
            solving.decrementAndGet();
        }
    }

    @Override
    public void close() {
        grid.close();
    }
}
