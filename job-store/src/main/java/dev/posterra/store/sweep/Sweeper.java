package dev.posterra.store.sweep;

import dev.posterra.store.ConflictException;
import dev.posterra.store.ProjectName;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.objects.ObjectStore;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/** Sweeps the object store. It may stop at any point, or overlap with another, and nothing is lost. */
public final class Sweeper {
    private static final Logger LOG = LoggerFactory.getLogger(Sweeper.class);
    private static final int JOBS_AT_ONCE = 500;

    private final JdbcClient sql;
    private final ObjectStore objects;
    private final JobStore jobs;
    private final RetentionSettings settings;
    private final LostFolders lost;

    /**
     * What a whole sweep has left.
     *
     * @param undeleted objects that the store refused to delete
     * @param spared folders without a row that may be another database's
     */
    public record Remains(int undeleted, long spared) {}

    record Expired(String project, UUID id) {}

    public Sweeper(
            JdbcClient sql,
            TransactionTemplate transactions,
            ObjectStore objects,
            JobStore jobs,
            RetentionSettings settings) {
        this.sql = sql;
        this.objects = objects;
        this.jobs = jobs;
        this.settings = settings;
        lost = new LostFolders(sql, transactions);
    }

    /** Throws after an outage, and {@link CancellationException} soon after it is abandoned. */
    public Remains sweep(Swept.Tally tally, BooleanSupplier abandoned) {
        Runnable goOn = () -> {
            if (abandoned.getAsBoolean()) {
                throw new CancellationException();
            }
        };
        // A runner may write for a while after its job was deleted.
        OffsetDateTime settledBefore = lost.ago(settings.orphanAge());
        StoreMark mark = new StoreMark(sql, objects);
        if (settings.jobs() != null) {
            expireJobs(lost.ago(settings.jobs()), tally, goOn);
        }
        Instant deadBefore =
                mark.storeTime().map(now -> now.minus(settings.orphanAge())).orElse(Instant.MIN);
        FolderSweep folders = new FolderSweep(objects, lost, mark.isTrusted(), deadBefore, tally);
        for (Area area : Area.values()) {
            folders.walk(area, goOn);
        }
        mark.trustFromNowOn();
        if (folders.undeleted() == 0) {
            lost.forgetDeleted(settledBefore);
        }
        for (Area area : Area.values()) {
            tally.add(Swept.UNFINISHED_WRITE, objects.abortWrites(area.folder, area::isOwn, deadBefore), 0);
        }
        return new Remains(folders.undeleted(), lost.countSpared());
    }

    private void expireJobs(OffsetDateTime endedBefore, Swept.Tally tally, Runnable goOn) {
        List<Expired> page = expired(endedBefore, new UUID(0, 0));
        while (!page.isEmpty()) {
            for (Expired job : page) {
                goOn.run();
                try {
                    if (jobs.delete(new ProjectName(job.project), job.id)) {
                        LOG.info("Job {} was past its retention, and is deleted", job.id);
                        tally.add(Swept.EXPIRED_JOB, 1, 0);
                    }
                } catch (ConflictException needed) {
                    LOG.info("Job {} is past its retention, but stays. {}", job.id, needed.getMessage());
                }
            }
            page = expired(endedBefore, page.get(page.size() - 1).id);
        }
    }

    private List<Expired> expired(OffsetDateTime endedBefore, UUID after) {
        return sql.sql("select project, id from job where finished_at < ? and id > ? order by id limit ?")
                .params(endedBefore, after, JOBS_AT_ONCE)
                .query(Expired.class)
                .list();
    }
}
