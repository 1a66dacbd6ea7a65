package dev.posterra.command;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import dev.posterra.proposals.CommentedYaml;
import dev.posterra.proposals.Proposal;
import dev.posterra.tables.Content;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.tables.UploadOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.ObjectNode;

/** Reads the file and proposes in this process, with the code of the routes, so it needs no service. */
@Command(
        name = "init",
        description = "Proposes a spec for a data file, with the reason for each choice.",
        modelTransformer = InitCommand.UploadOptions.class)
final class InitCommand implements Callable<Integer> {
    /** Where an upload names a dataset, the command names a file. */
    private static final Set<UploadOption> NAMING_FILES =
            EnumSet.of(UploadOption.STATIONS, UploadOption.RECEIVERS, UploadOption.PERIODS);

    @Parameters(index = "0", paramLabel = "FILE", description = "Traveltimes, dispersion curves or a sounding.")
    Path file = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "OPTION=VALUE",
            description = "An upload option as messages write it, such as wave=love.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = {"-o", "--out", "--output"},
            paramLabel = "SPEC",
            description = "Where to write (default: the file's name with .yaml, in this folder).")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace a spec that is there.")
    boolean force;

    @Spec
    @Nullable
    CommandSpec command;

    /** Gives each upload option a flag. */
    static final class UploadOptions implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            for (UploadOption option : UploadOption.values()) {
                command.addOption(OptionSpec.builder(flag(option))
                        .type(String.class)
                        .paramLabel(NAMING_FILES.contains(option) ? "FILE" : "VALUE")
                        .description("The upload option " + option.key() + "; see docs/files.md.")
                        .build());
            }
            return command;
        }
    }

    private static String flag(UploadOption option) {
        return "--" + option.key().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter terminal = requireNonNull(command).commandLine().getOut();
        String name = String.valueOf(file.getFileName());
        Path target = out != null ? out : Path.of(name.replaceFirst("(?<=.)\\.\\w+$", "") + ".yaml");
        Map<UploadOption, String> options = options();
        Reading reading = read(file, options);
        if (Files.exists(target) && (!force || Files.isSameFile(target, file))) {
            throw new CommandFailure(target + " is there already. Name another with --out, or give --force.");
        }
        reading.warnings().forEach(warning -> print(terminal, "Warning", name + ": " + warning));
        Proposal proposal;
        try {
            proposal = Proposal.of(
                    new Proposal.Dataset(new UUID(0, 0), name, reading.format(), reading.table(), null),
                    Runtime.getRuntime().maxMemory(),
                    1);
        } catch (InvalidInputException unusable) {
            throw failure(file, unusable);
        }
        write(proposal, options, target);
        proposal.warnings().forEach(warning -> print(terminal, "Warning", warning));
        print(terminal, "Read", reading.table().rowCount() + " rows as " + reading.format());
        print(
                terminal,
                "Proposed",
                proposal.spec().at("/problem/type").asString() + " with " + proposal.parameterCount()
                        + " parameters, for up to about "
                        + Terminal.duration(proposal.estimate().seconds()) + " on one core");
        print(terminal, "Wrote", target + ", which says why. Read it, then: posterra run " + Terminal.quoted(target));
        terminal.flush();
        return 0;
    }

    private Map<UploadOption, String> options() {
        Map<UploadOption, String> options = new EnumMap<>(UploadOption.class);
        for (UploadOption option : UploadOption.values()) {
            String value = requireNonNull(command).findOption(flag(option)).getValue();
            if (value != null) {
                options.put(option, value);
            }
        }
        List<String> keys =
                Stream.of(UploadOption.values()).map(UploadOption::key).toList();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2 || !keys.contains(parts[0])) {
                throw new CommandFailure(Text.quote(setting) + " is no OPTION=VALUE. " + Text.suggest(parts[0], keys));
            }
            if (options.put(List.of(UploadOption.values()).get(keys.indexOf(parts[0])), parts[1]) != null) {
                throw new CommandFailure("The option " + parts[0] + " is given twice.");
            }
        }
        return options;
    }

    private static Reading read(Path path, Map<UploadOption, String> options) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new CommandFailure("There is no file " + path);
        }
        try (Content content = Content.open(path)) {
            return Reading.of(
                    content,
                    options,
                    name -> Optional.of(companion(Path.of(name), name.equals(options.get(UploadOption.PERIODS)))));
        } catch (InvalidInputException unreadable) {
            throw failure(path, unreadable);
        }
    }

    /** As {@code run} will upload it: stations as a table, and periods as values. */
    private static Table companion(Path path, boolean isValues) {
        try {
            Map<UploadOption, String> options = isValues && Files.isRegularFile(path)
                    ? Map.of(UploadOption.FORMAT, Reading.formatOfValues(Files.readAllBytes(path)))
                    : Map.of();
            return read(path, options).table();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static CommandFailure failure(Path path, InvalidInputException refused) {
        return new CommandFailure(path + ": "
                + refused.errors().stream()
                        .map(error -> error.pointer().matches("|/data/dataset")
                                ? error.detail()
                                : error.pointer().replaceFirst("^/(\\w+)$", "$1") + ": " + error.detail())
                        .collect(Collectors.joining("\n")));
    }

    private void write(Proposal proposal, Map<UploadOption, String> options, Path target) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(target.toAbsolutePath().getParent()));
        ObjectNode data = reference(folder, file);
        data.setAll(((ObjectNode) proposal.spec().path("data")).deepCopy().without("dataset"));
        for (Map.Entry<UploadOption, String> option : options.entrySet()) {
            String value = option.getValue();
            if (NAMING_FILES.contains(option.getKey()) && !value.matches("[\\d\\s.,eE+-]*")) {
                data.set(option.getKey().key(), reference(folder, Path.of(value)));
            } else {
                data.put(option.getKey().key(), value);
            }
        }
        ObjectNode spec = ((ObjectNode) proposal.spec()).deepCopy().set("data", data);
        List<Proposal.Reason> reasons = new ArrayList<>(proposal.reasons());
        reasons.add(new Proposal.Reason(
                "", "Proposed by posterra init from the data alone. Change it wherever you know more of the site."));
        Files.writeString(
                target,
                target.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                        ? spec.toPrettyString() + "\n"
                        : CommentedYaml.write(spec, reasons));
    }

    /** Relative if it is in or beside the spec's folder, so that the two can move together. */
    private static ObjectNode reference(Path folder, Path path) throws IOException {
        Path base = folder.toRealPath();
        Path real = path.toRealPath();
        Path above = base.getParent();
        boolean near = real.startsWith(above == null || above.getParent() == null ? base : above);
        return Documents.JSON.createObjectNode().put("file", (near ? base.relativize(real) : real).toString());
    }

    private static void print(PrintWriter terminal, String label, String text) {
        terminal.println(Terminal.labelled(label, text));
    }
}
