package dev.posterra.command;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import dev.posterra.problems.Datasets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

/** What a user calls a job or a posterior: the id of either, the folder of results that {@code run} wrote, or "latest". */
record Handle(Optional<UUID> id) {
    static final String HELP = "The id of a job or a posterior, a folder of results, or 'latest'.";
    static final Handle LATEST = new Handle(Optional.empty());

    static Handle parse(String given) throws IOException {
        if (given.equals("latest")) {
            return LATEST;
        }
        Path summary = Path.of(given, ResultFolder.SUMMARY);
        Optional<UUID> id = Datasets.parseId(Files.isRegularFile(summary) ? idIn(summary) : given);
        if (id.isEmpty()) {
            throw new CommandLine.TypeConversionException(
                    Text.quote(given, Text.LONGEST_NAME) + " is not the id of a job or a posterior, a folder with a "
                            + ResultFolder.SUMMARY + ", or 'latest'.");
        }
        return new Handle(id);
    }

    private static String idIn(Path summary) throws IOException {
        try {
            return Documents.parseJson(Files.readAllBytes(summary)).path("id").asString("");
        } catch (InvalidInputException malformed) {
            throw new CommandLine.TypeConversionException(summary + ": " + malformed.getMessage());
        }
    }

    /** The job's path. */
    String job(ApiClient api) throws IOException {
        if (id.isEmpty()) {
            return latest(api, "job");
        }
        if (api.find("/v1/jobs/" + id.get()).isPresent()) {
            return "/v1/jobs/" + id.get();
        }
        JsonNode posterior = api.find("/v1/posteriors/" + id.get()).orElseThrow(this::unknown);
        if (!posterior.hasNonNull("jobId")) {
            throw new CommandFailure("Posterior " + id.get() + " was imported, and has no job here.");
        }
        return "/v1/jobs/" + posterior.path("jobId").asString();
    }

    /** The posterior's path. */
    String posterior(ApiClient api) throws IOException {
        if (id.isEmpty()) {
            return latest(api, "posterior");
        }
        Optional<JsonNode> job = api.find("/v1/jobs/" + id.get());
        if (job.isPresent() && !job.get().hasNonNull("posteriorId")) {
            throw new CommandFailure("Job " + id.get() + " has no posterior. Its state is "
                    + job.get().path("state").asString() + ".");
        }
        return "/v1/posteriors/"
                + job.map(found -> found.path("posteriorId").asString())
                        .orElse(id.get().toString());
    }

    private static String latest(ApiClient api, String kind) throws IOException {
        JsonNode newest = api.get("/v1/" + kind + "s?limit=1").at("/items/0/id");
        if (newest.isMissingNode()) {
            throw new CommandFailure("There is no " + kind + " yet.");
        }
        return "/v1/" + kind + "s/" + newest.asString();
    }

    private CommandFailure unknown() {
        return new CommandFailure(
                "There is no job or posterior " + id.orElseThrow() + " here. Check --data-dir or --url.");
    }
}
