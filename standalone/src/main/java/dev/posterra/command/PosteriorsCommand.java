package dev.posterra.command;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "posteriors", description = "Lists posteriors, imported ones too, newest first.")
final class PosteriorsCommand extends ClientCommand {
    @Mixin
    PageOptions page = new PageOptions();

    @Override
    void run(ApiClient api) throws IOException {
        printPage(
                api.get("/v1/posteriors" + ApiClient.query("limit", page.limit, "cursor", page.cursor)),
                List.of("POSTERIOR", "JOB", "METHOD", "CREATED", "NAME"),
                posterior -> List.of(
                        posterior.path("id").asString(),
                        posterior.path("jobId").asString("imported"),
                        posterior.path("method").asString(),
                        Terminal.time(posterior.path("createdAt").asString()),
                        posterior.path("name").asString("")));
    }
}
