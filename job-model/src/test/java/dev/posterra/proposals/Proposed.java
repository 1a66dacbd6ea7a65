package dev.posterra.proposals;

import dev.posterra.spec.Environment;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import java.util.Optional;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** A table, and the proposal for it. */
public record Proposed(Table table, Proposal proposal) {
    private static final long MEMORY = 4_000_000_000L;

    public static Proposed of(Reading reading) {
        return of(reading.format(), reading.table());
    }

    static Proposed of(String format, Table table) {
        return new Proposed(
                table, Proposal.of(new Proposal.Dataset(new UUID(0, 0), "test", format, table, null), MEMORY, 1));
    }

    JsonNode at(String pointer) {
        return proposal.spec().at(pointer);
    }

    public JobSpec job() {
        return JobSpec.read(proposal.spec(), new Environment(id -> Optional.of(table), MEMORY, 1));
    }
}
