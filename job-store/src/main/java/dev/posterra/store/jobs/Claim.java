package dev.posterra.store.jobs;

import dev.posterra.store.ProjectName;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/**
 * One attempt's hold on a job, with the job as it was when the attempt began.
 *
 * @param checkpointKeys the newest first
 * @param waited in the queue, since it was submitted or handed back
 */
public record Claim(ProjectName project, JobStatus job, List<String> checkpointKeys, Duration waited) {
    public UUID jobId() {
        return job.id();
    }

    public int attempt() {
        return job.attempts();
    }

    /** A key that no other attempt writes to, and that goes when the job is deleted. */
    public String objectKey(String name) {
        return JobStore.folder(jobId()) + "/attempt-" + attempt() + "-" + name + ".zip";
    }
}
