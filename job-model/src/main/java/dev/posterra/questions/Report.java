package dev.posterra.questions;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** What a question has to say beside its answer. */
final class Report {
    /** The figures that a list of interrogations shows. */
    final ObjectNode summary = Documents.JSON.createObjectNode();
    /** Maps and tables, which are too large for that. */
    final ObjectNode details = Documents.JSON.createObjectNode();

    final List<String> warnings = new ArrayList<>();
    /** What the answers of all samples are multiples of, if it is above 0. */
    double grain;

    static String percent(double share) {
        return Text.number(100 * share, 3) + " %";
    }
}
