package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class FirstJobTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private static final String SOUNDINGS =
            "AB/2,MN/2,north,south\n1,0.3,100,7\n3,0.3,80,8\n10,0.3,30,12\n30,0.3,22,25\n";

    @TempDir
    Path folder;

    private static String upload(String query, String text) {
        return STACK.api()
                .postText("/v1/datasets" + query, "text/plain", text)
                .json(201)
                .path("id")
                .asString();
    }

    private String init(String... arguments) throws IOException {
        InitCommand command = new InitCommand();
        StringWriter output = new StringWriter();
        new CommandLine(command).setOut(new PrintWriter(output)).parseArgs(arguments);
        assertThat(command.call()).isZero();
        return output.toString();
    }

    @Test
    void theCommandWritesWhatTheRouteProposes() throws IOException {
        String file =
                Files.writeString(folder.resolve("it's #1.csv"), SOUNDINGS).toString();
        Path spec = folder.resolve("jobs/first job.yaml");
        assertThat(init(file, "--sounding", "south", "-o", spec.toString())).contains("posterra run '" + spec + "'");

        String route = "/v1/datasets/" + upload("", SOUNDINGS) + "/proposal";
        JsonNode proposal = STACK.api().get(route + "?sounding=south").json(200);
        JsonNode written = Documents.parseYaml(Files.readAllBytes(spec));
        for (String part : new String[] {"problem", "noise", "prior", "hyperparameters"}) {
            assertThat(written.path(part)).isEqualTo(proposal.path("spec").path(part));
        }
        assertThat(written.at("/data/file").asString()).isEqualTo("../it's #1.csv");
        assertThat(Files.readString(spec)).contains("# The apparent resistivities are 7 to 25 Ω·m.");
        assertThat(STACK.api().get(route).json(200).at("/spec/data/sounding").asString())
                .isEqualTo("north");
        assertThat(STACK.api().get(route + "?sounding=east").status()).isBetween(400, 422);

        assertThatThrownBy(() -> init(file, "-o", spec.toString())).hasMessageContaining("--force");
        assertThatThrownBy(() -> init(file, "soundng=south")).hasMessageContaining("Did you mean 'sounding'");
        init(file, "sounding=north", "-o", spec.toString(), "--force");
        assertThat(Files.readString(spec)).contains("22 to 100 Ω·m");
    }

    @Test
    void plainValuesAreNotEnough() {
        JsonNode problem = STACK.api()
                .get("/v1/datasets/" + upload("?format=matrix", "1 2\n3 4\n") + "/proposal")
                .json(422);
        assertThat(problem.toString()).contains("plain list");
    }

    @Test
    void aPriorInTheWrongUnitIsWarnedOfBeforeTheRun() {
        ObjectNode spec = Specs.job(1);
        spec.withObject("/prior/velocity").put("lower", 1000).put("upper", 4000);
        assertThat(STACK.api()
                        .post("/v1/jobs/validate", spec)
                        .json(200)
                        .at("/warnings/0")
                        .asString())
                .contains("m/s");
        assertThat(STACK.api()
                        .post("/v1/jobs", spec)
                        .json(202)
                        .at("/warnings/0")
                        .asString())
                .contains("m/s");
    }

    /** A valley 10 m deep and 40 m wide, in rock of 1,000 m/s. */
    private static String valley() {
        StringBuilder text = new StringBuilder("9\n#x y\n");
        IntStream.range(0, 9).forEach(k -> text.append(5 * k + " " + 2.5 * Math.abs(k - 4) + "\n"));
        text.append("16\n#s g t\n");
        for (int k = 1; k < 9; k++) {
            double time = k * Math.hypot(5, 2.5) / 1000;
            text.append("1 " + (1 + k) + " " + time + "\n9 " + (9 - k) + " " + time + "\n");
        }
        return text.toString();
    }

    @Test
    void aProposedSectionRunsAndItsAirIsBlank() throws IOException {
        ContractClient api = STACK.api();
        ObjectNode spec = (ObjectNode) api.get("/v1/datasets/" + upload("", valley()) + "/proposal")
                .json(200)
                .path("spec");
        spec.putObject("hyperparameters").put("iterations", 20);
        spec.withObject("/problem").put("refinement", 2);
        String posterior = api.awaitPosterior(api.submit(spec.put("method", "advi-meanfield")));
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                api.get(posterior + "/figures/mean.png").bytes()));
        // The plot is 640 wide from x = 100, and starts at y = 78.
        assertThat(new Color(image.getRGB(420, 150))).as("above the floor").isEqualTo(Color.WHITE);
        assertThat(new Color(image.getRGB(150, 190))).as("in the wall").isNotEqualTo(Color.WHITE);
    }
}
