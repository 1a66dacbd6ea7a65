package dev.posterra.store.jobs;

/** The job has ended, been deleted or been claimed by a later attempt, so this attempt may write no more. */
public final class SupersededException extends RuntimeException {
    SupersededException(Claim claim) {
        super("Attempt " + claim.attempt() + " no longer holds job " + claim.jobId());
    }
}
