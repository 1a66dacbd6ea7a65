package dev.posterra.api.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The parameters of a URL, read so that every fault is named at once. The servlet's own reader is not used, because it
 * consumes a body that is labelled as a form, and curl labels every body so by default.
 */
public final class Query {
    private static final int MOST_PER_PAGE = 10_000;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final Map<String, List<String>> given = new LinkedHashMap<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final List<FieldError> errors = new ArrayList<>();
    private final Map<String, Node> nodes = new LinkedHashMap<>();

    public Query(HttpServletRequest request) {
        for (String pair : requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                if (!pair.isEmpty()) {
                    String value = URLDecoder.decode(parts.length > 1 ? parts[1] : "", UTF_8);
                    given.computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
                            .add(value);
                }
            } catch (IllegalArgumentException badEscape) {
                error(parts[0], "This has a broken percent-escape. Write a percent sign as %25.");
            }
        }
    }

    public Optional<String> text(String name) {
        List<String> values = given.getOrDefault(name, List.of());
        if (known.add(name) && values.size() > 1) {
            error(name, "This is given more than once.");
        }
        return values.stream().findFirst();
    }

    /** A name or label. */
    public Optional<String> line(String name) {
        return text(name)
                .filter(value -> expect(
                        name,
                        value,
                        Text.isLine(value, Text.LONGEST_NAME),
                        "one line of at most " + Text.LONGEST_NAME + " characters"));
    }

    public Optional<String> choice(String name, Collection<String> options) {
        return text(name).filter(value -> {
            if (!options.contains(value)) {
                error(name, Text.quote(value) + " is not known. " + Text.suggest(value, options));
            }
            return options.contains(value);
        });
    }

    public long integer(String name, long fallback, long least, long most) {
        return text(name)
                .filter(value -> expect(
                        name, value, isWhole(value, least, most), "a whole number from " + least + " to " + most))
                .map(Long::parseLong)
                .orElse(fallback);
    }

    private static boolean isWhole(String text, long least, long most) {
        try {
            return Long.parseLong(text) >= least && Long.parseLong(text) <= most;
        } catch (NumberFormatException notWhole) {
            return false;
        }
    }

    /** Numbers strictly between 0 and 1, by the text that each was written as. */
    public Map<String, Double> probabilities(String name, int most) {
        known.add(name);
        Map<String, Double> probabilities = new LinkedHashMap<>();
        given.getOrDefault(name, List.of()).stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(String::strip)
                .forEach(text -> {
                    double value = text.matches("\\d*\\.?\\d+([eE]-?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
                    if (expect(
                            name,
                            text,
                            value >= 1e-12 && value <= 1 - 1e-12,
                            "a list of numbers between 0 and 1, such as 0.05,0.95")) {
                        probabilities.put(text, value);
                    }
                });
        if (probabilities.size() > most) {
            error(name, "Ask for at most " + most + ".");
        }
        return probabilities;
    }

    /**
     * A parameter as a document of its own, for the readers that bodies have: a number, a text, or a list such as
     * {@code 1:2}. Its faults are reported with the others.
     */
    public Node node(String name) {
        return node(name, Query::parse);
    }

    /** As {@link #node}, for an object that is written {@code x:1,y:2:5}. */
    public Node coordinates(String name) {
        return node(name, text -> {
            ObjectNode object = Documents.JSON.createObjectNode();
            boolean wellFormed = true;
            for (String member : text.split(",", -1)) {
                String[] parts = member.split(":", 2);
                wellFormed &= parts.length == 2 && object.replace(parts[0].strip(), parse(parts[1])) == null;
            }
            expect(name, text, wellFormed, "each name once with its numbers, such as x:1.5,y:0:10");
            return object;
        });
    }

    private Node node(String name, Function<String, JsonNode> parser) {
        return nodes.computeIfAbsent(
                name, any -> Node.root(text(name).map(parser).orElse(MissingNode.getInstance())));
    }

    private static JsonNode parse(String text) {
        JsonNodeFactory json = Documents.JSON.getNodeFactory();
        if (text.contains(":")) {
            return json.arrayNode()
                    .addAll(Stream.of(text.split(":", -1)).map(Query::parse).toList());
        }
        String bare = text.strip();
        if (isWhole(bare, Long.MIN_VALUE, Long.MAX_VALUE)) {
            return json.numberNode(Long.parseLong(bare));
        }
        return DECIMAL.matcher(bare).matches() ? json.numberNode(Double.parseDouble(bare)) : json.stringNode(text);
    }

    public int limit(int fallback) {
        return (int) integer("limit", fallback, 1, MOST_PER_PAGE);
    }

    public long cursor(long fallback) {
        return text("cursor")
                .filter(value ->
                        expect("cursor", value, isWhole(value, 0, Long.MAX_VALUE), "the 'next' of an earlier page"))
                .map(Long::parseLong)
                .orElse(fallback);
    }

    private boolean expect(String name, String value, boolean holds, String what) {
        if (!holds) {
            error(name, "This must be " + what + ", not " + Text.quote(value) + ".");
        }
        return holds;
    }

    public void error(String name, String detail) {
        errors.add(new FieldError("/" + FieldError.escape(name), detail));
    }

    /** Throws if a parameter was bad, or was not asked for. */
    public void finish() {
        nodes.forEach(this::collectErrors);
        given.keySet().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> error(
                        name, "There is no parameter " + Text.quote(name) + " here. " + Text.suggest(name, known)));
        if (!errors.isEmpty()) {
            throw new InvalidInputException(InvalidInputException.Kind.MALFORMED, errors);
        }
    }

    private void collectErrors(String name, Node node) {
        try {
            node.throwIfInvalid();
        } catch (InvalidInputException invalid) {
            for (FieldError fault : invalid.errors()) {
                error(name, (fault.pointer().isEmpty() ? "" : fault.pointer().substring(1) + ": ") + fault.detail());
            }
        }
    }
}
