package dev.posterra.api.posteriors;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Refusal;
import dev.posterra.archive.PosteriorFile;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.posteriors.PosteriorStore;
import java.util.UUID;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Keeps recently used posteriors in memory, under a bound. */
@Component
class LoadedPosteriors {
    private final PosteriorStore store;
    private final ObjectStore objects;
    private final Cache<UUID, Loaded> cache;

    /** Its weight is in kilobytes, which keeps it within an int. */
    private record Loaded(PosteriorFile file, int weight) {}

    LoadedPosteriors(PosteriorStore store, ObjectStore objects, Limits limits) {
        this.objects = objects;
        this.store = store;
        cache = Caffeine.newBuilder()
                .maximumWeight(limits.posteriorCache().toKilobytes())
                .<UUID, Loaded>weigher((id, loaded) -> loaded.weight())
                .build();
    }

    JsonNode summary(String id) {
        return Refusal.orNotFound("posterior", id, store::summary);
    }

    /** The database is asked every time, since another process may have deleted it. */
    PosteriorFile file(String id) {
        return Refusal.orNotFound(
                "posterior",
                id,
                key -> store.objectKey(key)
                        .map(objectKey -> cache.get(key, any -> {
                                    byte[] bytes = objects.get(objectKey);
                                    return new Loaded(PosteriorFile.read(bytes), 1 + bytes.length / 512);
                                })
                                .file()));
    }
}
