package dev.posterra.api.access;

import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.Role;
import java.util.function.BooleanSupplier;

/**
 * Whoever sent a request.
 *
 * @param admitted whether their key or token still holds, for an answer that goes on for long
 */
public record Caller(ProjectName project, Role role, BooleanSupplier admitted) {
    /** Anyone on this machine, where there is no authentication. */
    static final Caller LOCAL = new Caller(ProjectName.DEFAULT, Role.WRITE, () -> true);
}
