package dev.posterra.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which samples to draw. What is not given is left to the service. */
final class DrawOptions {
    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same samples (default: 1).")
    @Nullable
    Long seed;

    @Option(names = "--source", paramLabel = "stored|fit", description = "An ensemble's own samples, or its fit's.")
    @Nullable
    String source;
}
