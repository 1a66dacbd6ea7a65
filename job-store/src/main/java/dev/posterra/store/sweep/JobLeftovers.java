package dev.posterra.store.sweep;

import dev.posterra.archive.DamagedArchiveException;
import dev.posterra.archive.SampleFile;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.objects.ObjectStore.Entry;
import dev.posterra.store.posteriors.StoredBlocks;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Finds the objects of a job that nothing refers to, or ever will. A job that has ended never changes, and one that has
 * not only moves on to later checkpoints, so the answer stays true however old the row is.
 */
record JobLeftovers(JdbcClient sql, ObjectStore objects) {
    private static final Logger LOG = LoggerFactory.getLogger(JobLeftovers.class);
    private static final Pattern CHECKPOINT = Pattern.compile(".*/attempt-(\\d{1,9})-checkpoint-(\\d{1,18})\\.zip");
    private static final Pattern POSTERIOR = Pattern.compile(".*/attempt-\\d+-posterior\\.zip");
    private static final Pattern BLOCK = Pattern.compile(".*/samples/attempt-\\d+-block-(\\d+)\\.zip");

    record Job(
            UUID id,
            boolean ended,
            boolean cancelled,
            int attempt,
            @Nullable String checkpointKey,
            @Nullable String previousCheckpointKey,
            @Nullable String posteriorKey) {
        boolean refersTo(String key) {
            return key.equals(checkpointKey) || key.equals(previousCheckpointKey) || key.equals(posteriorKey);
        }
    }

    /** In one statement, so that a job that has ended is never seen without its posterior. */
    List<Job> read(Collection<UUID> ids) {
        return sql.sql("""
                        select job.id, finished_at is not null as ended, state = 'CANCELLED' as cancelled, attempt,
                               checkpoint_key, previous_checkpoint_key, object_key as posterior_key
                        from job left join posterior on job_id = job.id where job.id in (:ids)
                        """).param("ids", ids).query(Job.class).list();
    }

    List<Entry> among(Job job, List<Entry> entries) {
        Stream<Entry> unreferenced = entries.stream().filter(entry -> !job.refersTo(entry.key()));
        if (!job.ended) {
            // What is newer than the row's checkpoint may be about to be recorded.
            return unreferenced
                    .filter(entry -> job.checkpointKey != null && isEarlier(entry.key(), job.checkpointKey))
                    .toList();
        }
        return Stream.concat(
                        unreferenced.filter(entry -> is(CHECKPOINT, entry) || is(POSTERIOR, entry)),
                        unusedBlocks(
                                job,
                                entries.stream()
                                        .filter(entry -> is(BLOCK, entry))
                                        .toList())
                                .stream())
                .toList();
    }

    private static boolean is(Pattern name, Entry entry) {
        return name.matcher(entry.key()).matches();
    }

    /** By attempt, and then by iteration. */
    private static boolean isEarlier(String key, String checkpoint) {
        Matcher one = CHECKPOINT.matcher(key);
        Matcher other = CHECKPOINT.matcher(checkpoint);
        return one.matches() && other.matches() && Arrays.compare(place(one), place(other)) < 0;
    }

    private static long[] place(Matcher checkpoint) {
        return new long[] {Long.parseLong(checkpoint.group(1)), Long.parseLong(checkpoint.group(2))};
    }

    private List<Entry> unusedBlocks(Job job, List<Entry> blocks) {
        if (job.posteriorKey == null) {
            // A failed job's checkpoint refers to blocks too.
            return job.checkpointKey == null ? blocks : List.of();
        }
        long numbers = blocks.stream()
                .map(block -> BLOCK.matcher(block.key()).replaceFirst("$1"))
                .distinct()
                .count();
        // Most posteriors need not be read: a lost attempt's blocks are written again, unless a cancel comes first.
        if (blocks.isEmpty() || (numbers == blocks.size() && !(job.cancelled && job.attempt > 1))) {
            return List.of();
        }
        Set<String> present = blocks.stream().map(Entry::key).collect(Collectors.toSet());
        return usedBlocks(job.posteriorKey)
                .filter(present::containsAll)
                .map(used -> blocks.stream()
                        .filter(block -> !used.contains(block.key()))
                        .toList())
                .orElse(List.of());
    }

    private Optional<Set<String>> usedBlocks(String posteriorKey) {
        StoredBlocks names = StoredBlocks.toRead(objects, posteriorKey);
        try (InputStream file = objects.open(posteriorKey)) {
            return SampleFile.receipts(file)
                    .map(receipts -> IntStream.range(0, receipts.length)
                            .mapToObj(block -> names.key(block, receipts[block]))
                            .collect(Collectors.toSet()));
        } catch (IOException | UncheckedIOException | IllegalArgumentException | DamagedArchiveException unreadable) {
            LOG.warn("{} cannot be read, so all blocks beside it stay: {}", posteriorKey, unreadable.toString());
            return Optional.empty();
        }
    }
}
