package dev.posterra.archive;

import static java.util.Objects.requireNonNullElse;

/** This program, as files name it. */
public final class Software {
    private Software() {}

    /** Only a jar knows its version. */
    public static String version() {
        return requireNonNullElse(Software.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public static String nameAndVersion() {
        return "Posterra " + version();
    }
}
