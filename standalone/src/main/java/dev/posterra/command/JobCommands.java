package dev.posterra.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** The commands about jobs. */
final class JobCommands {
    private JobCommands() {}

    @Command(name = "jobs", description = "Lists jobs, newest first.")
    static final class Jobs extends ClientCommand {
        @Option(
                names = "--state",
                paramLabel = "STATE",
                description = "queued, running, succeeded, failed or cancelled.")
        @Nullable
        String state;

        @Mixin
        PageOptions page = new PageOptions();

        @Override
        void run(ApiClient api) throws IOException {
            printPage(
                    api.get("/v1/jobs" + ApiClient.query("state", state, "limit", page.limit, "cursor", page.cursor)),
                    List.of("JOB", "STATE", "METHOD", "ITERATION", "CREATED", "NAME"),
                    job -> List.of(
                            job.path("id").asString(),
                            job.path("state").asString(),
                            job.path("method").asString(job.path("kind").asString()),
                            job.at("/progress/iteration") + "/" + job.at("/progress/iterations"),
                            Terminal.time(job.path("createdAt").asString()),
                            job.path("name").asString("")));
        }
    }

    @Command(name = "status", description = "Shows how far a job is, or how it ended.")
    static final class Status extends ClientCommand {
        @Parameters(paramLabel = "JOB", arity = "0..1", description = Handle.HELP)
        Handle job = Handle.LATEST;

        @Override
        void run(ApiClient api) throws IOException {
            print(api.get(job.job(api)), JobCommands::describe);
        }
    }

    @Command(name = "cancel", description = "Cancels a job, which keeps the posterior that it has reached.")
    static final class Cancel extends ClientCommand {
        @Parameters(paramLabel = "JOB", description = Handle.HELP)
        Handle job = Handle.LATEST;

        @Override
        void run(ApiClient api) throws IOException {
            print(api.post(job.job(api) + "/cancel", "application/json", new byte[0]), JobCommands::describe);
        }
    }

    private static String describe(JsonNode job) {
        boolean stopping = job.path("cancelRequested").asBoolean() && !job.hasNonNull("finishedAt");
        List<String> lines = new ArrayList<>(List.of(
                Terminal.labelled("Job", job.path("id").asString()),
                Terminal.labelled("State", job.path("state").asString() + (stopping ? ", and being cancelled" : "")),
                Terminal.labelled("Progress", ProgressBar.describe(job))));
        BiConsumer<String, String> show = (label, member) -> {
            if (job.hasNonNull(member)) {
                lines.add(Terminal.labelled(label, job.path(member).asString()));
            }
        };
        show.accept("Name", "name");
        show.accept("Method", "method");
        show.accept("Stopped", "stopReason");
        show.accept("Error", "error");
        show.accept("Posterior", "posteriorId");
        show.accept("Dataset", "datasetId");
        return String.join("\n", lines) + ClientCommand.warnings(job);
    }
}
