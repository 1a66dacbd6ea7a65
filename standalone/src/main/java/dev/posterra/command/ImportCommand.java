package dev.posterra.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Takes in a posterior that a Posterra has exported.")
final class ImportCommand extends ClientCommand {
    @Parameters(paramLabel = "FILE", description = "A .posterra file.")
    Path file = Path.of("");

    @Override
    boolean startsAfresh() {
        return true;
    }

    @Override
    void prepare() {
        if (!Files.isRegularFile(file)) {
            throw new CommandFailure("There is no file " + file);
        }
    }

    @Override
    void run(ApiClient api) throws IOException {
        print(
                api.upload("/v1/posteriors", file),
                posterior -> Terminal.labelled("Posterior", posterior.path("id").asString()) + "\n"
                        + Terminal.labelled("Name", posterior.path("name").asString("none")) + "\n"
                        + Terminal.labelled(
                                "Method",
                                posterior.path("method").asString() + ", " + posterior.path("parameterCount")
                                        + " parameters"));
    }
}
