package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

@Command(name = "ask", description = "Puts a question to a posterior, and prints the answer with its uncertainty.")
final class AskCommand extends ClientCommand {
    private static final int DIGITS = 4;

    @Parameters(index = "0", paramLabel = "POSTERIOR", description = Handle.HELP)
    Handle posterior = Handle.LATEST;

    @Parameters(
            index = "1",
            paramLabel = "QUESTION",
            description = "A file in JSON or YAML, the same in braces, or - for the standard input.")
    String question = "";

    private byte[] document = {};

    @Override
    void prepare() throws IOException {
        byte[] text;
        if (question.stripLeading().startsWith("{")) {
            text = question.getBytes(UTF_8);
        } else if (question.equals("-")) {
            text = System.in.readAllBytes();
        } else if (Files.isRegularFile(Path.of(question))) {
            text = Files.readAllBytes(Path.of(question));
        } else {
            throw new CommandFailure("There is no file " + question
                    + ". Name one, or give the question itself: '{type: body-size, threshold: 1.5}'");
        }
        try {
            // YAML takes JSON too, and spares the quotes on a command line.
            document = Documents.JSON.writeValueAsBytes(
                    question.toLowerCase(Locale.ROOT).endsWith(".json")
                            ? Documents.parseJson(text)
                            : Documents.parseYaml(text));
        } catch (InvalidInputException malformed) {
            throw new CommandFailure("The question: " + malformed.getMessage());
        }
    }

    @Override
    void run(ApiClient api) throws IOException {
        print(
                api.post(posterior.posterior(api) + "/interrogations", "application/json", document),
                AskCommand::describe);
    }

    private static String describe(JsonNode answer) {
        String unit = " " + answer.path("unit").asString("");
        List<String> lines = new ArrayList<>();
        lines.add(Terminal.labelled(
                "Question", answer.path("name").asString(answer.path("type").asString())));
        lines.add(Terminal.labelled(
                "Answer", number(answer.path("answer")) + " +/- " + number(answer.path("std")) + unit.stripTrailing()));
        lines.add(Terminal.labelled(
                "Quantiles",
                answer.path("quantiles")
                        .propertyStream()
                        .map(quantile -> quantile.getKey() + ": " + number(quantile.getValue()))
                        .collect(Collectors.joining(", "))));
        answer.optional("chance")
                .ifPresent(chance -> lines.add(Terminal.labelled(
                        "Chance",
                        number(chance.path("probability")) + " that it exceeds " + number(chance.path("exceeds")))));
        answer.optional("threshold")
                .ifPresent(threshold -> lines.add(Terminal.labelled("Threshold", number(threshold))));
        lines.add(Terminal.labelled(
                "Samples",
                answer.path("sampleCount") + ", for a Monte Carlo error of " + number(answer.path("monteCarloError"))));
        return String.join("\n", lines) + warnings(answer);
    }

    private static String number(JsonNode value) {
        return value.isNumber() ? Text.number(value.asDouble(), DIGITS) : "unknown";
    }
}
