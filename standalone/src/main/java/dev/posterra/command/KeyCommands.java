package dev.posterra.command;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.ApiKey;
import dev.posterra.store.keys.KeyText;
import dev.posterra.store.keys.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** No route makes keys, so a stolen key cannot make another: these work on the database itself. */
@Command(
        name = "keys",
        description = "Makes, lists and revokes API keys, in the database itself.",
        subcommands = {KeyCommands.Create.class, KeyCommands.ListAll.class, KeyCommands.Revoke.class})
final class KeyCommands {
    abstract static class OnDatabase implements Callable<Integer> {
        @Option(
                names = "--data-dir",
                paramLabel = "DIR",
                description = "The data folder. By default the database of $" + KeyDatabase.URL_VARIABLE
                        + " if that is set, or else the usual folder.")
        @Nullable
        Path dataDir;

        @Option(names = "--json", description = "Prints JSON, and nothing else.")
        boolean json;

        @Spec
        @Nullable
        CommandSpec command;

        abstract void run(KeyDatabase database);

        /** Whether it has any use for a data folder that is not there yet. */
        boolean startsAfresh() {
            return false;
        }

        @Override
        public final Integer call() throws IOException, InterruptedException {
            // A container may have no folder to write a log to, and a failure is printed anyway.
            System.getProperties()
                    .putIfAbsent(
                            "posterra.log",
                            ProcessBuilder.Redirect.DISCARD.file().getPath());
            try (KeyDatabase database = open()) {
                run(database);
            }
            return 0;
        }

        private KeyDatabase open() throws IOException, InterruptedException {
            if (dataDir == null
                    && !System.getenv()
                            .getOrDefault(KeyDatabase.URL_VARIABLE, "")
                            .isBlank()) {
                return KeyDatabase.outside(System.getenv());
            }
            DataFolder folder = dataDir != null
                    ? new DataFolder(dataDir)
                    : new DataFolder(CommandLine.populateCommand(new StackOptions()).dataDir);
            if (!startsAfresh() && !Files.isDirectory(folder.database())) {
                throw new CommandFailure("There is no database in " + folder.path() + ". Name the --data-dir that was"
                        + " used, or set " + KeyDatabase.URL_VARIABLE + ".");
            }
            return KeyDatabase.in(folder);
        }

        CommandLine commandLine() {
            return requireNonNull(command).commandLine();
        }

        void print(JsonNode answer, String forPeople) {
            ObjectWriter ascii =
                    Documents.JSON.writerWithDefaultPrettyPrinter().with(JsonWriteFeature.ESCAPE_NON_ASCII);
            commandLine().getOut().println(json ? ascii.writeValueAsString(answer) : Terminal.plain(forPeople));
            commandLine().getOut().flush();
        }
    }

    @Command(name = "create", description = "Makes a key, and prints it. It cannot be shown again.")
    static final class Create extends OnDatabase {
        @Option(names = "--project", paramLabel = "NAME", description = "What it opens (default: ${DEFAULT-VALUE}).")
        ProjectName project = ProjectName.DEFAULT;

        @Option(names = "--role", paramLabel = "ROLE", description = "read or write (default: read).")
        Role role = Role.READ;

        @Option(
                names = "--name",
                paramLabel = "TEXT",
                converter = Label.class,
                description = "Whose it is, or what for.")
        String name = "";

        @Option(
                names = "--expires",
                paramLabel = "WHEN",
                converter = When.class,
                description = "Ends it at " + Expiry.HELP + ". By default it never ends.")
        @Nullable
        Instant expiresAt;

        @Override
        boolean startsAfresh() {
            return true;
        }

        @Override
        void run(KeyDatabase database) {
            KeyText text = KeyText.generate();
            ApiKey key = database.keys().add(text, project, role, name, expiresAt);
            if (!json) {
                // Apart from the key, so that a script can take that alone.
                commandLine()
                        .getErr()
                        .println(Terminal.plain("Key " + key.id() + " may " + role.label() + " the project " + project
                                + " of " + database.place() + ". Keep it now: it cannot be shown again."));
            }
            print(describe(key).put("key", text.reveal()), text.reveal());
        }
    }

    @Command(name = "list", description = "Lists keys, oldest first, without their secrets.")
    static final class ListAll extends OnDatabase {
        private static final List<String> COLUMNS =
                List.of("id", "project", "role", "state", "createdAt", "expiresAt", "name");

        @Option(names = "--project", paramLabel = "NAME", description = "Only those of this project.")
        @Nullable
        ProjectName project;

        @Override
        void run(KeyDatabase database) {
            ObjectNode answer = Documents.JSON.createObjectNode();
            ArrayNode items = answer.putArray("items");
            database.keys().list().stream()
                    .filter(key -> project == null || key.project().equals(project))
                    .forEach(key -> items.add(describe(key)));
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("KEY", "PROJECT", "ROLE", "STATE", "CREATED", "EXPIRES", "NAME"));
            items.forEach(key -> rows.add(COLUMNS.stream()
                    .map(column -> key.path(column).asString("never"))
                    .toList()));
            print(answer, Terminal.table(rows));
        }
    }

    @Command(name = "revoke", description = "Ends a key, within two seconds on every server.")
    static final class Revoke extends OnDatabase {
        @Parameters(paramLabel = "KEY", description = "Its id as 'list' shows it, or the whole key.")
        String given = "";

        @Override
        void run(KeyDatabase database) {
            // The message leaves out what was given, which may be most of a key.
            ApiKey key = database.keys()
                    .revoke(KeyText.parse(given).map(KeyText::id).orElse(given))
                    .orElseThrow(() -> new CommandFailure(
                            "There is no such key in " + database.place() + ". 'posterra keys list' gives their ids."));
            print(describe(key), "Key " + key.id() + " of the project " + key.project() + " is revoked.");
        }
    }

    private static ObjectNode describe(ApiKey key) {
        return Documents.JSON
                .createObjectNode()
                .put("id", key.id())
                .put("project", key.project().value())
                .put("role", key.role().label())
                .put("name", key.name())
                .put("state", key.standing(Instant.now()).label())
                .put("createdAt", time(key.createdAt()))
                .put("expiresAt", time(key.expiresAt()))
                .put("revokedAt", time(key.revokedAt()));
    }

    private static @Nullable String time(@Nullable Instant instant) {
        return instant == null ? null : Terminal.time(instant.toString());
    }

    static ProjectName project(String name) {
        try {
            return new ProjectName(name);
        } catch (IllegalArgumentException invalid) {
            throw new CommandLine.TypeConversionException(invalid.getMessage());
        }
    }

    static Role role(String label) {
        return Stream.of(Role.values())
                .filter(role -> role.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() ->
                        new CommandLine.TypeConversionException("Give read or write, not " + Text.quote(label) + "."));
    }

    static final class Label implements CommandLine.ITypeConverter<String> {
        @Override
        public String convert(String text) {
            if (!Text.isLine(text, Text.LONGEST_NAME)) {
                throw new CommandLine.TypeConversionException(
                        "Give one line of at most " + Text.LONGEST_NAME + " characters.");
            }
            return text;
        }
    }

    static final class When implements CommandLine.ITypeConverter<Instant> {
        @Override
        public Instant convert(String text) {
            return Expiry.parse(text, Instant.now());
        }
    }
}
