package dev.posterra.problems;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.tables.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** Finds the datasets that one spec names, and remembers which they were. */
public final class Datasets {
    private final Function<UUID, Optional<Table>> source;
    private final Map<UUID, Table> used = new LinkedHashMap<>();

    public Datasets(Function<UUID, Optional<Table>> source) {
        this.source = source;
    }

    /** Reads a {@code {dataset: id}}. */
    public Optional<Table> read(Node holder) {
        if (holder.json().has("file")) {
            holder.at("file")
                    .error("The server opens no files. Upload it to /v1/datasets and give {\"dataset\": id},"
                            + " or let the posterra command do that.");
            return Optional.empty();
        }
        Node id = holder.at("dataset");
        if (!id.expect(id.json().isString(), "the id of a dataset")) {
            return Optional.empty();
        }
        Optional<Table> table = parseId(id.json().asString())
                .map(key -> used.computeIfAbsent(key, any -> source.apply(key).orElse(null)));
        if (table.isEmpty()) {
            id.error("There is no dataset " + Text.quote(id.json().asString()) + ". Upload one to /v1/datasets.");
        }
        return table;
    }

    public Set<UUID> used() {
        return Set.copyOf(used.keySet());
    }

    public static Optional<UUID> parseId(String text) {
        return text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
                ? Optional.of(UUID.fromString(text))
                : Optional.empty();
    }
}
