package dev.posterra.proposals;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Soundings;
import dev.posterra.tables.Table;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A spec in the making, with its reasons. */
final class Draft {
    /** No wave in rock reaches this many km/s, and hardly any in soil is as slow as this many m/s. */
    private static final double UNITS_PART_AT = 15;

    private final Table uploaded;
    /** With one sounding chosen. */
    private final Table table;

    private final long memoryBytes;
    private final ObjectNode spec = Documents.JSON.createObjectNode();
    private final Map<String, String> reasons = new LinkedHashMap<>();

    Draft(Proposal.Dataset dataset, long memoryBytes) {
        uploaded = dataset.table();
        this.memoryBytes = memoryBytes;
        if (dataset.name() != null && Text.isLine(dataset.name(), Text.LONGEST_NAME)) {
            spec.put("name", dataset.name());
        }
        spec.putObject("problem");
        spec.putObject("data").put("dataset", dataset.id().toString());
        spec.putObject("noise");
        spec.putObject("prior");
        List<String> soundings = Soundings.sideBySide(uploaded);
        if (soundings.isEmpty()) {
            table = uploaded;
        } else {
            String chosen = requireNonNullElse(dataset.sounding(), soundings.get(0));
            table = Soundings.choose(uploaded, chosen);
            spec.withObject("/data").put("sounding", chosen);
            reasons.put(
                    "/data",
                    "The column " + Text.quote(chosen) + " is taken as the apparent resistivity, of "
                            + Text.quote(String.join(", ", soundings), 200)
                            + ". For another, ask again with the option sounding.");
        }
    }

    Table table() {
        return table;
    }

    ObjectNode spec() {
        return spec;
    }

    List<Proposal.Reason> reasons() {
        return reasons.entrySet().stream()
                .map(reason -> new Proposal.Reason(reason.getKey(), reason.getValue()))
                .toList();
    }

    /** On one core, so that no choice depends on the machine. Throws {@link InvalidInputException}. */
    JobSpec check() {
        return check(1);
    }

    JobSpec check(int threads) {
        return JobSpec.read(spec, new Environment(id -> Optional.of(uploaded), memoryBytes, threads));
    }

    void set(String pointer, Object value, String reason) {
        int last = pointer.lastIndexOf('/');
        spec.withObject(pointer.substring(0, last)).set(pointer.substring(last + 1), tree(value));
        explain(pointer, reason);
    }

    String reason(String pointer) {
        return reasons.getOrDefault(pointer, "");
    }

    void explain(String pointer, String reason) {
        reasons.put(pointer, reason);
    }

    /** Sets the file's own unit, or else the given one for the given reason, and returns it. */
    String setUnit(String otherwise, String reason) {
        String stated = table.lengthUnit();
        String unit = stated == null ? otherwise : stated;
        set("/problem/lengthUnit", unit, stated == null ? reason : "The unit that the file was read in.");
        return unit;
    }

    /** As {@link #setUnit}, with a guess from the size of a typical velocity. */
    String setUnitOf(double velocity) {
        String guess = velocity > UNITS_PART_AT ? "m" : "km";
        return setUnit(
                guess,
                "A guess, since the file does not say: velocities of about " + Text.number(velocity, 2) + " suit "
                        + guess + "/s.");
    }

    /** The rows in which every value is finite and above zero. Faults of the others are for {@link #check} to name. */
    int[] usableRows(String what, double[]... columns) {
        int[] rows = IntStream.range(0, table.rowCount())
                .filter(row -> Arrays.stream(columns).allMatch(values -> values[row] > 1e-20 && values[row] < 1e20))
                .toArray();
        if (rows.length == 0) {
            throw InvalidInputException.unusable("No row has " + what + " above 0. Check how the file was read.");
        }
        return rows;
    }

    /** An object of names and values in turn. */
    static ObjectNode object(Object... members) {
        ObjectNode object = Documents.JSON.createObjectNode();
        for (int k = 0; k < members.length; k += 2) {
            object.set((String) members[k], tree(members[k + 1]));
        }
        return object;
    }

    static ObjectNode axis(Axis axis) {
        return object("start", axis.start(), "step", axis.step(), "count", axis.count());
    }

    static ObjectNode bounds(String type, Object lower, Object upper) {
        return object("type", type, "lower", lower, "upper", upper);
    }

    /** Numbers come out as a person would write them: 2 and 0.3, not 2.0 and 0.30000000000000004. */
    private static JsonNode tree(Object value) {
        if (value instanceof double[] numbers) {
            ArrayNode list = Documents.JSON.createArrayNode();
            Arrays.stream(numbers).forEach(number -> list.add(tree(number)));
            return list;
        }
        if (value instanceof Double number) {
            double tidy = new BigDecimal(Text.number(number, 14)).doubleValue();
            return tidy == Math.rint(tidy) && Math.abs(tidy) < 1e15
                    ? JsonNodeFactory.instance.numberNode((long) tidy)
                    : JsonNodeFactory.instance.numberNode(tidy);
        }
        return value instanceof JsonNode node ? node : Documents.JSON.valueToTree(value);
    }
}
