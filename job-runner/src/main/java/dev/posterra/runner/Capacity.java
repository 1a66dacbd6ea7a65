package dev.posterra.runner;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.spec.Environment;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.jobs.JobQueue;
import dev.posterra.store.jobs.Room;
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
    private long leasedBytes;
    private int leasedCores;

    /** Closing it gives back what it holds. */
    public final class Lease implements AutoCloseable {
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

    public Optional<Lease> tryLease(long bytes, int count) {
        return tryLease(bytes, count, count);
    }

    private synchronized Optional<Lease> tryLease(long bytes, int count, int threads) {
        if (bytes > memoryBytes - leasedBytes || count > cores - leasedCores) {
            return Optional.empty();
        }
        leasedBytes += bytes;
        leasedCores += count;
        return Optional.of(new Lease(bytes, count, threads));
    }

    Optional<Lease> tryLease(JobQueue.Entry job) {
        int threads = Math.min(coresPerJob, job.needs().parallelSolves());
        return tryLease(job.needs().memoryBytes(), job.runsAlone() ? cores : threads, threads);
    }

    public synchronized Room room() {
        return new Room(memoryPerJob, memoryBytes - leasedBytes, coresPerJob, cores - leasedCores, leasedCores == 0);
    }

    public int cores() {
        return cores;
    }
}
