package dev.posterra.store.keys;

import dev.posterra.store.ProjectName;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is known of a key, which is all but its secret. */
public record ApiKey(
        String id,
        ProjectName project,
        Role role,
        String name,
        Instant createdAt,
        @Nullable Instant expiresAt,
        @Nullable Instant revokedAt) {
    public enum Standing {
        VALID,
        EXPIRED,
        REVOKED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Standing standing(Instant now) {
        if (revokedAt != null) {
            return Standing.REVOKED;
        }
        return expiresAt == null || now.isBefore(expiresAt) ? Standing.VALID : Standing.EXPIRED;
    }
}
