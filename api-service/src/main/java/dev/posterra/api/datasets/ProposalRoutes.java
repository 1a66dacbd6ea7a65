package dev.posterra.api.datasets;

import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.proposals.Proposal;
import dev.posterra.spec.Environment;
import dev.posterra.store.datasets.DatasetInfo;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.tables.Table;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProposalRoutes {
    private final DatasetStore datasets;
    private final Environment environment;

    ProposalRoutes(DatasetStore datasets, Environment environment) {
        this.datasets = datasets;
        this.environment = environment;
    }

    @GetMapping("/v1/datasets/{id}/proposal")
    Proposal propose(@PathVariable String id, HttpServletRequest request) {
        new Query(request).finish();
        DatasetInfo info = Refusal.orNotFound("dataset", id, datasets::find);
        Table table = Refusal.orNotFound("dataset", id, datasets::table);
        return Proposal.of(
                new Proposal.Dataset(info.id(), info.name(), info.format(), table),
                environment.memoryBytes(),
                environment.threads());
    }
}
