package dev.posterra.store.sweep;

/** Why something goes. */
public enum Swept {
    /** A job that is past its retention, with all its objects. */
    EXPIRED_JOB,
    /** An object whose job, dataset or posterior was deleted while the store was away. */
    DELETED,
    /** An object of an upload or import that died before it had a row. */
    ORPHAN,
    /** A checkpoint, posterior or block of samples that its job does not refer to. */
    SUPERSEDED,
    /** A partial file or a multipart upload. */
    UNFINISHED_WRITE;

    /** Takes the counts as the sweep goes. Bytes are 0 where they are not known. */
    public interface Tally {
        void add(Swept reason, int count, long bytes);
    }
}
