package dev.posterra.api.jobs;

import dev.posterra.store.jobs.JobQueue;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.stereotype.Component;

/** The queue of the whole installation, as the database has it. Every API process reports the same. */
@Component
record QueueMeters(JobStore jobs, JobQueue queue) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("posterra.queue.depth", () -> jobs.count(JobState.QUEUED)).register(registry);
        Gauge.builder("posterra.queue.oldest", queue::longestWait)
                .baseUnit("seconds")
                .register(registry);
        Gauge.builder("posterra.jobs.running", () -> jobs.count(JobState.RUNNING))
                .register(registry);
    }
}
