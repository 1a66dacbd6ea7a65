package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Documents;
import dev.posterra.store.keys.KeyText;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class KeyCommandsTest {
    @TempDir
    Path folder;

    private String errors = "";

    /** Returns the standard output. */
    private String keys(int exitCode, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int actual = PosterraCommand.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.of(List.of("keys"), List.of(arguments), List.of("--data-dir", folder.toString()))
                        .flatMap(List::stream)
                        .toArray(String[]::new));
        errors = err.toString();
        assertThat(actual).as(errors).isEqualTo(exitCode);
        return out.toString();
    }

    @Test
    void aKeyIsShownOnceAndThenOnlyByItsId() {
        String printed =
                keys(0, "create", "--project", "north", "--role", "write", "--name", "v1.2", "--expires", "2d");
        KeyText key = KeyText.parse(printed.strip()).orElseThrow();
        assertThat(errors).contains(key.id(), "write", "north").doesNotContain(key.reveal());

        JsonNode revoked = Documents.JSON.readTree(keys(0, "revoke", key.reveal(), "--json"));
        assertThat(revoked.path("state").asString()).isEqualTo("revoked");
        assertThat(keys(0, "list"))
                .containsPattern(key.id() + " +north +write +revoked +\\S+Z +\\S+Z +v1\\.2")
                .doesNotContain(key.reveal());
    }

    @ParameterizedTest
    @CsvSource({
        "--project, North Sea, small letters",
        "--role, admin, read or write",
        "--expires, soon, 90d",
        "--expires, 2001-01-01, not in the future"
    })
    void aSlipIsReportedBeforeAnythingStarts(String option, String value, String cure) {
        keys(2, "create", option, value);
        assertThat(errors).contains(cure);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aMistypedFolderGetsNoDatabase() {
        keys(1, "list");
        assertThat(errors).contains("There is no database in");
        assertThat(folder).isEmptyDirectory();
    }
}
