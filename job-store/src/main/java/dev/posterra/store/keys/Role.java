package dev.posterra.store.keys;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a caller may do within their project. */
public enum Role {
    /** Whatever stores and changes nothing. */
    READ,
    /** Everything. */
    WRITE;

    public boolean includes(Role other) {
        return this == WRITE || other == READ;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
