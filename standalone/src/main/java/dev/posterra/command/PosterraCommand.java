package dev.posterra.command;

import dev.posterra.archive.Software;
import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.Role;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "posterra",
        description = "Bayesian geophysical inversion.",
        subcommands = {
            InitCommand.class,
            RunCommand.class,
            ServeCommand.class,
            JobCommands.Jobs.class,
            JobCommands.Status.class,
            JobCommands.Cancel.class,
            PosteriorsCommand.class,
            SamplesCommand.class,
            AskCommand.class,
            ExportCommand.class,
            ImportCommand.class,
            KeyCommands.class,
            CommandLine.HelpCommand.class
        },
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = PosterraCommand.Version.class)
public final class PosterraCommand {
    private PosterraCommand() {}

    public static void main(String[] args) {
        ClassArchive.wanted().ifPresent(ClassArchive::discardListAtExit);
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new PosterraCommand())
                .registerConverter(Handle.class, Handle::parse)
                .registerConverter(ProjectName.class, KeyCommands::project)
                .registerConverter(Role.class, KeyCommands::role)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof CommandFailure || failure instanceof IOException)) {
                        throw failure;
                    }
                    command.getErr()
                            .println("posterra: "
                                    + Terminal.plain(
                                            failure instanceof CommandFailure
                                                            || failure instanceof ApiClient.Unavailable
                                                    ? String.valueOf(failure.getMessage())
                                                    : failure.toString()));
                    return 1;
                });
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"posterra " + Software.version() + " on Java " + Runtime.version()};
        }
    }
}
