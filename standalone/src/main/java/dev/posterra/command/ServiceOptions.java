package dev.posterra.command;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which service a command talks to: a running one, or one of its own on a data folder. */
final class ServiceOptions {
    @Option(
            names = {"--url", "--server"},
            paramLabel = "URL",
            defaultValue = "${env:POSTERRA_URL}",
            description = "A running service to use (default: $POSTERRA_URL, unless --data-dir is given).")
    @Nullable
    String url;

    @Mixin
    StackOptions stack = new StackOptions();

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Nothing, if the data folder is to be used. What is typed counts for more than the environment. */
    Optional<URI> url() {
        CommandLine.ParseResult typed = commandLine().getParseResult();
        if (url == null
                || url.isEmpty()
                || (typed.hasMatchedOption("--data-dir") && !typed.hasMatchedOption("--url"))) {
            return Optional.empty();
        }
        try {
            return Optional.of(URI.create(url));
        } catch (IllegalArgumentException malformed) {
            throw ApiClient.notAUrl(url);
        }
    }

    CommandLine commandLine() {
        return requireNonNull(command).commandLine();
    }
}
