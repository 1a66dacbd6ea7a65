package dev.posterra.store.jobs;

import dev.posterra.documents.Documents;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.store.ProjectName;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The latest snapshot of each job that has not ended. It is only for looking at, so single precision will do. */
@Component
public class SnapshotStore {
    private final JobAttempts attempts;
    private final JdbcClient sql;

    record StoredField(String name, String unit, List<Axis> axes) {}

    SnapshotStore(JobAttempts attempts, JdbcClient sql) {
        this.attempts = attempts;
        this.sql = sql;
    }

    /** Throws {@link SupersededException} if the attempt no longer holds the job. */
    public void put(Claim claim, JobSnapshot snapshot) {
        String fields = Documents.JSON.writeValueAsString(snapshot.fields().stream()
                .map(field ->
                        new StoredField(field.name(), field.unit(), field.grid().axes()))
                .toList());
        byte[] mean = pack(snapshot.statistics().mean());
        byte[] std = pack(snapshot.statistics().std());
        attempts.change(
                claim,
                row -> sql.sql("""
                        insert into job_snapshot values (?, ?, ?, ?, ?) on conflict (job_id) do update
                        set iteration = excluded.iteration, fields = excluded.fields, mean = excluded.mean, std = excluded.std""")
                        .params(claim.jobId(), snapshot.iteration(), fields, mean, std)
                        .update());
    }

    public Optional<JobSnapshot> find(ProjectName project, UUID job) {
        return sql.sql("select s.* from job_snapshot s join job on id = job_id where project = ? and id = ?")
                .params(project.value(), job)
                .query((row, number) -> new JobSnapshot(
                        row.getLong("iteration"),
                        Stream.of(Documents.JSON.readValue(row.getString("fields"), StoredField[].class))
                                .map(field -> new Field(field.name(), field.unit(), new Grid(field.axes())))
                                .toList(),
                        new Statistics(unpack(row.getBytes("mean")), unpack(row.getBytes("std")), new double[0][])))
                .optional();
    }

    private static byte[] pack(double[] values) {
        byte[] bytes = new byte[Float.BYTES * values.length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        Arrays.stream(values).forEach(value -> buffer.putFloat((float) value));
        return bytes;
    }

    private static double[] unpack(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        double[] values = new double[bytes.length / Float.BYTES];
        Arrays.setAll(values, k -> buffer.getFloat(Float.BYTES * k));
        return values;
    }
}
