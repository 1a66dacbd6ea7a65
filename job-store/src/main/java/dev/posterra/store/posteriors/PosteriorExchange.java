package dev.posterra.store.posteriors;

import dev.posterra.archive.IncomingFile;
import dev.posterra.archive.PortableFile;
import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Documents;
import dev.posterra.spec.Earlier;
import dev.posterra.store.ConflictException;
import dev.posterra.store.ProjectName;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.objects.ObjectStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes posteriors out of this installation, and into it, as {@link PortableFile}s. */
@Component
public class PosteriorExchange {
    private static final int ONLY_ATTEMPT = 1;

    private final PosteriorRows rows;
    private final PosteriorStore posteriors;
    private final JobStore jobs;
    private final ObjectStore objects;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;

    /** A posterior as it is now stored. */
    public record Imported(ObjectNode summary, PosteriorFile file) {}

    PosteriorExchange(
            PosteriorRows rows,
            PosteriorStore posteriors,
            JobStore jobs,
            ObjectStore objects,
            JdbcClient sql,
            TransactionTemplate transactions) {
        this.rows = rows;
        this.posteriors = posteriors;
        this.jobs = jobs;
        this.objects = objects;
        this.sql = sql;
        this.transactions = transactions;
    }

    /** Of a posterior that was there a moment ago. */
    public void export(ProjectName project, UUID id, OutputStream out) throws IOException {
        PosteriorRow row = rows.findByProjectAndId(project.value(), id).orElseThrow(PosteriorExchange::deleted);
        Optional<PortableFile.Provenance> provenance = Optional.ofNullable(row.jobId)
                .map(job ->
                        new PortableFile.Provenance(Documents.JSON.readTree(row.summary), spec(row), datasets(job)));
        try (InputStream stored = objects.open(row.objectKey)) {
            PortableFile.write(stored, StoredBlocks.toRead(objects, row.objectKey), provenance, out);
        }
    }

    private List<PortableFile.Dataset> datasets(UUID job) {
        return sql.sql("select id, name, size_bytes, sha256 from dataset join job_input on id = dataset_id"
                        + " where job_id = ? order by sequence")
                .param(job)
                .query(PortableFile.Dataset.class)
                .list();
    }

    private static ConflictException deleted() {
        return new ConflictException("The posterior was deleted meanwhile.");
    }

    /** Stores the file under a new id, within the limits of {@link IncomingFile#read}. The row goes last. */
    public Imported add(ProjectName project, Path file, long mostBytes, long mostMemory) throws IOException {
        UUID id = UUID.randomUUID();
        String key = folder(id) + "/posterior.zip";
        IncomingFile.Accepted accepted;
        try {
            accepted = IncomingFile.read(file, mostBytes, mostMemory, new StoredBlocks(objects, key, ONLY_ATTEMPT));
            objects.put(key, accepted.storedFile());
        } catch (UncheckedIOException partlyStored) {
            objects.delete(folder(id));
            throw partlyStored;
        }
        ObjectNode summary = accepted.summary();
        summary.putObject("origin")
                .put("posteriorId", summary.path("id").asString())
                .put("jobId", summary.path("jobId").asString())
                .put("software", accepted.software());
        posteriors.add(project, id, null, summary.put("id", id.toString()).putNull("jobId"), key);
        return new Imported(summary, PosteriorFile.read(accepted.storedFile(), StoredBlocks.toRead(objects, key)));
    }

    /** Returns whether it was there. A job's posterior goes only with its job. */
    public boolean delete(ProjectName project, UUID id) {
        boolean existed = transactions.execute(any -> {
            Optional<PosteriorRow> row = rows.findByProjectAndId(project.value(), id);
            if (row.isEmpty()) {
                return false;
            }
            if (row.get().jobId != null) {
                throw new ConflictException(
                        "This is the posterior of job " + row.get().jobId + ". Delete that job, and it goes too.");
            }
            jobs.checkNoJobNeeds(id);
            rows.deleteAllByIdInBatch(List.of(id));
            return true;
        });
        if (existed) {
            objects.delete(folder(id));
        }
        return existed;
    }

    /** A posterior with the spec that made it, here or elsewhere, for a job to build on. */
    public Optional<Earlier> earlier(ProjectName project, UUID id) {
        return rows.findByProjectAndId(project.value(), id)
                .map(row -> new Earlier(
                        id,
                        PosteriorFile.read(objects.get(row.objectKey), StoredBlocks.toRead(objects, row.objectKey)),
                        spec(row)));
    }

    private JsonNode spec(PosteriorRow row) {
        if (row.jobId != null) {
            return jobs.spec(new ProjectName(row.project), row.jobId).orElseThrow(PosteriorExchange::deleted);
        }
        try (InputStream stored = objects.open(row.objectKey)) {
            return PortableFile.spec(stored);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String folder(UUID id) {
        return "posteriors/" + id;
    }
}
