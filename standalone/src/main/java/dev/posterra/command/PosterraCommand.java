package dev.posterra.command;

import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "posterra",
        description = "Bayesian geophysical inversion.",
        subcommands = {RunCommand.class, ServeCommand.class, CommandLine.HelpCommand.class},
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = PosterraCommand.Version.class)
public final class PosterraCommand {
    private PosterraCommand() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new PosterraCommand())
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
                })
                .execute(args));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "posterra " + Version.class.getPackage().getImplementationVersion() + " on Java " + Runtime.version()
            };
        }
    }
}
