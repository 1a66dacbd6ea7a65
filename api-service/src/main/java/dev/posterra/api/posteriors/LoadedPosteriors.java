package dev.posterra.api.posteriors;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Refusal;
import dev.posterra.archive.PosteriorFile;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.posterior.Statistics;
import dev.posterra.questions.Subject;
import dev.posterra.store.ProjectName;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.posteriors.PosteriorStore;
import dev.posterra.store.posteriors.StoredBlocks;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Keeps recently used posteriors, their statistics and blocks of their samples in memory under one bound. */
@Component
class LoadedPosteriors {
    private final PosteriorStore store;
    private final ObjectStore objects;
    private final Duration questionLimit;
    /** By object key. */
    private final Cache<String, Loaded> cache;

    /** Its weight is in kilobytes, which keeps it within an int. */
    private record Loaded(Object content, int weight) {}

    LoadedPosteriors(PosteriorStore store, ObjectStore objects, Limits limits) {
        questionLimit = limits.question();
        this.objects = objects;
        this.store = store;
        cache = Caffeine.newBuilder()
                .maximumWeight(limits.posteriorCache().toKilobytes())
                .<String, Loaded>weigher((key, loaded) -> loaded.weight())
                .build();
    }

    JsonNode summary(ProjectName project, String id) {
        return Refusal.orNotFound("posterior", project, id, store::summary);
    }

    UUID existing(ProjectName project, String id) {
        return Refusal.orNotFound("posterior", id, key -> Optional.of(key).filter(any -> store.has(project, key)));
    }

    /** The time that a request may take starts now. */
    Subject subject(ProjectName project, String id) {
        return Subject.of(file(project, id), questionLimit);
    }

    /** The database is asked every time, since the posterior may have been deleted, or be another project's. */
    PosteriorFile file(ProjectName project, String id) {
        return (PosteriorFile) cache.get(Refusal.orNotFound("posterior", project, id, store::objectKey), this::load)
                .content();
    }

    /** Kept too, since a slider through slices asks for the same ones again and again. */
    Statistics statistics(ProjectName project, String id, double... probabilities) {
        String key = Refusal.orNotFound("posterior", project, id, store::objectKey) + Arrays.toString(probabilities);
        // Not computed within the cache, since that may read blocks through it.
        Loaded known = cache.getIfPresent(key);
        if (known == null) {
            Statistics statistics = file(project, id).posterior().statistics(probabilities);
            known = new Loaded(statistics, (2 + probabilities.length) * (1 + statistics.mean().length / 128));
            cache.put(key, known);
        }
        return (Statistics) known.content();
    }

    private Loaded load(String key) {
        byte[] bytes = objects.get(key);
        StoredBlocks stored = StoredBlocks.toRead(objects, key);
        BlockStore cached = new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                return stored.put(block, values);
            }

            @Override
            public double[] get(int block, int receipt) {
                return (double[]) cache.get(stored.key(block, receipt), any -> {
                            double[] values = stored.get(block, receipt);
                            return new Loaded(values, 1 + values.length / 128);
                        })
                        .content();
            }
        };
        return new Loaded(PosteriorFile.read(bytes, cached), 1 + bytes.length / 512);
    }
}
