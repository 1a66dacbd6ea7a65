package dev.posterra.system;

import dev.posterra.testing.ContractClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

final class Results {
    private Results() {}

    /** All that a job that must succeed has computed, without what may differ between runs: ids and times. */
    static JsonNode of(ContractClient api, String job) {
        String posterior = api.awaitPosterior(job);
        JsonNode history = api.get(job + "/history").json(200).path("items");
        history.forEach(point -> ((ObjectNode) point).remove("solverSeconds"));
        return ((ObjectNode) api.get(posterior + "/samples?count=3").json(200))
                .set("history", history)
                .set("statistics", api.get(posterior + "/statistics").json(200).path("fields"))
                .set("diagnostics", api.get(posterior).json(200).path("diagnostics"));
    }
}
