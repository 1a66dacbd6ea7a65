package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.node.ObjectNode;

class RunCommandIT {
    @TempDir
    Path folder;

    private void writeSpec(Consumer<ObjectNode> change) throws IOException {
        ObjectNode spec = Specs.job(300).set("data", Specs.json("{'file': 'picks & times.csv'}"));
        spec.withObject("/prior/velocity").set("upper", Specs.json("{'file': 'upper.txt'}"));
        change.accept(spec);
        Path survey = Files.createDirectories(folder.resolve("my survey"));
        Files.writeString(survey.resolve("job.json"), spec.toString());
        Files.writeString(survey.resolve("picks & times.csv"), Specs.csv());
        Files.writeString(survey.resolve("upper.txt"), "4 4 4 4 4 4 4\n".repeat(6));
    }

    private String run(int exitCode, String... arguments) throws IOException {
        try (Launched command = Launched.posterra(folder, arguments)) {
            assertThat(command.awaitExit()).as(command.text()).isEqualTo(exitCode);
            return command.text();
        }
    }

    @Test
    void aFolderGoesToMapsAndNumbersOnItsOwnOrThroughAServer() throws Exception {
        writeSpec(spec -> {});
        assertThat(run(0, "run", "my survey", "--data-dir", "data"))
                .contains("100%", "chi-squared", "mean.png, std.png");
        Path numbers = folder.resolve("posterra-results/my survey/velocity.csv");
        assertThat(Files.readAllLines(numbers))
                .hasSize(1 + Specs.NODES)
                .startsWith("y,x,mean,std,q0.05,q0.5,q0.95")
                .element(2)
                .asString()
                .startsWith("-2.5,-2.0,");
        assertThat(folder.resolve("data/postgres/cluster/postmaster.pid")).doesNotExist();

        try (Launched server = Launched.posterra(folder, "serve", "--port", "0", "--data-dir", "data")) {
            ContractClient api = server.api();
            assertThat(run(1, "run", "my survey", "--data-dir", "data"))
                    .contains("Another Posterra", "--server " + api.base());
            run(0, "run", "my survey/job.json", "--server", api.base(), "--out", "again");
            assertThat(folder.resolve("again/velocity.csv")).hasSameTextualContentAs(numbers);

            writeSpec(spec -> spec.put("metod", "psvi"));
            assertThat(run(1, "run", "my survey", "--server", api.base())).contains("/metod", "Did you mean 'method'?");
            assertThat(api.get("/v1/datasets").json(200).path("items"))
                    .as("two files from each good run")
                    .hasSize(4);

            writeSpec(spec -> spec.withObject("/hyperparameters").put("iterations", 100_000_000));
            try (Launched endless =
                    Launched.posterra(folder, "run", "my survey", "--server", api.base(), "--out", "partial")) {
                endless.awaitOutput("(ETA)");
                // A shell that runs the build in the background hands on an ignored SIGINT, which Java then keeps.
                if (Launched.start(folder, List.of("sh", "-c", "kill -INT $$")).awaitExit() != 0) {
                    Launched.start(
                                    folder,
                                    List.of(
                                            "sh",
                                            "-c",
                                            "kill -INT " + endless.process().pid()))
                            .awaitExit();
                } else {
                    api.post("/v1/jobs/" + endless.awaitOutput("\\(([-0-9a-f]{36})\\)") + "/cancel");
                }
                assertThat(endless.awaitExit()).isEqualTo(1);
                assertThat(endless.text()).contains("cancelled at iteration");
                assertThat(folder.resolve("partial/mean.png")).exists();
            }
        }
    }

    @Test
    void slipsAreReportedBeforeAnythingStarts() throws IOException {
        assertThat(run(1, "run", "nowhere", "--data-dir", "data")).contains("no file or folder nowhere");
        writeSpec(spec -> spec.set("data", Specs.json("{'file': 'missing.csv'}")));
        assertThat(run(1, "run", "my survey", "--data-dir", "data")).contains("missing.csv, which is not there");
        assertThat(folder.resolve("data")).doesNotExist();
    }
}
