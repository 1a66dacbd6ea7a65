package dev.posterra.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** All that a script may type, as lines of text. */
final class CommandSurface {
    private static final String REQUIRED = " is required";

    private CommandSurface() {}

    static List<String> of(CommandLine command) {
        return lines(command.getCommandName(), command).distinct().sorted().toList();
    }

    /** What is gone, and what an old command has come to require. */
    static List<String> breaking(List<String> older, List<String> newer) {
        Stream<String> gone = older.stream()
                .filter(line -> !line.endsWith(REQUIRED) && !newer.contains(line))
                .map(line -> line + " is gone");
        Stream<String> demanded = newer.stream()
                .filter(line -> line.endsWith(REQUIRED) && !older.contains(line))
                .filter(line -> older.contains(line.replaceFirst(" [-#].*", "")));
        return Stream.concat(gone, demanded).toList();
    }

    private static Stream<String> lines(String path, CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        Stream<String> options = spec.options().stream()
                .flatMap(option -> Stream.of(option.names()).flatMap(name -> uses(path + " " + name, option)));
        Stream<String> parameters = spec.positionalParameters().stream()
                .flatMap(parameter -> uses(path + " #" + parameter.index().min(), parameter));
        Stream<String> subcommands = spec.subcommands().entrySet().stream()
                .flatMap(entry -> lines(path + " " + entry.getKey(), entry.getValue()));
        return Stream.of(Stream.of(path), options, parameters, subcommands).flatMap(lines -> lines);
    }

    private static Stream<String> uses(String name, ArgSpec argument) {
        List<String> uses = new ArrayList<>();
        uses.add(argument.arity().max() > 0 ? name + " VALUE" : name);
        if (argument.required()) {
            uses.add(name + REQUIRED);
        }
        if (argument.isMultiValue()) {
            uses.add(name + " may be repeated");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(choice -> uses.add(name + " " + choice));
        }
        return uses.stream();
    }
}
