package dev.posterra.api.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.posterra.store.keys.ApiKey;
import dev.posterra.store.keys.ApiKeyStore;
import dev.posterra.store.keys.KeyText;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** Checks API keys. A key in steady use costs a digest for each request, and a query every few seconds. */
final class KeyCheck {
    private static final Logger LOG = LoggerFactory.getLogger(KeyCheck.class);

    /** Also how long a revoked key may go on working. */
    private static final Duration REMEMBERED = Duration.ofSeconds(2);

    private final ApiKeyStore store;
    private final Clock clock;

    /** By digest. Only keys that exist are kept, so a new one works at once and wrong ones take no room. */
    private final Cache<String, ApiKey> recent =
            Caffeine.newBuilder().expireAfterWrite(REMEMBERED).build();

    KeyCheck(ApiKeyStore store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    Caller identify(String bearer) {
        KeyText text = KeyText.parse(bearer)
                .orElseThrow(() -> Denial.invalid("This API key is cut short or mistyped. Copy the whole of it."));
        ApiKey key = find(text)
                .orElseThrow(() -> Denial.invalid(
                        "This server does not know this API key. Have one made with 'posterra keys create'."));
        if (!isValid(key)) {
            throw Denial.invalid("The API key " + key.id() + " is "
                    + key.standing(clock.instant()).label() + ". Have another made with 'posterra keys create'.");
        }
        return new Caller(
                key.project(),
                key.role(),
                () -> find(text).filter(this::isValid).isPresent());
    }

    private boolean isValid(ApiKey key) {
        return key.standing(clock.instant()) == ApiKey.Standing.VALID;
    }

    /** Not loaded within the cache, where the requests of one key would wait in turn for a database that is away. */
    private Optional<ApiKey> find(KeyText text) {
        String digest = text.sha256();
        ApiKey known = recent.getIfPresent(digest);
        if (known != null) {
            return Optional.of(known);
        }
        try {
            Optional<ApiKey> stored = store.find(text);
            stored.ifPresent(key -> recent.put(digest, key));
            return stored;
        } catch (DataAccessException outage) {
            LOG.warn("A key could not be checked: {}", outage.toString());
            throw Denial.unchecked("The database is not available, so the key cannot be checked.");
        }
    }
}
