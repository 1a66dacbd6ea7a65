package dev.posterra.archive;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.tables.Layout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks the JSON of an incoming file, before anything is allocated by its counts. Members it does not know are kept. */
final class IncomingDocuments {
    private static final int MOST_FIELDS = 64;
    private static final int MOST_AXES = 3;
    private static final int MOST_LAYERS = 4096;
    private static final int MOST_COLUMNS = 256;
    private static final int MOST_SAMPLES = 1 << 24;
    private static final int MOST_NOTES = 1000;
    private static final int LONGEST_WORD = 64;

    private IncomingDocuments() {}

    /** Throws {@link InvalidInputException}, with pointers that begin with the document's name. */
    static void check(JsonNode manifestJson, JsonNode summaryJson, JsonNode spec, int blocks) {
        ObjectNode documents = Documents.JSON.createObjectNode();
        documents.set(Archive.MANIFEST, manifestJson);
        documents.set(PortableFile.SUMMARY, summaryJson);
        Node root = Node.root(documents);
        Node manifest = root.at(Archive.MANIFEST);
        Node summary = root.at(PortableFile.SUMMARY);
        checkOrigin(manifest, spec);
        checkSummary(summary);

        List<Node> fields = new ArrayList<>(list(manifest.at("fields"), 1, MOST_FIELDS));
        int priorFields = fields.size();
        list(manifest.at("couplings"), 0, 2 * MOST_FIELDS)
                .forEach(coupling -> coupling.at("field").integer(0, priorFields - 1L));
        if (manifest.at("layers").isPresent()) {
            list(manifest.at("layers"), 1, MOST_LAYERS);
        }
        Node samples = manifest.at(SampleFile.SAMPLES);
        if (samples.isPresent() && samples.expectObject("count, chains, rowsPerBlock and derivedFields")) {
            long count = samples.at("count").integer(1, MOST_SAMPLES);
            long chains = samples.at("chains").integer(1, MOST_SAMPLES);
            long rows = samples.at("rowsPerBlock").integer(1, Integer.MAX_VALUE);
            if (samples.isValid()) {
                samples.at("count")
                        .expect(
                                count >= blocks * rows && count <= (blocks + 1) * rows,
                                "what its " + blocks + " blocks and its tail hold");
                samples.at("chains").expect(count % chains == 0, "a divisor of count");
                summary.at("sampleCount").integer(count, count);
                summary.at("chains").integer(chains, chains);
            }
            fields.addAll(list(samples.at("derivedFields"), 0, MOST_FIELDS));
        }
        checkFields(fields, summary.at("fields"));
        checkColumns(manifest.at("data"));
        root.throwIfInvalid();
    }

    private static void checkOrigin(Node manifest, JsonNode spec) {
        manifest.at("software").text(Text.LONGEST_NAME);
        manifest.at("seed").integer(Long.MIN_VALUE, Long.MAX_VALUE);
        manifest.at("seed").expect(manifest.at("seed").json().equals(spec.path("seed")), "the seed of spec.json");
        for (Node dataset : list(manifest.at("datasets"), 0, MOST_NOTES)) {
            dataset.at("sha256").text(LONGEST_WORD);
        }
        Node problem = manifest.at("problem");
        if (problem.expectObject("type")) {
            problem.at("type").text(LONGEST_WORD);
            problem.at("lengthUnit").orDefault("").text(LONGEST_WORD);
        }
    }

    private static void checkSummary(Node summary) {
        summary.expectObject("the members of a posterior's summary");
        List.of("id", "jobId", "method").forEach(name -> summary.at(name).text(LONGEST_WORD));
        summary.at("name").orDefault("").text(Text.LONGEST_NAME);
        summary.at("partial").bool();
        checkTexts(summary.at("warnings"));
        Node choice = summary.at("choice");
        if (choice.isPresent() && choice.expectObject("methods and reason")) {
            checkTexts(choice.at("methods"));
            choice.at("reason").expect(choice.at("reason").json().isString(), "text");
        }
        Node diagnostics = summary.at("diagnostics");
        diagnostics.expectObject("converged, stopReason and figures");
        diagnostics.at("converged").bool();
        diagnostics.at("stopReason").text(LONGEST_WORD);
        List.of("elbo", "chiSquaredPerDatum")
                .forEach(name -> diagnostics.at(name).orDefault(0).number());
    }

    private static void checkTexts(Node texts) {
        list(texts, 0, MOST_NOTES).forEach(text -> text.expect(text.json().isString(), "text"));
    }

    private static void checkFields(List<Node> fields, Node summarised) {
        Set<String> names = new HashSet<>();
        double values = 0;
        for (Node field : fields) {
            String name = name(field, names);
            field.at("unit").text(LONGEST_WORD);
            Set<String> axisNames = new HashSet<>();
            ObjectNode expected = Documents.JSON.createObjectNode();
            ArrayNode shape = expected.putArray("shape");
            double size = 1;
            for (Node axis : list(field.at("axes"), 1, MOST_AXES)) {
                name(axis, axisNames);
                axis.at("unit").text(LONGEST_WORD);
                int count = (int) axis.at("count").integer(1, Integer.MAX_VALUE);
                double end = axis.at("start").number() + count * axis.at("step").positive();
                axis.expect(!Double.isInfinite(end), "an axis that ends at a finite number");
                shape.add(count);
                size *= count;
            }
            values += size;
            if (values > Integer.MAX_VALUE / 2.0) {
                field.error("The fields would have " + Text.number(values, 3) + " values, more than a model can.");
            }
            if (field.isValid()) {
                expected.set("unit", field.at("unit").json())
                        .set("axes", field.at("axes").json());
                summarised.at(name).expect(expected.equals(summarised.at(name).json()), "as the manifest has it");
            }
        }
        if (summarised.expectObject("the fields") && fields.stream().allMatch(Node::isValid)) {
            summarised.rejectUnknown();
        }
    }

    private static void checkColumns(Node data) {
        data.expectObject("rowCount and columns");
        data.at("rowCount").integer(1, Integer.MAX_VALUE);
        Set<String> names = new HashSet<>();
        List<Node> columns = list(data.at("columns"), 1, MOST_COLUMNS);
        for (int k = 0; k < columns.size(); k++) {
            Node column = columns.get(k);
            if (Layout.holdsWords(name(column, names))) {
                list(column.at("words"), 0, Integer.MAX_VALUE).forEach(word -> word.text(Text.LONGEST_NAME));
                column.expect(!column.json().has("array"), "a column of words alone");
            } else {
                // Columns that shared an array would take memory that the file's size does not show.
                column.at("array").choice(List.of("data/" + k));
            }
            if (column.json().has("length")) {
                column.at("length").integer(1, Integer.MAX_VALUE);
                column.at("start").number();
                column.at("step").orDefault(1).positive();
            }
        }
    }

    private static String name(Node holder, Set<String> taken) {
        holder.expectObject("a name");
        String name = holder.at("name").json().stringValue("");
        holder.at("name")
                .expect(
                        name.matches("[A-Za-z]\\w{0,63}") && taken.add(name),
                        "a name of its own, in letters and digits");
        return name;
    }

    private static List<Node> list(Node list, int least, int most) {
        int size = list.json().size();
        return list.expect(list.json().isArray() && size >= least && size <= most, "a list of " + least + " to " + most)
                ? IntStream.range(0, size).mapToObj(list::at).toList()
                : List.of();
    }
}
