package dev.posterra.store.jobs;

import dev.posterra.store.ProjectName;
import java.util.Optional;
import java.util.UUID;

/** One attempt's hold on a job, with the job as it was when the attempt began. */
public record Claim(ProjectName project, JobStatus job, Optional<String> checkpointKey) {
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
