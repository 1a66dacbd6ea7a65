package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Documents;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Today's routes, commands, settings and migrations against those of every release. */
class ReleasedInterfacesTest {
    private static final String RELEASES = "dev.posterra.command.Release#all";

    private static JsonNode read(Path contract) throws IOException {
        return Documents.parseYaml(Files.readAllBytes(contract));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theContractOnlyGrows(Release release) throws IOException {
        assertThat(ContractChanges.breaking(read(release.contract()), read(Release.CONTRACT)))
                .isEmpty();
    }

    /** Without a value, the member is removed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /paths                                                     | /v1/jobs/{id}/cancel | | cancel is gone
            /paths/~1v1~1datasets~1{id}                                | delete      | | DELETE /v1/datasets/{id} is gone
            /paths/~1v1~1posteriors/get                                | parameters  | | ChangedParameters
            /components/schemas/Dataset/properties                     | rowCount    | | rowCount is gone
            /components/schemas/Dataset/properties                     | shape       | | shape is gone
            /components/schemas/TraveltimeProblem/properties           | refinement  | | refinement is gone
            /components/schemas/Values/oneOf/2/properties              | byDepth     | | byDepth is gone
            /components/schemas/Dataset/properties/rowCount            | type        | "string"          | rowCount: ChangedSchema
            /components/schemas/Hyperparameters/properties/kernel/oneOf/0 | type     | "string"          | kernel: ChangedSchema
            /components/schemas/JobSpec                                | required    | ["prior", "name"] | ChangedRequired
            /components/schemas/JobSpec/properties/method              | enum        | ["auto"]          | method: ChangedEnum
            /components/schemas/JobSpec/properties/seed                | default     | 2                 | seed has another default
            """)
    void aBreakingChangeIsFound(String pointer, String member, String value, String finding) throws IOException {
        JsonNode contract = read(Release.CONTRACT);
        JsonNode broken = contract.deepCopy();
        ObjectNode holder = (ObjectNode) broken.requiredAt(pointer);
        if (value == null) {
            holder.remove(member);
        } else {
            holder.set(member, Documents.JSON.readTree(value));
        }
        assertThat(ContractChanges.breaking(contract, broken)).anyMatch(found -> found.contains(finding));
    }

    @Test
    void additionsAreNotBreaking() throws IOException {
        JsonNode contract = read(Release.CONTRACT);
        JsonNode grown = contract.deepCopy();
        grown.withObject("/paths").set("/v1/more", contract.at("/paths/~1v1~1examples"));
        grown.withObject("/components/schemas/JobSpec/properties").set("more", Specs.json("{'type': 'string'}"));
        grown.withArray("/components/schemas/JobSpec/properties/method/enum").add("more");
        grown.withArray("/components/schemas/Values/oneOf").add(Specs.json("{'type': 'string'}"));
        assertThat(ContractChanges.breaking(contract, grown)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyCommandAndOptionIsStillThere(Release release) throws IOException {
        List<String> released = Files.readAllLines(release.commands());
        assertThat(released).contains("posterra serve --port VALUE");
        assertThat(CommandSurface.breaking(released, CommandSurface.of(PosterraCommand.commandLine())))
                .isEmpty();
    }

    @Test
    void aLostOptionAndANewDemandAreFoundButNotAnAddition() {
        CommandLine command = PosterraCommand.commandLine();
        List<String> before = CommandSurface.of(command);
        CommandSpec serve = command.getSubcommands().get("serve").getCommandSpec();
        serve.remove(serve.findOption("--port"));
        serve.addOption(OptionSpec.builder("--optional").type(int.class).build());
        serve.addOption(
                OptionSpec.builder("--needed").type(int.class).required(true).build());
        command.addSubcommand(
                "more",
                CommandSpec.create()
                        .addOption(OptionSpec.builder("--new").required(true).build()));
        assertThat(CommandSurface.breaking(before, CommandSurface.of(command)))
                .containsExactly("posterra serve --port VALUE is gone", "posterra serve --needed is required");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everySettingIsStillThere(Release release) throws IOException {
        List<String> released = Files.readAllLines(release.settings());
        assertThat(released).contains("posterra.retention.jobs Duration in days", "posterra.models.NAME.url URI");
        assertThat(new Settings().lines()).containsAll(released);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void releasedMigrationsAreNeverEditedAndNewOnesComeAfterThem(Release release) throws IOException {
        assertThat(Migration.current())
                .as("Databases have applied these. Make the change in a new migration with a higher number.")
                .startsWith(Migration.of(release).toArray(Migration[]::new));
    }
}
