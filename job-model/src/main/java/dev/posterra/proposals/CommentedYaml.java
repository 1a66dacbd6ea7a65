package dev.posterra.proposals;

import dev.posterra.documents.FieldError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Writes a spec as YAML, with each reason as a comment above what it is the reason for. */
public final class CommentedYaml {
    private static final int WIDTH = 110;
    private static final List<String> RESERVED = List.of("true", "false", "null");

    private final Map<String, String> reasons;
    private final StringBuilder text = new StringBuilder();

    private CommentedYaml(List<Proposal.Reason> reasons) {
        this.reasons = reasons.stream().collect(Collectors.toMap(Proposal.Reason::pointer, Proposal.Reason::detail));
    }

    /** The reason for the empty pointer becomes the heading. */
    public static String write(JsonNode spec, List<Proposal.Reason> reasons) {
        CommentedYaml yaml = new CommentedYaml(reasons);
        yaml.comment("", "");
        yaml.members(spec, "", "");
        return yaml.text.toString();
    }

    private void members(JsonNode object, String pointer, String indent) {
        object.forEachEntry((name, value) -> {
            String place = pointer + "/" + FieldError.escape(name);
            comment(place, indent);
            String line = indent + name + ": " + flow(value);
            boolean explained = reasons.keySet().stream().anyMatch(other -> other.startsWith(place + "/"));
            if (value.isObject() && (explained || line.length() > WIDTH || name.equals("grid"))) {
                text.append(indent).append(name).append(":\n");
                members(value, place, indent + "  ");
            } else if (value.isArray()) {
                wrap(line.substring(indent.length()), indent, indent + "  ");
            } else {
                text.append(line).append('\n');
            }
        });
    }

    private void comment(String pointer, String indent) {
        String reason = reasons.get(pointer);
        if (reason != null) {
            wrap(reason.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "), indent + "# ", indent + "# ");
        }
    }

    private void wrap(String words, String first, String others) {
        StringBuilder line = new StringBuilder(first);
        String gap = "";
        for (String word : words.split(" ", -1)) {
            if (!gap.isEmpty() && line.length() + word.length() >= WIDTH) {
                text.append(line).append('\n');
                line = new StringBuilder(others);
                gap = "";
            }
            line.append(gap).append(word);
            gap = " ";
        }
        text.append(line).append('\n');
    }

    private static String flow(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(CommentedYaml::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value.isObject()) {
            List<String> members = new ArrayList<>();
            value.forEachEntry((name, member) -> members.add(name + ": " + flow(member)));
            return "{" + String.join(", ", members) + "}";
        }
        if (value.isNumber()) {
            return value.decimalValue().stripTrailingZeros().toPlainString();
        }
        return value.isString() ? string(value.asString()) : value.toString();
    }

    /** Anything but a plain word is quoted, so that a file's name stays text. */
    private static String string(String value) {
        if (value.matches("[a-z][a-z0-9_.-]*") && !RESERVED.contains(value)) {
            return value;
        }
        StringBuilder quoted = new StringBuilder("\"");
        value.codePoints().forEach(point -> {
            String character = Character.toString(point);
            quoted.append(
                    character.matches("[\\p{C}\\p{Zl}\\p{Zp}]")
                            ? "\\U%08x".formatted(point)
                            : character.matches("[\"\\\\]") ? "\\" + character : character);
        });
        return quoted.append('"').toString();
    }
}
