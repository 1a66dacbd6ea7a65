package dev.posterra.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which part of a list to show. */
final class PageOptions {
    @Option(names = "--limit", paramLabel = "N", description = "How many to show (default: ${DEFAULT-VALUE}).")
    int limit = 20;

    @Option(names = "--cursor", paramLabel = "NEXT", description = "Goes on from an earlier list.")
    @Nullable
    String cursor;
}
