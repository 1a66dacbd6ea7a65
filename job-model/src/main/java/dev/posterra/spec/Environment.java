package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.problems.ExternalModels;
import dev.posterra.problems.Survey;
import dev.posterra.tables.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * What a spec is checked against.
 *
 * @param tables finds a dataset by its id
 * @param posteriors finds a posterior by its id
 * @param memoryBytes the most that one job may need
 * @param threads the cores that one job gets
 */
public record Environment(
        Function<UUID, Optional<Table>> tables,
        Function<UUID, Optional<Earlier>> posteriors,
        ExternalModels models,
        long memoryBytes,
        int threads) {
    /** With no posteriors. */
    public Environment(Function<UUID, Optional<Table>> tables, ExternalModels models, long memoryBytes, int threads) {
        this(tables, id -> Optional.empty(), models, memoryBytes, threads);
    }

    /** With no external models either. */
    public Environment(Function<UUID, Optional<Table>> tables, long memoryBytes, int threads) {
        this(tables, ExternalModels.NONE, memoryBytes, threads);
    }

    /** The same, but each dataset is loaded once however often it is asked for. It is for the reading of one spec. */
    Environment remembering() {
        Map<UUID, Optional<Table>> loaded = new HashMap<>();
        return new Environment(id -> loaded.computeIfAbsent(id, tables), posteriors, models, memoryBytes, threads);
    }

    /** The bytes that a cost comes to here, when {@code samples} models are solved at once. */
    double bytes(Survey.Cost cost, int samples) {
        return cost.sharedBytes() + cost.bytesPerThread() * busyThreads(cost, samples);
    }

    double busyThreads(Survey.Cost cost, int samples) {
        return Math.min(threads, (double) cost.parts() * samples);
    }

    /** Returns whether it fits. */
    boolean checkMemory(Node culprit, double bytes, String cure) {
        if (bytes > memoryBytes) {
            culprit.error("This needs about " + Text.bytes(bytes) + " of memory, and a job may have "
                    + Text.bytes((double) memoryBytes) + ". " + cure);
        }
        return bytes <= memoryBytes;
    }
}
