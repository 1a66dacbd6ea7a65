package dev.posterra.command;

import dev.posterra.documents.Text;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(name = "run", description = "Runs one inversion, and writes its figures and numbers to a folder.")
final class RunCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(250);
    /** Long enough for a server to be restarted. The job does not depend on this command. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @Parameters(paramLabel = "SPEC", description = "A spec in JSON or YAML, or a folder with one.")
    Path spec = Path.of("");

    @Option(
            names = {"-o", "--out", "--output"},
            paramLabel = "DIR",
            description = "Where to write (default: posterra-results/NAME).")
    @Nullable
    Path out;

    @Mixin
    ServiceOptions service = new ServiceOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        SpecFile file = new SpecFile(spec);
        Path folder = out != null ? out : Path.of("posterra-results", file.label());
        ResultFolder.create(folder);
        Optional<URI> server = service.url();
        if (server.isPresent()) {
            ApiClient api = new ApiClient(server.get());
            return run(api, file, folder, api::url);
        }
        System.out.println("Starting PostgreSQL and the service in " + service.stack.dataDir);
        int status;
        try (EmbeddedStack stack = EmbeddedStack.start(service.stack, 0)) {
            String howToServe = " after: posterra serve --data-dir "
                    + Terminal.quoted(stack.folder().path());
            status = run(new ApiClient(stack.address()), file, folder, path -> path + howToServe);
        }
        if (status == 0) {
            ClassArchive.wanted().ifPresent(archive -> {
                System.out.println("Archiving Java's classes, once, so that the next command starts sooner.");
                archive.write();
            });
        }
        return status;
    }

    private static int run(ApiClient api, SpecFile file, Path folder, UnaryOperator<String> whereIs)
            throws IOException, InterruptedException {
        Set<String> warned = new HashSet<>();
        Consumer<String> warn = warning -> {
            if (warned.add(warning)) {
                print("Warning", warning);
            }
        };
        JsonNode job = file.submit(api, warn);
        print(
                "Job",
                job.path("name").asString(file.label()) + " (" + job.path("id").asString() + ")");
        job.path("warnings").forEach(warning -> warn.accept(warning.asString()));
        job = follow(api, "/v1/jobs/" + job.path("id").asString());
        if (!job.hasNonNull("posteriorId")) {
            throw new CommandFailure(
                    job.hasNonNull("error")
                            ? "The job failed. " + job.path("error").asString()
                            : "The job was cancelled.");
        }
        String posterior = "/v1/posteriors/" + job.path("posteriorId").asString();
        JsonNode summary = api.get(posterior);
        List<String> files = ResultFolder.write(api, posterior, summary, folder, warn);
        printFit(job, summary);
        job.path("warnings").forEach(warning -> warn.accept(warning.asString()));
        print("Results", folder.toAbsolutePath().normalize() + "\n" + " ".repeat(12) + String.join(", ", files));
        print("Posterior", whereIs.apply(posterior));
        return job.path("state").asString().equals("succeeded") ? 0 : 1;
    }

    private static JsonNode follow(ApiClient api, String path) throws IOException, InterruptedException {
        ProgressBar bar = new ProgressBar(System.out, Terminal.isInteractive());
        AtomicBoolean interrupted = Interrupts.catchFirst();
        Instant lastAnswer = Instant.now();
        while (true) {
            try {
                JsonNode job =
                        interrupted.get() ? api.post(path + "/cancel", "application/json", new byte[0]) : api.get(path);
                lastAnswer = Instant.now();
                bar.show(job);
                if (job.hasNonNull("finishedAt")) {
                    return job;
                }
            } catch (ApiClient.Unavailable outage) {
                if (Instant.now().isAfter(lastAnswer.plus(PATIENCE))) {
                    throw new CommandFailure(outage.getMessage() + "\nThe job is kept: " + api.url(path));
                }
            }
            Thread.sleep(POLL.toMillis());
        }
    }

    private static void printFit(JsonNode job, JsonNode summary) {
        JsonNode diagnostics = summary.path("diagnostics");
        print(
                "Method",
                summary.path("method").asString() + ", " + summary.path("parameterCount") + " parameters, "
                        + diagnostics.path("gradientEvaluations") + " evaluations in "
                        + Terminal.duration(job.path("solverSeconds").asDouble()));
        summary.optional("choice")
                .ifPresent(choice -> print(
                        "Chose",
                        choice.path("methods")
                                        .valueStream()
                                        .map(JsonNode::asString)
                                        .collect(Collectors.joining(", then "))
                                + ". " + choice.path("reason").asString()));
        boolean ensemble = summary.has("sampleCount");
        print(
                "Fit",
                "chi-squared " + figure(diagnostics, "chiSquaredPerDatum", 3) + " a datum, "
                        + (ensemble
                                ? summary.path("sampleCount") + " samples"
                                : "ELBO " + figure(diagnostics, "elbo", 5) + " +/- "
                                        + figure(diagnostics, "elboStandardError", 2)));
        String evidence = diagnostics.hasNonNull("rHat")
                ? "R-hat " + figure(diagnostics, "rHat", 4) + ", least effective sample size "
                        + Math.round(diagnostics.path("bulkEss").asDouble())
                : "change over the latter half: " + figure(diagnostics, "change", 2);
        print(
                "Stopped",
                job.path("stopReason").asString() + "; "
                        + (diagnostics.path("converged").asBoolean() ? "settled" : "not settled") + " (" + evidence
                        + "), " + diagnostics.path("undoneSteps") + " steps undone");
    }

    private static String figure(JsonNode diagnostics, String name, int digits) {
        return diagnostics.hasNonNull(name) ? Text.number(diagnostics.path(name).asDouble(), digits) : "unknown";
    }

    private static void print(String label, String text) {
        System.out.println(Terminal.labelled(label, text));
    }
}
