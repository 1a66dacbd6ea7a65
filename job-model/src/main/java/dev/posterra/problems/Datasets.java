package dev.posterra.problems;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the datasets that one spec names, and remembers which they were and what is to be said of them. */
public final class Datasets {
    private static final Pattern LENGTHS = Pattern.compile("(source|receiver)[XYZ]|ab2|mn2|electrode[ABMN]|velocity");

    private final Function<UUID, Optional<Table>> source;
    private final Map<UUID, Table> used = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final @Nullable String lengthUnit;

    /** {@code lengthUnit} is the problem's, as it was given. */
    public Datasets(Function<UUID, Optional<Table>> source, @Nullable String lengthUnit) {
        this.source = source;
        this.lengthUnit = "m".equals(lengthUnit) || "km".equals(lengthUnit) ? lengthUnit : null;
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
            id.notFound("dataset", "Upload one to /v1/datasets.");
        }
        return table;
    }

    /** The factor on a table's lengths and velocities; 1 unless both it and the problem name a unit. */
    public double toProblemUnit(Table table) {
        if (lengthUnit == null || table.lengthUnit() == null || lengthUnit.equals(table.lengthUnit())) {
            return 1;
        }
        return lengthUnit.equals("m") ? 1000 : 0.001;
    }

    /** Data with their positions and velocities in the problem's unit. */
    Table inProblemUnit(Table data) {
        if (toProblemUnit(data) == 1) {
            return data;
        }
        Map<String, Table.Column> columns = new LinkedHashMap<>(data.columns());
        boolean ofVelocities = data.columns().get("velocity") instanceof Table.Numbers;
        columns.replaceAll((name, column) -> column instanceof Table.Numbers numbers
                        && (LENGTHS.matcher(name).matches() || (ofVelocities && name.equals(Layout.SIGMA)))
                ? new Table.Numbers(inProblemUnit(numbers.values(), data, "The data"))
                : column);
        return new Table(data.rowCount(), columns, lengthUnit);
    }

    /** Lengths or velocities of a table in the problem's unit. {@code what} opens the warning of any change. */
    public double[] inProblemUnit(double[] values, Table table, String what) {
        double factor = toProblemUnit(table);
        if (factor == 1) {
            return values;
        }
        warn(what + " were converted from " + table.lengthUnit() + " to the problem's " + lengthUnit
                + ". Numbers in the spec itself are in " + lengthUnit + ".");
        return Arrays.stream(values)
                .map(value -> factor > 1 ? value * 1000 : value / 1000)
                .toArray();
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Set<UUID> used() {
        return Set.copyOf(used.keySet());
    }

    public static Optional<UUID> parseId(String text) {
        return Text.isId(text) ? Optional.of(UUID.fromString(text)) : Optional.empty();
    }
}
