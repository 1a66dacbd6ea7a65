package dev.posterra.runner;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.spec.Environment;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.jobs.JobQueue;
import dev.posterra.store.jobs.Room;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/** The memory and cores of this runner that its work has not yet spoken for. */
@Component
public class Capacity {
    private final long memoryBytes;
    private final long memoryPerJob;
    private final int cores;
    private final int coresPerJob;
    private final Deque<Loan> loans = new ArrayDeque<>();
    private long leasedBytes;
    private int leasedCores;

    /** Closing it gives back what it holds. */
    final class Lease implements AutoCloseable {
        private final long bytes;
        private final int count;
        private final int threads;
        private boolean closed;

        private Lease(long bytes, int count, int threads) {
            this.threads = threads;
            this.bytes = bytes;
            this.count = count;
        }

        /** For the job's solves. */
        int threads() {
            return threads;
        }

        @Override
        public void close() {
            synchronized (Capacity.this) {
                if (!closed) {
                    leasedBytes -= bytes;
                    leasedCores -= count;
                }
                closed = true;
            }
        }
    }

    /** Memory that is lent until it is closed, or until a job of this runner's own needs it. */
    public final class Loan implements AutoCloseable {
        private final long bytes;
        private final Runnable onRecall;

        private Loan(long bytes, Runnable onRecall) {
            this.bytes = bytes;
            this.onRecall = onRecall;
        }

        @Override
        public void close() {
            synchronized (Capacity.this) {
                loans.remove(this);
            }
        }
    }

    @Autowired
    Capacity(RunnerSettings settings, SpecEnvironments environments) {
        this(settings, environments.of(ProjectName.DEFAULT));
    }

    /** By default most of the heap and all of the cores, and never less than one job may have. */
    Capacity(RunnerSettings settings, Environment perJob) {
        Runtime jvm = Runtime.getRuntime();
        memoryBytes = settings.memory() == null
                ? Math.max(perJob.memoryBytes(), jvm.maxMemory() / 10 * 7)
                : settings.memory().toBytes();
        memoryPerJob = Math.min(memoryBytes, perJob.memoryBytes());
        cores = requireNonNullElse(settings.cores(), Math.max(perJob.threads(), jvm.availableProcessors()));
        coresPerJob = Math.min(cores, perJob.threads());
    }

    /** {@code onRecall} must let go of the memory, and not wait long. */
    public synchronized Optional<Loan> tryBorrow(long bytes, Runnable onRecall) {
        if (bytes > unusedBytes()) {
            return Optional.empty();
        }
        loans.add(new Loan(bytes, onRecall));
        return Optional.of(loans.getLast());
    }

    Optional<Lease> tryLease(JobQueue.Entry job) {
        long bytes = job.needs().memoryBytes();
        int threads = Math.min(coresPerJob, job.needs().parallelSolves());
        int count = job.runsAlone() ? cores : threads;
        List<Loan> recalled = new ArrayList<>();
        synchronized (this) {
            if (bytes > memoryBytes - leasedBytes || count > cores - leasedCores) {
                return Optional.empty();
            }
            leasedBytes += bytes;
            leasedCores += count;
            while (unusedBytes() < 0) {
                recalled.add(loans.removeLast());
            }
        }
        recalled.forEach(loan -> loan.onRecall.run());
        return Optional.of(new Lease(bytes, count, threads));
    }

    private long unusedBytes() {
        return memoryBytes
                - leasedBytes
                - loans.stream().mapToLong(loan -> loan.bytes).sum();
    }

    /** What is only lent counts as free. */
    public synchronized Room room() {
        return new Room(memoryPerJob, memoryBytes - leasedBytes, coresPerJob, cores - leasedCores, leasedCores == 0);
    }

    public int cores() {
        return cores;
    }
}
