package dev.posterra.api.datasets;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.proposals.Proposal;
import dev.posterra.spec.Environment;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.datasets.DatasetInfo;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.tables.Soundings;
import dev.posterra.tables.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Heavy(Lane.SPECS)
class ProposalRoutes {
    private final DatasetStore datasets;
    private final SpecEnvironments environments;

    ProposalRoutes(DatasetStore datasets, SpecEnvironments environments) {
        this.datasets = datasets;
        this.environments = environments;
    }

    @GetMapping("/v1/datasets/{id}/proposal")
    Proposal propose(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        DatasetInfo info = Refusal.orNotFound("dataset", project, id, datasets::find);
        Table table = Refusal.orNotFound("dataset", project, id, datasets::table);
        Query query = new Query(request);
        List<String> soundings = Soundings.sideBySide(table);
        Optional<String> sounding = soundings.isEmpty() ? Optional.empty() : query.choice("sounding", soundings);
        query.finish();
        Environment environment = environments.of(project);
        return Proposal.of(
                new Proposal.Dataset(info.id(), info.name(), info.format(), table, sounding.orElse(null)),
                environment.memoryBytes(),
                environment.threads());
    }
}
