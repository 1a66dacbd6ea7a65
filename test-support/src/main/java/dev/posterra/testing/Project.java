package dev.posterra.testing;

import java.nio.file.Path;

/** The folders that the build tells tests about. */
public final class Project {
    private Project() {}

    public static Path root() {
        return Path.of(System.getProperty("posterra.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** The reference cases, for tests that are enabled by the property {@code posterra.cases}. */
    public static Path cases() {
        return root().resolve(System.getProperty("posterra.cases"));
    }
}
